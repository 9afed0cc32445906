import type { ReactNode } from 'react';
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
import { Row } from '../kit/controls/arrange';
import { Labelled, Select } from '../kit/controls/inputs';
import styles from './Import.module.css';
import { TablePreview } from './TablePreview';
import { TypedSetting, type TypedSettingName } from './TypedSetting';

const WORDS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Windows-1252',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  'windows-1253': 'Greek (1253)',
  'windows-1254': 'Turkish (1254)',
  'windows-1255': 'Hebrew (1255)',
  'windows-1256': 'Arabic (1256)',
  'windows-1257': 'Baltic (1257)',
  'windows-1258': 'Vietnamese (1258)',
  'windows-874': 'Thai (874)',
  'iso-8859-2': 'ISO 8859-2',
  'iso-8859-15': 'ISO 8859-15',
  'koi8-r': 'Cyrillic (KOI8-R)',
  ibm866: 'Cyrillic (DOS)',
  macintosh: 'Mac Roman',
  gbk: 'Chinese (GBK)',
  gb18030: 'Chinese (GB 18030)',
  big5: 'Chinese (Big5)',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-jp': 'Japanese (EUC)',
  'euc-kr': 'Korean (EUC)',
  comma: 'Comma',
  semicolon: 'Semicolon',
  tab: 'Tab',
  pipe: 'Pipe |',
  space: 'Spaces',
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
  'row-a-day': 'A row a day',
  last: 'Keep the last',
  skip: 'Leave out',
};

interface Props {
  reading: TableReading;
  /** What the user has set; the rest was guessed. */
  given: TableSettings;
  onChange: (settings: TableSettings) => void;
  /** Further settings. */
  children: ReactNode;
}

/** Every guess about one table, each open to change, under a preview. */
export function TableSetup({ reading, given, onChange, children }: Props) {
  const settings = { ...reading.Settings, ...given };
  const set = (part: TableSettings) => onChange({ ...given, ...part });
  const choice = <
    Name extends
      'Encoding' | 'Separator' | 'Decimal' | 'Layout' | 'TimeSpelling' | 'DateOrder' | 'Repeats' | 'BadLines',
  >(
    label: string,
    name: Name,
    values: readonly NonNullable<TableSettings[Name]>[],
    unset = settings[name] ? undefined : reading.Fault ? '?' : 'Not in doubt',
  ) => (
    <Labelled label={label}>
      <Select<string>
        value={settings[name] ?? ''}
        options={[
          ...(unset ? [['', unset] as const] : []),
          ...values.map((value) => [value, WORDS[value] ?? value] as const),
        ]}
        onChange={(value) => set({ [name]: value || undefined })}
      />
    </Labelled>
  );
  const typed = (label: string, name: TypedSettingName, title?: string) => (
    <Labelled label={label} title={title}>
      <TypedSetting name={name} settings={settings} onChange={set} />
    </Labelled>
  );
  return (
    <>
      <TablePreview reading={reading} given={given} onChange={(Columns) => set({ Columns })} />
      <div className={styles.settings}>
        {typed('Time zone', 'TimeZone', 'For times that give no offset')}
        {typed(
          'Source name',
          'Source',
          "The ids of its streams start with this. Use an earlier file's name to add to its streams.",
        )}
        {choice('Layout', 'Layout', LAYOUTS)}
        {choice('Times', 'TimeSpelling', TIME_SPELLINGS)}
        {choice('Date order', 'DateOrder', DATE_ORDERS)}
        {choice('Decimal mark', 'Decimal', ['point', 'comma'])}
        {typed(
          'No reading',
          'Missing',
          'Numbers or words that mean no reading, with semicolons between them. Gust=99 holds for one column.',
        )}
        {settings.Encoding && choice('Encoding', 'Encoding', ENCODINGS)}
        {settings.Encoding && choice('Separator', 'Separator', Object.keys(SEPARATORS) as Separator[])}
        {settings.Year && typed('Starts in the year', 'Year')}
        {settings.FirstDate && typed('Starts on', 'FirstDate')}
        {settings.Repeats && choice('Repeated rows', 'Repeats', ['last'], 'Ask')}
        {settings.BadLines && choice('Wrong lines', 'BadLines', ['skip'], 'Ask')}
        <Row>
          {typed('Names line', 'NamesLine')}
          {typed('Units line', 'UnitsLine')}
          {typed('First line', 'FirstDataLine')}
          {typed('Last line', 'LastDataLine')}
        </Row>
        {children}
      </div>
    </>
  );
}
