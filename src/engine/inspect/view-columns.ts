// The view's own data columns, as the screen offers them: their names, a sketch of each, and their values.
import type { ColumnValues, ViewColumnInfo } from '../../model/designer';
import { sameText } from '../../model/text';
import { textOfConstant } from '../items/item';
import { isSignalColumn, standardMappings } from '../options/view-columns';
import { GroupSlots } from '../resolve/group-slots';
import type { Mapping } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { type Signal, type Target, isSignal } from '../resolve/targets';
import type { Cell, ValueType } from '../store/value-type';
import { cellText } from '../store/write-cell';
import { MAX_COLUMNS } from '../table/row-source';
import { hasSize } from '../takes/good-events';

/** A column is described from the first groups alone, so that a view of very many stays quick. */
const GROUPS_READ = 50;
const EVENTS_READ = 20_000;
const SKETCH_POINTS = 32;
const EVENTS_PER_POINT = 16;
const MOST_VALUES = 1000;

const firstGroups = (resolution: Resolution): GroupSlots[] =>
  Array.from({ length: Math.min(GROUPS_READ, resolution.groups.count) }, (_, g) => new GroupSlots(resolution, g));

function originOf({ sets }: Resolution, groups: readonly GroupSlots[], mapping: Mapping): string {
  const item = groups.find((slots) => slots.item(mapping))?.item(mapping);
  const file = item?.metadata.find(({ key }) => sameText(key, 'Source'));
  return textOfConstant(file) ?? sets[mapping.setIndex!]!.query.Id;
}

function subjectOf({ sets }: Resolution, { setIndex, slot, field }: Mapping): string {
  const { query, slots } = sets[setIndex!]!;
  return JSON.stringify([query.Id, slots.values[slot!], field!.Source, field!.StreamReferenceNames[0], field!.Keys[0]]);
}

/** As many as a table may have. */
export function viewColumnsOf(resolution: Resolution): ViewColumnInfo[] {
  const groups = firstGroups(resolution);
  const candidates = standardMappings(resolution).slice(0, resolution.leadingCount + 2 * MAX_COLUMNS);
  const mappings = candidates.filter(({ kind }) => kind === 'DataField').slice(0, MAX_COLUMNS);
  return mappings.map((mapping) => ({
    Id: mapping.id,
    Label: mapping.label,
    TypeCode: mapping.types[0]?.code ?? 'Empty',
    Uom: mapping.traits.unit?.abbreviation,
    IsSignal: isSignalColumn(mapping),
    Subject: subjectOf(resolution, mapping),
    Origin: originOf(resolution, groups, mapping),
  }));
}

/** What some columns show in the first groups. A grouping column has a value in every group, and all are read. */
export function targetsOf(resolution: Resolution, ids: readonly string[]): (Target | undefined)[][] {
  const groups = firstGroups(resolution);
  const standard = standardMappings(resolution);
  return ids.map((id) => {
    const mapping = standard.find((candidate) => sameText(candidate.id, id));
    if (mapping?.kind === 'GroupingField') return resolution.groups.values.map((values) => values[mapping.fieldIndex!]);
    return mapping?.kind === 'DataField' ? groups.map((slots) => slots.target(mapping)) : [];
  });
}

/** The shape of a signal of numbers: the median of a few events in each of 32 equal shares of them. */
export function sketchOf({ stream: { series }, property }: Signal): (number | null)[] {
  if (!hasSize(property)) return [];
  const column = series.columns[property.position]!;
  const pointCount = Math.min(SKETCH_POINTS, series.length);
  return Array.from({ length: pointCount }, (_, point) => {
    const cells = Array.from({ length: EVENTS_PER_POINT }, (_, i) =>
      column.get(Math.floor(((point + i / EVENTS_PER_POINT) * series.length) / pointCount)),
    );
    const numbers = Float64Array.from(cells, (cell) => Number(cell ?? NaN)).filter(Number.isFinite);
    return numbers.sort()[numbers.length >> 1] ?? null;
  });
}

function literalOf(cell: Cell, type: ValueType): string | number | boolean {
  if (type.family === 'boolean') return cell !== 0;
  return hasSize({ type }) ? Number(cellText(cell, type)) : cellText(cell, type);
}

function* cellsOf(target: Target): Generator<Cell> {
  if (!isSignal(target)) {
    yield target.value;
    return;
  }
  const { series } = target.stream;
  const column = series.columns[target.property.position]!;
  for (let event = 0; event < Math.min(series.length, EVENTS_READ); event++) yield column.get(event);
}

export function valuesOf(targets: readonly (Target | undefined)[]): ColumnValues {
  const values = new Set<string | number | boolean>();
  let HasEmpty = false;
  for (const target of targets) {
    for (const cell of target ? cellsOf(target) : [null]) {
      if (cell === null) HasEmpty = true;
      else values.add(literalOf(cell, target!.type));
      if (values.size > MOST_VALUES) return { Values: [...values].slice(0, -1), HasEmpty, IsComplete: false };
    }
  }
  return { Values: [...values], HasEmpty, IsComplete: true };
}
