// The layouts of a table, the likeliest first. A new one is one entry in `PROPOSERS`.
import type { TableLayout } from '../../../model/import';
import type { Table } from '../cells/table';
import type { Index } from '../times/indexes';
import { type Arrangement, TypedColumns, columnsWith } from './arrangement';
import { keyedByAnyText, keyedOrLong, longAsGiven } from './keyed';
import { rowADay } from './row-a-day';

interface Proposer {
  /** The settings under which it is asked. Undefined stands for none. */
  settings: readonly (TableLayout | undefined)[];
  propose: (typed: TypedColumns) => Iterable<Arrangement>;
}

function wide({ roles, table }: TypedColumns): Arrangement[] {
  const hasGivenKey = columnsWith(roles, 'Key').length > 0;
  return hasGivenKey && !table.settings.Layout ? [] : [{ layout: 'wide', roles }];
}

const PROPOSERS: Proposer[] = [
  { settings: [undefined, 'row-a-day'], propose: rowADay },
  { settings: ['long'], propose: longAsGiven },
  { settings: [undefined, 'keyed'], propose: keyedOrLong },
  { settings: [undefined, 'wide', 'side-by-side'], propose: wide },
  { settings: [undefined, 'keyed'], propose: keyedByAnyText },
];

export function* proposeLayouts(table: Table, index: Index): Generator<Arrangement, void, void> {
  const typed = new TypedColumns(table, index);
  if (index.timeColumns.length > 1) return yield { layout: 'side-by-side', roles: typed.roles };
  for (const { settings, propose } of PROPOSERS) if (settings.includes(table.settings.Layout)) yield* propose(typed);
}
