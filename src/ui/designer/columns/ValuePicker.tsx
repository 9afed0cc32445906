import { useState } from 'react';
import { type Literal, conditionsOn, withConditionOn } from '../../../model/conditions';
import { setOptions } from '../../../model/edits';
import { compareText, fold, formatCount, sameText } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { Hint } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Checkbox, TextInput } from '../../kit/controls/inputs';
import { useColumnValues } from '../../state/columns';
import { edit, useView } from '../../state/draft';
import styles from './Columns.module.css';

const MOST_SHOWN = 100;
const SEARCHED_FROM = 9;

/** Null stands for the groups that have no value. */
type Pick = Literal | null;

const samePick = (a: Pick, b: Pick) => (a === null || b === null ? a === b : sameText(String(a), String(b)));

/** The values of a column that the filter keeps. Undefined when it picks none out. */
export function pickedValues({ Designer }: DataView, column: string): Pick[] | undefined {
  const [condition] = conditionsOn(Designer?.Filter, column);
  if (condition?.comparison !== '=') return undefined;
  return [...condition.values, ...(condition.keepsEmpty ? [null] : [])];
}

function keepValues(view: DataView, column: string, picks: readonly Pick[] | undefined): DataView {
  const values = picks?.filter((pick) => pick !== null);
  const condition = values && { column, comparison: '=' as const, values, keepsEmpty: values.length < picks!.length };
  return setOptions(view, { Filter: withConditionOn(view.Designer?.Filter, column, condition) });
}

/** Ticks the values of a grouping column whose rows stay. */
export function ValuePicker({ column }: { column: string }) {
  const found = useColumnValues(column);
  const picked = pickedValues(useView(), column);
  const [search, setSearch] = useState('');
  if (!found) return null;
  const sorted = found.Values.toSorted((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b)),
  );
  const all: Pick[] = [...sorted, ...(found.HasEmpty ? [null] : [])];
  const matching = all.filter((value) => fold(String(value ?? '')).includes(fold(search.trim())));
  const keep = (picks: readonly Pick[] | undefined) => edit((view) => keepValues(view, column, picks));
  const toggle = (value: Pick, isOn: boolean) => {
    const others = (picked ?? []).filter((pick) => !samePick(pick, value));
    const picks = isOn ? [...others, value] : others;
    keep(picks.length ? picks : undefined);
  };
  return (
    <div role="group" aria-label={`Values of ${column}`} className={styles.values}>
      <div>
        <Hint>{picked ? 'Only the ticked ones stay.' : 'All stay. Tick some to keep only those.'}</Hint>
        {picked && (
          <Button look="link" onPress={() => keep(undefined)}>
            Keep all
          </Button>
        )}
      </div>
      {all.length >= SEARCHED_FROM && (
        <TextInput type="search" aria-label="Find a value" placeholder="Find" value={search} onChange={setSearch} />
      )}
      {matching.slice(0, MOST_SHOWN).map((value) => (
        <Checkbox
          key={JSON.stringify(value)}
          value={!!picked?.some((pick) => samePick(pick, value))}
          onChange={(isOn) => toggle(value, isOn)}
        >
          {value === null ? <em>No value</em> : String(value)}
        </Checkbox>
      ))}
      {(matching.length > MOST_SHOWN || !found.IsComplete) && (
        <Hint>There are more. The first {formatCount(all.length)} can be found here, and any by a typed filter.</Hint>
      )}
    </div>
  );
}
