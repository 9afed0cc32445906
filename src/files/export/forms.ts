import type { RowSource } from '../../engine/table/row-source';
import type { Block } from '../../engine/table/vector';
import type { CsvOptions } from './dialects';
import { csvForm, objectsForm, tableForm } from './text-forms';

export const FORMS = ['default', 'table', 'tableh', 'csv', 'csvh', 'parquet'] as const;
export type Form = (typeof FORMS)[number];

export interface FormOptions extends CsvOptions {
  skipNulls?: boolean;
}

export interface Written {
  contentType: string;
  /** Each is computed when it is asked for, so memory does not grow with the number of rows. */
  chunks: Iterator<Uint8Array<ArrayBuffer>>;
}

/** Writes blocks of a table. Text forms spell times in its zone; Parquet keeps instants. */
export async function writeForm(
  form: Form,
  source: RowSource,
  blocks: Iterable<Block>,
  options: FormOptions,
): Promise<Written> {
  if (form === 'parquet') {
    const { parquetForm } = await import('./parquet');
    return { contentType: 'application/vnd.apache.parquet', chunks: parquetForm(source.columns, blocks) };
  }
  if (form === 'csv' || form === 'csvh') {
    return { contentType: 'text/csv; charset=utf-8', chunks: csvForm(source, blocks, form === 'csvh', options) };
  }
  const chunks =
    form === 'default'
      ? objectsForm(source, blocks, options.skipNulls ?? false)
      : tableForm(source, blocks, form === 'tableh');
  return { contentType: 'application/json; charset=utf-8', chunks };
}
