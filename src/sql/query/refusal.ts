import { type Fault, invalid } from '../../model/fault';

/** What SQL cannot give exactly is refused by name. */
export const noSql = (what: string, resolution: string): Fault => invalid(`There is no SQL for ${what}.`, resolution);
