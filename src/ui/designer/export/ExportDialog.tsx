import { useState } from 'react';
import { Hint, Row } from '../../kit/controls/arrange';
import { Dialog } from '../../kit/controls/Dialog';
import { Checkbox, Segments } from '../../kit/controls/inputs';
import { Notice, ProgressBar } from '../../kit/controls/notices';
import { useJob } from '../../kit/controls/useJob';
import { useView } from '../../state/draft';
import { usePreview } from '../../state/preview';
import { zoneOf } from '../../state/range';
import { saveTable } from './save-table';
import {
  type ExportSettings,
  FORMAT_NAMES,
  type Format,
  lastSettings,
  rememberSettings,
  unitsSettingOf,
} from './settings';

const NOTES: Record<Format, string> = {
  CSV: 'For pandas, R and most other tools.',
  'CSV for Excel': 'Times as 2024-06-03 08:00:00, and marked so that Excel shows every letter.',
  'Excel workbook': 'Real dates and numbers under a frozen header, up to 1,048,575 rows.',
  Parquet: 'Typed and compact. Times are kept to the microsecond.',
  JSON: 'A list with one object for each row.',
};

export default function ExportDialog() {
  const [settings, setSettings] = useState(lastSettings);
  const showsServiceTable = usePreview((preview) => preview.showsServiceTable);
  const draft = useView();
  const job = useJob();
  const { format } = settings;
  const unitsSetting = unitsSettingOf(format);
  const zone = showsServiceTable ? 'UTC' : zoneOf(draft);
  const change = (changed: Partial<ExportSettings>) => setSettings({ ...settings, ...changed });
  const run = () => {
    rememberSettings(settings);
    return job.start((handles) => saveTable(settings, handles));
  };
  return (
    <Dialog title="Export the table" action={{ label: 'Export', run, disabled: job.running }}>
      {showsServiceTable && <Notice>This is the service's table, as in the preview, without your options.</Notice>}
      <p>All rows of the table, with every digit. Times are {format === 'Parquet' ? 'instants' : `in ${zone}`}.</p>
      <Row>
        <Segments
          label="Format"
          value={format}
          options={FORMAT_NAMES}
          onChange={(chosen) => change({ format: chosen })}
        />
      </Row>
      <Hint>{NOTES[format]}</Hint>
      <Checkbox value={settings[unitsSetting]} onChange={(units) => change({ [unitsSetting]: units })}>
        Units in headers, as in Power [kW]
      </Checkbox>
      {format === 'CSV for Excel' && (
        <Checkbox value={settings.semicolons} onChange={(semicolons) => change({ semicolons })}>
          Semicolons between cells, and decimal commas
        </Checkbox>
      )}
      {job.running && <ProgressBar label="Exporting" progress={job.progress} />}
    </Dialog>
  );
}
