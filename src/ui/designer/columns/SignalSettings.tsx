// Which of a signal's events count, and what lies between them.
import { X } from 'lucide-react';
import { useState } from 'react';
import { conditionText, readCondition } from '../../../model/conditions';
import { intervalFromSpeech, spokenInterval } from '../../../model/interval';
import type { Between, ColumnEntry } from '../../../model/options';
import { changeColumns, sourceNamed } from '../../../model/table-edits';
import { Hint } from '../../kit/controls/arrange';
import { Button, IconButton } from '../../kit/controls/Button';
import { CommitInput, Select } from '../../kit/controls/inputs';
import { useView } from '../../state/draft';
import styles from './Columns.module.css';
import { ConditionEditor } from './ConditionEditor';
import { LiveFormula } from './FormulaInput';
import { NumberInput } from './NumberSetting';
import { viewOperands } from './operands';
import { type Selection, common } from './selection';
import { Setting } from './Setting';

interface Props {
  selection: Selection;
}

/** What an entry must say to have this text in force. `""` turns the view's default off. */
function ownText(text: string, byDefault = ''): string | undefined {
  return text === byDefault ? undefined : text;
}

export function WhileSetting({ selection: { sources, names, entries, change } }: Props) {
  const byDefault = useView().Designer?.While;
  const shared = common(entries, ({ While }) => While ?? byDefault ?? '');
  const text = shared ?? '';
  const condition = readCondition(text);
  const [mode, setMode] = useState<'picked' | 'typed'>();
  const operands = viewOperands(sources);
  const first = operands.find(({ name }) => name === sourceNamed(sources, entries[0]!.From)?.Id)!;
  const isSimple = !text || (condition?.values.length === 1 && !condition.keepsEmpty);
  const set = (While: string) => change({ While: ownText(While, byDefault) });
  const clear = () => {
    setMode(undefined);
    set('');
  };
  if (!text && !mode) {
    return (
      <Setting label="Only while" json="While">
        {shared === undefined && <Hint>Each has its own.</Hint>}
        <Button look="link" onPress={() => setMode('picked')}>
          {shared === undefined ? 'Set one for all' : 'Add a condition'}
        </Button>
      </Setting>
    );
  }
  return (
    <Setting label="Only while" json="While">
      <div className={styles.column}>
        {isSimple && mode !== 'typed' ? (
          <>
            <ConditionEditor
              label="Only while"
              operands={operands}
              first={first}
              condition={condition}
              onChange={(changed) => {
                setMode('picked');
                set(changed ? conditionText(changed) : '');
              }}
            />
            <Button look="link" onPress={() => setMode('typed')}>
              Type it as a formula
            </Button>
          </>
        ) : (
          <LiveFormula
            label="Only while"
            placeholder="[Pump] > 0"
            autoFocus={mode === 'typed'}
            operands={operands}
            value={text}
            write={(view, While) => changeColumns(view, sources, names, { While: ownText(While, byDefault) })}
          />
        )}
      </div>
      <IconButton icon={X} label="Remove the condition" onPress={clear} />
    </Setting>
  );
}

export function ValidSetting({ selection: { entries, change, refuse } }: Props) {
  const byDefault = useView().Designer?.Valid;
  const withLimit = (entry: ColumnEntry, end: 'Min' | 'Max', limit: number | undefined): ColumnEntry => {
    const Valid = { ...(entry.Valid ?? byDefault), [end]: limit };
    const isSame = Valid.Min === byDefault?.Min && Valid.Max === byDefault?.Max;
    return { Valid: isSame ? undefined : Valid };
  };
  const limitInput = (end: 'Min' | 'Max', label: string) => (
    <NumberInput
      label={label}
      placeholder="any"
      value={common(entries, ({ Valid }) => (Valid ?? byDefault)?.[end])}
      onChange={(limit) => change((entry) => withLimit(entry, end, limit))}
      onRefuse={refuse}
    />
  );
  return (
    <Setting label="Valid from" json="Valid: events outside this range are left out. It is in the recorded unit.">
      {limitInput('Min', 'Lowest valid value')}
      <Hint>to</Hint>
      {limitInput('Max', 'Highest valid value')}
    </Setting>
  );
}

export function GapSetting({ selection: { entries, change } }: Props) {
  const byDefault = useView().Designer?.MaxGap;
  return (
    <Setting label="Gaps over" json="MaxGap">
      <CommitInput
        aria-label="Longest gap to bridge"
        placeholder="no limit"
        value={spokenInterval(common(entries, ({ MaxGap }) => MaxGap ?? byDefault) ?? '')}
        onChange={(text) => change({ MaxGap: ownText(intervalFromSpeech(text), byDefault) })}
      />
      <Hint>stay empty</Hint>
    </Setting>
  );
}

const BETWEEN_CHOICES = [
  ['', 'As the stream says'],
  ['Line', 'A straight line'],
  ['Earlier', 'The earlier value holds'],
  ['Later', 'The later value holds'],
  ['Nothing', 'No value'],
] as const;

/** The settings that few tables need. */
export function MoreSettings({ selection: { entries, change, refuse } }: Props) {
  const defaults = useView().Designer ?? {};
  const coverage = common(entries, ({ MinCoverage }) => MinCoverage ?? defaults.MinCoverage);
  const setCoverage = (percent: number | undefined) => {
    if (percent !== undefined && (percent < 0 || percent > 100)) refuse('Give a percentage from 0 to 100.');
    else change({ MinCoverage: percent === undefined ? defaults.MinCoverage && 0 : percent / 100 });
  };
  const setBadQualities = (text: string) => {
    const qualities = text
      .split(',')
      .map((quality) => quality.trim())
      .filter(Boolean);
    change({ BadQuality: qualities.length || defaults.BadQuality ? qualities : undefined });
  };
  return (
    <details className={styles.more}>
      <summary>More</summary>
      <Setting label="Between" json="Between: what the signal does from one event to the next">
        <Select<Between | ''>
          aria-label="Between two events"
          value={common(entries, ({ Between }) => Between ?? defaults.Between) ?? ''}
          options={BETWEEN_CHOICES.slice(defaults.Between ? 1 : 0)}
          onChange={(between) => change({ Between: between || undefined })}
        />
      </Setting>
      <Setting label="Needs" json="MinCoverage: a row with less data stays empty">
        <NumberInput
          label="Least coverage in percent"
          placeholder="0"
          value={coverage && Number((coverage * 100).toPrecision(12))}
          onChange={setCoverage}
          onRefuse={refuse}
        />
        <Hint>% of a row's time</Hint>
      </Setting>
      <Setting label="Bad flags" json="BadQuality: events with one of these qualities are left out">
        <CommitInput
          aria-label="Flags that mean bad"
          placeholder="Bad, Doubtful"
          value={common(entries, ({ BadQuality }) => (BadQuality ?? defaults.BadQuality)?.join(', ')) ?? ''}
          onChange={setBadQualities}
        />
      </Setting>
    </details>
  );
}
