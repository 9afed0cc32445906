import type * as z from 'zod/mini';
import { Fault, outcomeOf } from '../../../model/fault';
import { parseJson } from '../../../model/json';
import { readLeniently } from '../../../model/lenient';
import type { Marker } from './JsonEditor';

/** What is wrong with the structure of JSON text. Broken syntax is marked by Monaco itself. */
export function structureMarkers(schema: z.core.$ZodType, text: string): Marker[] {
  const value = outcomeOf(() => parseJson(text));
  if (value instanceof Fault) return [];
  const { flaws, ignored } = readLeniently(schema, value);
  // Other editors need `$schema` to find their help.
  const unknown = ignored.filter(({ path }) => path[0] !== '$schema');
  return [
    ...flaws.map(({ path, reason, resolution }): Marker => ({
      path,
      severity: 'Error',
      message: `${reason} ${resolution}`,
    })),
    ...unknown.map(({ path }): Marker => ({
      path,
      onKey: true,
      severity: 'Warning',
      message: 'This property is not known, and is ignored.',
    })),
  ];
}
