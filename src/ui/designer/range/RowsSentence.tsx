// The first half of the range bar: "A row every hour, taking the average".
import { ChevronDown } from 'lucide-react';
import { isTimeCode } from '../../../model/codes';
import type { RangeInForce } from '../../../model/designer';
import { setOptions } from '../../../model/edits';
import { spokenInterval } from '../../../model/interval';
import { type RowKind, columnName } from '../../../model/options';
import { sourceNamed, tableColumns } from '../../../model/table-edits';
import { setDefaultTake, setRows } from '../../../model/take-edits';
import { TAKE_NAMES, TAKE_ORDER } from '../../../model/takes';
import { useAnswer } from '../../client/queries';
import { IconButton, PickerButton } from '../../kit/controls/Button';
import { CommitInput, Segments, Select } from '../../kit/controls/inputs';
import { Choice, Menu } from '../../kit/controls/Menu';
import { notify, reportFailure } from '../../kit/controls/toasts';
import { useDraftPath } from '../../state/answers';
import { useSources } from '../../state/columns';
import { edit, useView } from '../../state/draft';
import { rowKindOf } from '../../state/range';
import { firstShiftOf, setFirstShift, setTimeInterval } from '../../state/range-edits';
import styles from './RangeBar.module.css';
import { RowsOfPicker, chooseRowsOfColumn } from './RowsOfPicker';
import { TakeChoices } from './TakeChoices';

const ROW_KINDS = [
  ['Interpolated', 'every'],
  ['Stored', 'as stored'],
  ['Events', 'per sample'],
  ['Changes', 'per change'],
] as const;
const INTERVALS = [
  '1 min',
  '10 min',
  '15 min',
  '1 h',
  '8 h shift',
  '12 h shift',
  '1 day',
  '1 week',
  '1 month',
  '1 year',
];
/** These need a setting of the column's own. */
const TAKES_FOR_ALL = TAKE_ORDER.filter((take) => take !== 'Percentile' && take !== 'Starts');

function chooseRows(rows: RowKind): void {
  if (rows === 'Events' || rows === 'Changes') reportFailure(chooseRowsOfColumn(rows));
  else edit((view) => setRows(view, rows));
}

function IntervalInput({ inForce }: { inForce: RangeInForce | null | undefined }) {
  const view = useView();
  const isTime = isTimeCode(view.IndexTypeCode);
  const calendar = isTime ? view.Designer?.CalendarInterval : undefined;
  const change = (text: string) => {
    if (isTime) edit((before) => setTimeInterval(before, text));
    else edit((before) => ({ ...before, DefaultInterval: text.trim() || undefined }));
  };
  return (
    <>
      <span className={styles.interval}>
        <CommitInput
          aria-label="Interval"
          title={isTime ? 'DefaultInterval, such as 15 min, 8 h shift, 1 day or 1 month' : 'DefaultInterval'}
          placeholder={spokenInterval(inForce?.Interval ?? '')}
          value={spokenInterval(calendar ?? view.DefaultInterval ?? '')}
          onChange={change}
        />
        {isTime && (
          <Menu trigger={<IconButton icon={ChevronDown} label="Usual steps" />}>
            {INTERVALS.map((text) => (
              <Choice key={text} label={text} onAction={() => change(text)} />
            ))}
          </Menu>
        )}
      </span>
      {calendar?.endsWith('H') && inForce && <ShiftStartInput start={view.DefaultStartIndex ?? inForce.Start} />}
    </>
  );
}

function ShiftStartInput({ start }: { start: string }) {
  const change = (text: string) => {
    const [, hours, minutes = '00'] = /^\s*([01]?\d|2[0-3])(?:[:.]([0-5]\d))?\s*$/.exec(text) ?? [];
    if (hours) edit((view) => setFirstShift(view, start, `${hours.padStart(2, '0')}:${minutes}`));
    else notify(`“${text}” is no time of day. Give one such as 06:00.`, 'warning');
  };
  return (
    <>
      from
      <CommitInput
        aria-label="First shift"
        title="When the first shift of a day begins. It sets DefaultStartIndex."
        className={styles.clock}
        value={firstShiftOf(useView(), start)}
        onChange={change}
      />
    </>
  );
}

/** The takes for all columns. Their units are shown by the example of the first column that has one. */
function DefaultTakeChoices() {
  const view = useView();
  const sources = useSources() ?? [];
  const path = useDraftPath();
  const example = tableColumns(view, sources).find(({ From, Take }) => !Take && sourceNamed(sources, From)?.Uom);
  const input = example && { path, body: view, query: { column: columnName(example) } };
  const { data } = useAnswer('data', 'POST Designer/ColumnChoices', input);
  const takes = TAKES_FOR_ALL.map((Take) => ({ Take, Uom: data?.Takes.find((one) => one.Take === Take)?.Uom }));
  return (
    <TakeChoices
      takes={takes}
      chosen={view.Designer?.Take ?? 'Value'}
      onChoose={(take) => edit((before) => setDefaultTake(before, take))}
    />
  );
}

function TakePicker() {
  const { Take = 'Value', Stamp = 'Start', Columns = [] } = useView().Designer ?? {};
  const hasWindows = [Take, ...Columns.map((entry) => entry.Take ?? 'Value')].some((take) => take !== 'Value');
  const words = TAKE_NAMES[Take].toLowerCase();
  return (
    <>
      taking the
      <Menu
        trigger={
          <PickerButton label={`Take for all columns: ${words}`} title="Designer.Take. A column may have its own.">
            {words}
          </PickerButton>
        }
      >
        <DefaultTakeChoices />
      </Menu>
      {hasWindows && (
        <Select
          aria-label="Time that a row covers"
          title="Designer.Stamp"
          value={Stamp}
          options={[
            ['Start', 'until the next'],
            ['End', 'since the last'],
          ]}
          onChange={(stamp) => edit((view) => setOptions(view, { Stamp: stamp === 'End' ? stamp : undefined }))}
        />
      )}
    </>
  );
}

export function RowsSentence({ inForce }: { inForce: RangeInForce | null | undefined }) {
  const rows = rowKindOf(useView());
  return (
    <div className={styles.words}>
      A row
      <Segments
        label="Rows"
        title="Designer.Rows: at even steps, wherever anything is stored, or at each sample or change of one column"
        namedByValue
        value={rows}
        options={ROW_KINDS}
        onChange={chooseRows}
      />
      {rows === 'Interpolated' && <IntervalInput inForce={inForce} />}
      {(rows === 'Events' || rows === 'Changes') && <RowsOfPicker rows={rows} />}
      {rows !== 'Stored' && <TakePicker />}
    </div>
  );
}
