import type { ExportQuery } from '../../../contract/routes/designer';
import { counted } from '../../../model/text';
import { askDownload } from '../../client/request';
import { download } from '../../kit/controls/download';
import { notify } from '../../kit/controls/toasts';
import type { JobHandles } from '../../kit/controls/useJob';
import { exportedView } from './exported-view';
import { type ExportSettings, type Format, unitsSettingOf } from './settings';

const FILES: Record<Format, { form: ExportQuery['form']; extension: string }> = {
  CSV: { form: 'csvh', extension: 'csv' },
  'CSV for Excel': { form: 'csvh', extension: 'csv' },
  'Excel workbook': { form: 'xlsx', extension: 'xlsx' },
  Parquet: { form: 'parquet', extension: 'parquet' },
  JSON: { form: 'default', extension: 'json' },
};

function queryOf(settings: ExportSettings): Partial<ExportQuery> {
  const { format, semicolons } = settings;
  const excel = format === 'CSV for Excel';
  return { form: FILES[format].form, excel, semicolons: excel && semicolons, units: settings[unitsSettingOf(format)] };
}

/** Downloads all of the table that the preview shows, which may be the service's. */
export async function saveTable(settings: ExportSettings, handles: JobHandles): Promise<void> {
  const { path, view, fault, stem, showsServiceTable } = exportedView();
  if (fault) throw new Error(fault);
  const input = { path, query: queryOf(settings), body: view };
  const response = await askDownload('POST Designer/Export', input, handles);
  const content = await response.blob();
  handles.signal.throwIfAborted();
  download(`${stem}.${FILES[settings.format].extension}`, content);
  // A filter that was still counting when the export began gives no total.
  const total = response.headers.get('Total-Count');
  const rows = total === null ? 'all rows that the filter keeps' : counted(Number(total), 'row');
  notify(showsServiceTable ? `Exported ${rows} of the service's table, without your options.` : `Exported ${rows}.`);
}
