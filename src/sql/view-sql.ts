// A view as one SELECT over a long table of events. The phases, in order: plan, range, rows, cells, formulas, shape, print.
import { shapedColumns } from '../engine/options/designed-table';
import { planOf } from '../engine/options/plan';
import type { DesignedRequest } from '../engine/options/request';
import { GroupSlots } from '../engine/resolve/group-slots';
import type { Resolution } from '../engine/resolve/resolve';
import { rangeOf } from '../engine/table/range';
import { checkWidth } from '../engine/table/view-table';
import { invalid } from '../model/fault';
import { type SqlDialect, tableNameParts } from '../model/sql';
import { quoted } from '../model/text';
import type { Dialect } from './dialects/dialect';
import { DUCKDB } from './dialects/duckdb';
import { printStatement } from './dialects/print';
import { SPARK } from './dialects/spark';
import { Lookup } from './query/lookup';
import { type Statement, Steps } from './query/query';
import { rowsOf } from './rows/rows';
import { addCells } from './table/cells';
import { checkColumns, checkIndex, checkLabels, checkStreamIds } from './table/limits';
import { narrowResult, standardResult } from './table/shapes';
import { WideRows, isFed, withInputs } from './table/wide-rows';
import { addRange } from './view/range';
import { Scope } from './view/scope';
import { addSource } from './view/source';

const DIALECTS: Record<SqlDialect, Dialect> = { duckdb: DUCKDB, spark: SPARK };

/** Adds the steps that every query starts with. */
function openScope(resolution: Resolution, request: DesignedRequest, table: string): Scope {
  const nameParts = tableNameParts(table);
  const steps = new Steps(nameParts);
  const source = addSource(steps, nameParts);
  const range = addRange(steps, rangeOf(resolution.view, request), request);
  const slots = Array.from({ length: resolution.groups.count }, (_, group) => new GroupSlots(resolution, group));
  const groups = new Lookup(
    steps,
    'view_groups',
    'The groups in their order, with the values that are the same in all their rows.',
    slots,
  );
  groups.column('group_no', 'BIGINT', ({ group }) => group + 1);
  return new Scope(steps, resolution, planOf(resolution, request.rows), source, range, groups);
}

function statementOf(resolution: Resolution, request: DesignedRequest, table: string): Statement {
  const { view } = resolution;
  checkIndex(view);
  checkStreamIds(resolution);
  const scope = openScope(resolution, request, table);
  const { plan } = scope;
  const shaped = shapedColumns(resolution, plan);
  checkWidth(shaped.length);
  checkLabels(shaped);
  const needed = withInputs([...plan.shown, ...(plan.filter?.inputs ?? [])]);
  checkColumns(needed, view);

  const numbers = new Map(Array.from(needed, (column, position) => [column, position + 1]));
  const rows = rowsOf(scope);
  const cells = addCells(scope, new Map([...needed].filter(isFed).map((column) => [column, numbers.get(column)!])));
  const parts = { scope, rows, numbers, cells, wide: new WideRows(scope, numbers, cells) };
  const result = view.Shape === 'Narrow' ? narrowResult(parts) : standardResult(parts);
  return { steps: scope.steps.all, result };
}

/** The request must be complete. What has no SQL is refused by name. */
export function viewSql(
  resolution: Resolution,
  request: DesignedRequest,
  { dialect, table }: { dialect: SqlDialect; table: string },
): string {
  if (!DIALECTS[dialect].canName(table)) {
    throw invalid(`The table ${quoted(table)} has a name that ${dialect} would change.`, 'Give it one without ${.');
  }
  return printStatement(statementOf(resolution, request, table), DIALECTS[dialect]);
}
