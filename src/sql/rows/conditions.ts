// Where a `While` changes, and the windows cut at those places.
import { formulaTypeOf } from '../../engine/options/formula-inputs';
import type { BoundCondition } from '../../engine/options/planned-column';
import { isSignalColumn } from '../../engine/options/view-columns';
import type { Mapping } from '../../engine/resolve/mappings';
import { isSignal } from '../../engine/resolve/targets';
import { termOfColumn } from '../formulas/term';
import { FormulaTranslator } from '../formulas/translate';
import { Calculation } from '../query/calculation';
import { type Expression, call, nullOf, own, sql, when } from '../query/expression';
import { union } from '../query/query';
import { constantOfMapping } from '../view/constants';
import { asText, formOf, isTextColumn } from '../view/forms';
import { addReadings, addSignals } from '../view/readings';
import type { Scope } from '../view/scope';
import { AFTER, BEFORE, withLatest } from './latest';
import { windowsOf } from './rows';
import { type Slices, edgesOf } from './slices';

const inputName = (position: number) => `input_${position + 1}`;

/** The events of the inputs, after one row for each group that stands for the time before them all. */
function inputEvents(scope: Scope, inputs: readonly Mapping[]): Expression {
  const { steps, groups } = scope;
  const judging = { badQuality: scope.plan.judging.badQuality };
  const uses = groups.rows.flatMap((slots) =>
    inputs.flatMap((mapping, position) => {
      const signal = slots.target(mapping);
      return isSignal(signal) ? [{ group: slots.group, signal, judging, mapping, position }] : [];
    }),
  );
  const signals = addSignals(scope, 'while', 'that a While reads', uses);
  const readings = addReadings(scope, 'while', signals, 'judged');
  const hasText = inputs.some(isTextColumn);
  const written = () =>
    asText(signals, ({ mapping, signal }) => (isTextColumn(mapping) ? formOf(signal.type) : undefined), {
      number: sql`value`,
      text: sql`text`,
    });
  const input_no = signals.column('input_no', 'BIGINT', ({ position }) => position + 1);
  const both = union(
    {
      keep: sql`group_no`,
      add: { input_no, t: sql`t`, value: sql`value`, text: hasText && written() },
      from: readings.table,
      joins: [sql`JOIN ${signals.name} USING (signal_no, group_no)`],
    },
    {
      keep: sql`group_no`,
      add: { input_no: sql`0`, t: sql`${BEFORE}`, value: nullOf('DOUBLE'), text: hasText && nullOf('STRING') },
      from: groups.name,
    },
  );
  return steps.add(
    'while_timeline',
    'The same for each group, after a row that stands for the time before all events.',
    both,
  );
}

/** A table with `group_no`, `t` and a column for each input. */
function latestInputs(scope: Scope, inputs: readonly Mapping[]): Expression {
  const { steps, groups } = scope;
  const keep = sql`group_no`;
  if (!inputs.length) {
    return steps.add('while_inputs', 'This While reads no stream, so it is the same at all times.', {
      keep,
      add: { t: sql`${BEFORE}` },
      from: groups.name,
    });
  }
  const contentOf = (mapping: Mapping) => (isTextColumn(mapping) ? sql`text` : sql`value`);
  const latest = (mapping: Mapping, position: number) => {
    const value = call('maxBy', contentOf(mapping), when(sql`input_no = ${position + 1}`, sql`t`));
    return [inputName(position), sql`${value} OVER so_far`] as const;
  };
  const from = inputEvents(scope, inputs);
  if (inputs.length === 1) {
    const add = { [inputName(0)]: contentOf(inputs[0]!) };
    return steps.add('while_inputs', 'With one input, each of those is its latest event.', {
      keep: sql`${keep}, t`,
      add,
      from,
    });
  }
  return steps.add('while_inputs', 'At each of those times, the latest event of every input.', {
    distinct: true,
    keep: sql`${keep}, t`,
    add: Object.fromEntries(inputs.map(latest)),
    from,
    windows: { so_far: sql`PARTITION BY group_no ORDER BY t` },
  });
}

function addChanges(scope: Scope, { formula, inputs }: BoundCondition): Expression {
  const { steps, groups } = scope;
  const signalInputs = inputs.filter(isSignalColumn);
  const termOf = (mapping: Mapping) => {
    const position = signalInputs.indexOf(mapping);
    if (position >= 0) return termOfColumn(own(inputName(position)), formulaTypeOf(mapping), { isFinite: true });
    return termOfColumn(constantOfMapping(scope, mapping), formulaTypeOf(mapping), { isFinite: false });
  };
  let from = latestInputs(scope, signalInputs);
  if (signalInputs.length < inputs.length) {
    const joins = [sql`JOIN ${groups.name} USING (group_no)`];
    from = steps.add('while_constants', "The same with the group's own values.", { keep: sql`*`, from, joins });
  }
  const calculation = new Calculation();
  const translator = new FormulaTranslator(calculation, termOf, scope.range.zone);
  calculation.name('is_on', translator.terms.truth(translator.translate(formula)));
  const states = calculation.over(
    from,
    steps,
    'while_states',
    'Whether the While is true, false or null from then on.',
  );
  const compared = steps.add('while_turns', 'Each state with the one before.', {
    keep: sql`group_no, t, is_on`,
    add: { was_on: sql`lag(is_on) OVER (PARTITION BY group_no ORDER BY t)` },
    from: states,
  });
  return steps.add('while_changes', 'Where the state changes. A start is a turn from false to true.', {
    keep: sql`group_no`,
    add: { change_t: sql`t`, is_on: sql`coalesce(is_on, FALSE)`, is_start: sql`coalesce(is_on AND NOT was_on, FALSE)` },
    from: compared,
    where: sql`t = ${BEFORE} OR is_on IS DISTINCT FROM was_on`,
  });
}

/** A table with `group_no`, `change_t`, `is_on` and `is_start`. Each group's first row lies before all events. */
export const changesOf = (scope: Scope, condition: BoundCondition): Expression =>
  scope.once(`changes ${condition.text}`, () => addChanges(scope, condition));

function addCutWindows(scope: Scope, condition: BoundCondition): Expression {
  const { steps } = scope;
  const windows = windowsOf(scope);
  const noChange = { change_t: nullOf('BIGINT'), is_on: sql`FALSE`, is_start: sql`FALSE` };
  const edges = { keep: sql`group_no, opens, from_t, opened`, add: noChange, from: edgesOf(scope, windows) };
  const time = sql`change_t`;
  const changes = {
    keep: sql`group_no`,
    add: {
      opens: time,
      from_t: time,
      opened: nullOf('BIGINT'),
      change_t: time,
      is_on: sql`is_on`,
      is_start: sql`is_start`,
    },
    from: changesOf(scope, condition),
  };
  const cuts = steps.add('while_cuts', 'The edges of the windows together with those changes.', union(edges, changes));
  const rowTime = sql`max(opened) OVER in_order`;
  const holdsRowTime =
    windows.stamp === 'End'
      ? sql`lead(opened) OVER in_order IS NOT NULL`
      : sql`opens = ${rowTime} AND lead(opens) OVER in_order > opens`;
  return steps.add('while_slices', 'The windows, cut into slices in each of which the While keeps one state.', {
    keep: sql`group_no, opens, from_t, is_start`,
    add: {
      to_t: sql`lead(from_t) OVER in_order`,
      slice: sql`row_number() OVER in_order`,
      row_time: sql`nullif(${rowTime}, ${AFTER})`,
      is_while: sql`${call('maxBy', sql`is_on`, time)} OVER in_order`,
      holds_row_time: holdsRowTime,
    },
    from: cuts,
    windows: { in_order: sql`PARTITION BY group_no ORDER BY opens, from_t, change_t NULLS FIRST` },
  });
}

/**
 * The table also has `is_while`, `is_start` and `holds_row_time`, and its `row_time` is null outside the rows. An event
 * gets `found` of its slice.
 */
export function slicesWhile(scope: Scope, condition: BoundCondition, found = sql`slice`): Slices {
  const table = scope.once(`slices ${condition.text}`, () => addCutWindows(scope, condition));
  const marks = { table, opens: sql`opens`, order: sql`slice`, found };
  return {
    table,
    stamp: scope.plan.stamp,
    assign: (events) => withLatest(scope, events, marks, 'the starts of the slices'),
  };
}
