import { useState } from 'react';
import type { ExportQuery } from '../../../contract/routes/designer';
import { counted } from '../../../model/text';
import { askDownload } from '../../client/request';
import { Hint, Row } from '../../kit/controls/arrange';
import { Dialog } from '../../kit/controls/Dialog';
import { download } from '../../kit/controls/download';
import { Checkbox, Segments } from '../../kit/controls/inputs';
import { ProgressBar } from '../../kit/controls/notices';
import { notify } from '../../kit/controls/toasts';
import { useJob } from '../../kit/controls/useJob';
import { useEditing, useView } from '../../state/draft';
import { zoneOf } from '../../state/range';

const FORMATS = {
  CSV: { form: 'csvh', extension: 'csv', note: 'For pandas, R and most other tools.' },
  'CSV for Excel': { form: 'csvh', extension: 'csv', note: 'Marked as UTF-8, so that Excel shows every letter.' },
  Parquet: { form: 'parquet', extension: 'parquet', note: 'Typed and compact. Times are kept to the microsecond.' },
  JSON: { form: 'default', extension: 'json', note: 'A list with one object for each row.' },
} as const;
type Format = keyof typeof FORMATS;

export function ExportDialog() {
  const [format, setFormat] = useState<Format>('CSV');
  const [semicolons, setSemicolons] = useState(false);
  const draft = useView();
  const job = useJob();
  const excel = format === 'CSV for Excel';
  const { form, extension, note } = FORMATS[format];
  const run = () =>
    job.start(async (handles) => {
      const { namespace, history, base } = useEditing.getState();
      const { view, fault } = history.present;
      if (fault) throw new Error(fault);
      const query: Partial<ExportQuery> = { form, byteOrderMark: excel, semicolons: excel && semicolons };
      const response = await askDownload('POST Designer/Export', { path: { namespace }, query, body: view }, handles);
      download(`${base.View.Id}.${extension}`, await response.blob());
      notify(`Exported ${counted(Number(response.headers.get('Total-Count')), 'row')}.`);
    });
  return (
    <Dialog title="Export the table" action={{ label: 'Export', run, disabled: job.running }}>
      <p>
        All rows of the table, with every digit. Times are {format === 'Parquet' ? 'instants' : `in ${zoneOf(draft)}`}.
      </p>
      <Row>
        <Segments label="Format" value={format} options={Object.keys(FORMATS) as Format[]} onChange={setFormat} />
      </Row>
      <Hint>{note}</Hint>
      {excel && (
        <Checkbox value={semicolons} onChange={setSemicolons}>
          Semicolons between cells, and decimal commas
        </Checkbox>
      )}
      {job.running && <ProgressBar label="Exporting" progress={job.progress} />}
    </Dialog>
  );
}
