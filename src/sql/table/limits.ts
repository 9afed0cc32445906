// Refuses by name the views that SQL cannot give exactly.
import type { PlannedColumn } from '../../engine/options/planned-column';
import type { Resolution } from '../../engine/resolve/resolve';
import { streamsBehindColumns } from '../../engine/resolve/signals';
import { isTime, valueType } from '../../engine/store/value-type';
import type { TableColumn } from '../../engine/table/row-source';
import { quoted } from '../../model/text';
import type { DataView } from '../../model/view';
import { noSql } from '../query/refusal';
import { COVERED_SUMMARIES } from '../takes/service';
import { isIndex } from './wide-rows';

export function checkIndex({ IndexTypeCode }: DataView): void {
  if (isTime(valueType(IndexTypeCode))) return;
  throw noSql(
    `an index that is no time, and this view's is of the type ${IndexTypeCode}`,
    'Use the run command for this view.',
  );
}

/** The table of events knows a stream by its id alone. */
export function checkStreamIds(resolution: Resolution): void {
  const namespaces = new Map<string, string>();
  for (const { definition, namespaceId } of streamsBehindColumns(resolution)) {
    const other = namespaces.get(definition.Id) ?? namespaceId;
    namespaces.set(definition.Id, other);
    if (other === namespaceId) continue;
    const what = `one stream id in two namespaces: ${quoted(definition.Id)} is in ${quoted(other)} and in ${quoted(namespaceId)}`;
    throw noSql(what, 'Narrow the queries to one of the two, or rename a stream.');
  }
}

export function checkLabels(columns: readonly TableColumn[]): void {
  for (const [position, { id, label }] of columns.entries()) {
    if (!label) throw noSql(`an empty label, which column ${position + 1} has`, 'Give its field a Label.');
    if (id.includes('\0'))
      throw noSql(`a label with a NUL character, which column ${position + 1} has`, 'Give it another Label.');
  }
}

function refuseTimes({ id }: TableColumn): never {
  throw noSql(`values that are times, which the column ${quoted(id)} has`, 'Hide the column, or remove its field.');
}

function checkSummary(column: PlannedColumn): void {
  const summary = column.role === 'view' ? column.mapping.field!.SummaryType : 'None';
  if (summary === 'None' || COVERED_SUMMARIES.includes(summary)) return;
  const resolution = `Use a take such as Average, or one of the summaries ${COVERED_SUMMARIES.join(', ')}.`;
  throw noSql(`the service's summary ${summary}, which the column ${quoted(column.id)} has`, resolution);
}

/** Of the columns that the table needs. A column that is hidden and that nothing reads may be anything. */
export function checkColumns(columns: Iterable<PlannedColumn>, { Shape }: DataView): void {
  for (const column of columns) {
    checkSummary(column);
    if (column.kind === 'IndexField') continue;
    // In the narrow shape, a formula that repeats the index would have to share a column with other values.
    if (isIndex(column) ? Shape === 'Narrow' : column.types.some(isTime)) refuseTimes(column);
    if (column.role !== 'view') continue;
    const { mapping, signal } = column;
    if (mapping.types.some(isTime)) refuseTimes(column);
    for (const input of signal?.rules.condition?.inputs ?? []) if (input.types.some(isTime)) refuseTimes(input);
  }
}
