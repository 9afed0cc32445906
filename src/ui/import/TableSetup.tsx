import { useId } from 'react';
import {
  DATE_ORDERS,
  ENCODINGS,
  LAYOUTS,
  SEPARATORS,
  type Separator,
  TIME_SPELLINGS,
  type TableReading,
  type TableSettings,
} from '../../model/import';
import { zoneFromSpeech } from '../kit/clock';
import { Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { CommitInput, Labelled, Select } from '../kit/controls/inputs';
import { Notice } from '../kit/controls/notices';
import styles from './Import.module.css';
import { TablePreview } from './TablePreview';

const WORDS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Windows-1252',
  comma: 'Comma',
  semicolon: 'Semicolon',
  tab: 'Tab',
  pipe: 'Pipe |',
  point: 'Point',
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
  text: 'Dates as text',
  excel: 'Excel serial dates',
  'unix-s': 'Unix seconds',
  'unix-ms': 'Unix milliseconds',
  'unix-us': 'Unix microseconds',
  'unix-ns': 'Unix nanoseconds',
  number: 'A number, not a time',
  wide: 'Wide: a column each',
  keyed: 'Keyed: rows for each key',
  long: 'Long: tag, time, value',
  'side-by-side': 'Side by side',
};

interface Props {
  reading: TableReading;
  /** What the user has set; the rest was guessed. */
  given: TableSettings;
  onChange: (settings: TableSettings) => void;
}

/** Every guess about one table, each open to change, over a preview. */
export function TableSetup({ reading, given, onChange }: Props) {
  const zones = useId();
  const settings = { ...reading.Settings, ...given };
  const { Fault } = reading;
  const set = (part: TableSettings) => onChange({ ...given, ...part });
  const choice = <Name extends 'Encoding' | 'Separator' | 'Decimal' | 'Layout' | 'TimeSpelling' | 'DateOrder'>(
    label: string,
    name: Name,
    values: readonly NonNullable<TableSettings[Name]>[],
  ) => (
    <Labelled label={label}>
      <Select<string>
        value={settings[name] ?? ''}
        options={[
          ...(settings[name] ? [] : [['', Fault ? '?' : 'Not in doubt'] as const]),
          ...values.map((value) => [value, WORDS[value] ?? value] as const),
        ]}
        onChange={(value) => set({ [name]: value || undefined })}
      />
    </Labelled>
  );
  const line = (label: string, name: 'NamesLine' | 'UnitsLine' | 'FirstDataLine') => (
    <Labelled label={label}>
      <CommitInput
        inputMode="numeric"
        placeholder="None"
        value={settings[name] ? String(settings[name]) : ''}
        onChange={(text) => set({ [name]: Number(text) || 0 })}
      />
    </Labelled>
  );
  const answers = Fault?.Ask?.Choices.map(([value, meaning]) => (
    <Button key={value} onPress={() => set({ [Fault.Ask!.Setting]: value })}>
      {meaning}
    </Button>
  ));
  return (
    <>
      {Fault && (
        <Notice tone={answers ? 'warning' : 'error'} action={answers && <Row>{answers}</Row>}>
          {Fault.Reason} {answers ? 'Which is it?' : Fault.Resolution}
        </Notice>
      )}
      <div className={styles.settings}>
        <Labelled
          label="Source name"
          title="The ids of its streams start with this. Use an earlier file's name to add to its streams."
        >
          <CommitInput
            value={settings.Source ?? ''}
            onChange={(Source) => set({ Source: Source.trim() || undefined })}
          />
        </Labelled>
        {choice('Layout', 'Layout', LAYOUTS)}
        {choice('Times', 'TimeSpelling', TIME_SPELLINGS)}
        {choice('Date order', 'DateOrder', DATE_ORDERS)}
        <Labelled label="Time zone" title="For times that give no offset">
          <CommitInput
            list={zones}
            placeholder="UTC"
            value={settings.TimeZone ?? ''}
            onChange={(zone) => set({ TimeZone: zoneFromSpeech(zone) ?? (zone.trim() || 'UTC') })}
          />
        </Labelled>
        {choice('Decimal mark', 'Decimal', ['point', 'comma'])}
        {settings.Encoding && choice('Encoding', 'Encoding', ENCODINGS)}
        {settings.Encoding && choice('Separator', 'Separator', Object.keys(SEPARATORS) as Separator[])}
        <Row>
          {line('Names line', 'NamesLine')}
          {line('Units line', 'UnitsLine')}
          {line('Data from line', 'FirstDataLine')}
        </Row>
      </div>
      <datalist id={zones}>
        {Intl.supportedValuesOf('timeZone').map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
      <TablePreview reading={reading} given={given} onChange={(Columns) => set({ Columns })} />
    </>
  );
}
