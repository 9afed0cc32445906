// What columns take of their signals, and in which unit.
import { Plus } from 'lucide-react';
import { conditionText } from '../../../model/conditions';
import type { ViewColumnInfo } from '../../../model/designer';
import { duplicateColumn, freeColumnName, sourceNamed } from '../../../model/table-edits';
import { setTake, takeOf } from '../../../model/take-edits';
import { TAKE_NAMES, TAKE_ORDER, type Take } from '../../../model/takes';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Hint } from '../../kit/controls/arrange';
import { Button, PickerButton } from '../../kit/controls/Button';
import { CommitInput, Select } from '../../kit/controls/inputs';
import { Choice, Menu, Separator } from '../../kit/controls/Menu';
import { useDraftPath } from '../../state/answers';
import { useColumnValues } from '../../state/columns';
import { edit, useView } from '../../state/draft';
import { rowKindOf } from '../../state/range';
import { TakeChoices } from '../range/TakeChoices';
import { NumberSetting } from './NumberSetting';
import { viewOperands } from './operands';
import { type Selection, common } from './selection';
import { Setting } from './Setting';

const MEANS_ON = /^(open|on\b|run|active|true|yes|start)/i;

function useChoices({ names }: Selection) {
  const input = { path: useDraftPath(), body: useView(), query: { column: names[0]! } };
  return useAnswer('data', 'POST Designer/ColumnChoices', input).data;
}

/** A first condition for run hours and starts, which the panel shows right below the take. */
function useWhileOn({ sources, entries }: Selection) {
  const operands = viewOperands(sources);
  const kindOf = (source: ViewColumnInfo) => operands[sources.indexOf(source)]!.kind;
  const text = entries.map(({ From }) => sourceNamed(sources, From)).find((one) => one && kindOf(one) === 'text');
  const states = useColumnValues(text?.Id)?.Values.map(String) ?? [];
  const onState = states.find((state) => MEANS_ON.test(state)) ?? states[0] ?? '';
  return (source: ViewColumnInfo) => {
    const kind = kindOf(source);
    const base = { column: source.Id, keepsEmpty: false };
    if (kind === 'number') return conditionText({ ...base, comparison: '>', values: [0] });
    return conditionText({ ...base, comparison: '=', values: [kind === 'boolean' ? true : onState] });
  };
}

interface TakeProps {
  selection: Selection;
  /** Called with the name of a column that was added. */
  onAdded: (name: string) => void;
}

export function TakeSetting({ selection, onAdded }: TakeProps) {
  const { sources, names, entries } = selection;
  const view = useView();
  const whileOn = useWhileOn(selection);
  const offered = useChoices(selection)?.Takes ?? TAKE_ORDER.map((Take) => ({ Take }));
  const takes = names.length > 1 ? offered.map(({ Take }) => ({ Take })) : offered;
  const isStored = rowKindOf(view) === 'Stored';
  const inForce = common(entries, (entry) => (isStored ? (entry.Take ?? 'Value') : takeOf(view, entry)));
  const take = inForce && (takes.some(({ Take }) => Take === inForce) ? inForce : 'Value');
  const words = take ? TAKE_NAMES[take] : 'Several';
  const choose = (chosen: Take | undefined) => edit((before) => setTake(before, sources, names, chosen, whileOn));
  const add = (chosen: Take) => {
    const name = freeColumnName(view, sources, `${entries[0]!.From!} ${TAKE_NAMES[chosen].toLowerCase()}`);
    const withCopy = (before: DataView) => duplicateColumn(before, sources, names[0]!, name);
    edit((before) => setTake(withCopy(before), sources, [name], chosen, whileOn));
    onAdded(name);
  };
  return (
    <>
      <Setting label="Take" json="Take">
        <Menu trigger={<PickerButton label={`Take: ${words}`}>{words}</PickerButton>}>
          {entries.some(({ Take }) => Take) && (
            <>
              <Choice
                label="As the table does"
                description="Follows the bar above the table"
                onAction={() => choose(undefined)}
              />
              <Separator />
            </>
          )}
          <TakeChoices takes={takes} chosen={take} onChoose={choose} />
        </Menu>
        {names.length === 1 && (
          <Menu
            trigger={
              <Button look="quiet" icon={Plus} title="Adds a column with another take of the same readings">
                Also take
              </Button>
            }
          >
            <TakeChoices takes={takes} onChoose={add} />
          </Menu>
        )}
      </Setting>
      {take === 'Percentile' && <NumberSetting selection={selection} label="Percent" name="Percent" />}
      {take === 'Increase' && (
        <NumberSetting selection={selection} label="Wraps at" name="Rollover" placeholder="never" />
      )}
    </>
  );
}

export function UnitSetting({ selection }: { selection: Selection }) {
  const { sources, entries, change } = selection;
  const view = useView();
  const choices = useChoices(selection);
  const recorded = common(entries, ({ From }) => sourceNamed(sources, From)?.Uom) ?? '';
  const stated = common(entries, ({ FromUnit }) => FromUnit);
  const take = rowKindOf(view) === 'Stored' ? 'Value' : takeOf(view, entries[0]!);
  const natural =
    choices?.Takes.find(({ Take }) => Take === take)?.Uom ?? (choices?.Takes.length ? '' : (stated ?? recorded));
  const unit = common(entries, ({ Unit }) => Unit) ?? '';
  const others = [...new Set([...(choices?.Units ?? []), unit])].filter(
    (one) => one && (one !== natural || one === unit),
  );
  const state = (text: string) =>
    change({ FromUnit: text.trim() && text.trim() !== recorded ? text.trim() : undefined });
  return (
    <Setting label="Unit" json="FromUnit and Unit">
      <CommitInput
        aria-label="Recorded in"
        title="The unit that the numbers were recorded in. Correct it if it is missing or wrong. (FromUnit)"
        placeholder="none"
        value={stated ?? recorded}
        onChange={state}
      />
      <Hint>shown in</Hint>
      <Select
        aria-label="Shown in"
        title="Converts the result. (Unit)"
        disabled={!others.length}
        value={unit}
        options={[['', natural || '–'], ...others]}
        onChange={(Unit) => change({ Unit: Unit || undefined })}
      />
    </Setting>
  );
}
