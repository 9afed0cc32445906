import type { Mapping } from '../../engine/resolve/mappings';
import type { Block } from '../../engine/table/vector';
import type { Zone } from '../../engine/time/zone';
import type { CsvOptions } from './dialects';
import { csvForm, objectsForm, tableForm } from './text-forms';

export const FORMS = ['default', 'table', 'tableh', 'csv', 'csvh', 'parquet'] as const;
export type Form = (typeof FORMS)[number];

export interface FormOptions extends CsvOptions {
  skipNulls?: boolean;
  /** Text forms write times with its offset. Parquet keeps instants. */
  zone?: Zone;
}

export interface Written {
  contentType: string;
  /** Each is computed when it is asked for, so memory does not grow with the number of rows. */
  chunks: Iterator<Uint8Array<ArrayBuffer>>;
}

export async function writeForm(
  form: Form,
  columns: readonly Mapping[],
  blocks: Iterable<Block>,
  options: FormOptions,
): Promise<Written> {
  if (form === 'parquet') {
    const { parquetForm } = await import('./parquet');
    return { contentType: 'application/vnd.apache.parquet', chunks: parquetForm(columns, blocks) };
  }
  if (form === 'csv' || form === 'csvh') {
    return {
      contentType: 'text/csv; charset=utf-8',
      chunks: csvForm(columns, blocks, form === 'csvh', options, options.zone),
    };
  }
  const chunks =
    form === 'default'
      ? objectsForm(columns, blocks, options.skipNulls ?? false, options.zone)
      : tableForm(columns, blocks, form === 'tableh', options.zone);
  return { contentType: 'application/json; charset=utf-8', chunks };
}
