import type { Block } from '../../engine/table/vector';
import type { CsvOptions } from './dialects';
import type { TableHead, Written } from './table-head';
import { csvForm, objectsForm, tableForm } from './text-forms';

export const FORMS = ['default', 'table', 'tableh', 'csv', 'csvh', 'parquet'] as const;
/** A workbook is a file to keep, so the routes that give pages do not have it. */
export const FILE_FORMS = [...FORMS, 'xlsx'] as const;
export type Form = (typeof FILE_FORMS)[number];

export interface FormOptions extends CsvOptions {
  skipNulls?: boolean;
}

/** Writes blocks of a table. Text forms and workbooks have times in its zone; Parquet keeps instants. */
export async function writeForm(
  form: Form,
  source: TableHead,
  blocks: Iterable<Block>,
  options: FormOptions,
): Promise<Written> {
  if (form === 'xlsx') {
    const { writeWorkbook } = await import('./workbook');
    return writeWorkbook(source, blocks);
  }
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
