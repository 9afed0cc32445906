// The first step of the plan: what the view's own columns become, with or without an entry.
import { Fault, type Flaw, type Path, flawAt, outcomeOf } from '../../model/fault';
import {
  type ColumnEntry,
  type RowKind,
  SIGNAL_SETTINGS,
  type SignalOptions,
  type ViewOptions,
  columnName,
} from '../../model/options';
import { atOnce } from '../../model/paced';
import { quoted } from '../../model/text';
import { isProperty, isSummarised } from '../../model/view';
import { compileCondition } from '../formula/compile';
import { parseFormula } from '../formula/parse';
import { type Place, faultAt } from '../formula/syntax';
import { type Mapping, withIds } from '../resolve/mappings';
import type { Resolution } from '../resolve/resolve';
import { TEXT, type ValueType, valueType } from '../store/value-type';
import type { Unit } from '../units/units';
import { ColumnNames } from './column-names';
import { curveSettingsOf, entryPath, optionsInForce } from './entries';
import { formulaTypeOf } from './formula-inputs';
import type { BoundCondition, Reading, SignalRules, UnitColumn, ViewColumn } from './planned-column';
import { checkedReadings, readingOf } from './readings';

export const isSignalColumn = ({ kind, field }: Mapping): boolean =>
  kind === 'DataField' && !!field && isProperty(field) && !isSummarised(field);

const distinctBy = <T>(items: readonly T[], key: (item: T) => unknown): T[] =>
  items.filter((item, i) => items.findIndex((other) => key(other) === key(item)) === i);

/** The unit column that follows a column whose field asks for one. */
export function unitColumnOf(of: ViewColumn, mapping: Mapping): UnitColumn {
  const label = of.entry ? `${of.label} Uom` : mapping.label;
  return {
    role: 'unit',
    of,
    id: of.entry ? label : mapping.id,
    label,
    kind: 'FieldUom',
    types: [TEXT],
    entryNumber: of.entryNumber,
  };
}

/** The view's columns as the standard shape has them. */
export const standardMappings = ({ view, mappings, leadingCount, dataMappings }: Resolution): readonly Mapping[] =>
  view.Shape === 'Narrow' ? atOnce(withIds(mappings.slice(0, leadingCount).concat(dataMappings))) : mappings;

/** Makes the planned columns that show a view's data columns, and collects what is wrong with them. */
export class ViewColumns {
  readonly standard: readonly Mapping[];
  readonly names: ColumnNames<Mapping>;
  /** The column whose events or changes make the rows. */
  readonly rowsOf: Mapping | undefined;
  private readonly options: ViewOptions;
  private readonly indexType: ValueType;
  private readonly rulesByKey = new Map<string, SignalRules>();
  private readonly conditions = new Map<string, BoundCondition | undefined>();

  constructor(
    resolution: Resolution,
    private readonly rows: RowKind,
    private readonly flaws: Flaw[],
  ) {
    const { view } = resolution;
    this.options = view.Designer ?? {};
    this.indexType = valueType(view.IndexTypeCode);
    this.standard = standardMappings(resolution);
    this.names = new ColumnNames(this.standard);
    this.rowsOf = rows === 'Events' || rows === 'Changes' ? this.dataColumnNamed(this.options.RowsOf ?? '') : undefined;
    if (this.rowsOf && !isSignalColumn(this.rowsOf)) {
      const reason = `${quoted(this.rowsOf.id)} has no events of its own.`;
      flaws.push({
        path: ['Designer', 'RowsOf'],
        reason,
        resolution: 'Name a column of a property without a summary.',
      });
    }
  }

  dataColumnNamed(name: string): Mapping | undefined {
    const mapping = this.names.find(name);
    return mapping?.kind === 'DataField' ? mapping : undefined;
  }

  make(mapping: Mapping, entry?: ColumnEntry, entryNumber?: number): ViewColumn {
    const label = entry ? columnName(entry) : mapping.label;
    const signal = isSignalColumn(mapping) ? this.signalOf(mapping, entry, entryNumber) : undefined;
    if (!signal && entry) this.refuseSignalSettings(mapping, entry, entryNumber!);
    const context = { label, mapping, signal, entry, entryNumber, rows: this.rows, indexType: this.indexType };
    const { readings, flaws } = checkedReadings(context);
    this.flaws.push(...flaws);
    const units = distinctBy(
      readings.map(({ unit }) => unit),
      (unit) => unit?.id,
    );
    let known: Map<string, Reading> | undefined;
    return {
      role: 'view',
      id: entry ? label : mapping.id,
      label,
      kind: 'DataField',
      types: distinctBy(
        readings.map(({ type }) => type),
        ({ code }) => code,
      ),
      unit: units.length === 1 ? units[0] : undefined,
      mapping,
      signal,
      entry,
      entryNumber,
      readingFor(type: ValueType, unit: Unit | undefined) {
        const key = `${type.code} ${unit?.id ?? ''}`;
        known ??= new Map();
        if (!known.has(key)) known.set(key, readingOf(context, type, unit));
        return known.get(key)!;
      },
    };
  }

  private refuseSignalSettings(mapping: Mapping, entry: ColumnEntry, entryNumber: number): void {
    const isSummary = !!mapping.field && isSummarised(mapping.field);
    for (const name of SIGNAL_SETTINGS) {
      if (entry[name] === undefined || entry[name] === '') continue;
      this.flaws.push({
        path: entryPath(entryNumber, name),
        reason: `${quoted(mapping.id)} is ${isSummary ? "one of the service's summaries" : 'the same in every row'}, and has no ${name}.`,
        resolution: isSummary ? "Set its field's SummaryType to None." : `Leave ${name} out.`,
      });
    }
  }

  private signalOf(mapping: Mapping, entry: ColumnEntry | undefined, entryNumber: number | undefined) {
    const options = optionsInForce(this.options, entry);
    // The column that makes the rows shows the very events that they are at.
    if (mapping === this.rowsOf) options.Take = entry?.Take ?? 'Value';
    const whilePath = entry?.While ? entryPath(entryNumber!, 'While') : ['Designer', 'While'];
    return { options, rules: this.rulesOf(options, whilePath) };
  }

  private rulesOf(options: SignalOptions, whilePath: Path): SignalRules {
    const { Valid, BadQuality, Between, MaxGap, StopAtDataEnd = false, While } = options;
    const key = JSON.stringify([Valid, BadQuality, Between, MaxGap, StopAtDataEnd, While]);
    if (!this.rulesByKey.has(key)) {
      const condition = While ? this.conditionOf(While, whilePath) : undefined;
      this.rulesByKey.set(key, {
        settings: curveSettingsOf(options, this.indexType),
        stopsAtDataEnd: StopAtDataEnd,
        condition,
      });
    }
    return this.rulesByKey.get(key)!;
  }

  private conditionOf(text: string, path: Path): BoundCondition | undefined {
    if (this.conditions.has(text)) return this.conditions.get(text);
    const inputs = new Set<Mapping>();
    const lookUp = (name: string, place: Place) => {
      const input = this.conditionInput(name, place);
      inputs.add(input);
      return { input, type: formulaTypeOf(input) };
    };
    const formula = outcomeOf(() => compileCondition(parseFormula(text), lookUp));
    if (formula instanceof Fault) this.flaws.push(flawAt(path, formula));
    this.conditions.set(text, formula instanceof Fault ? undefined : { text, formula, inputs: [...inputs] });
    return this.conditions.get(text);
  }

  private conditionInput(name: string, place: Place): Mapping {
    const mapping = this.names.find(name);
    if (!mapping) throw this.names.unknown(name, place, 'the view itself, which While reads,');
    if (mapping.kind === 'IndexField')
      throw faultAt(place, 'While cannot use the index', 'Use Filter to keep rows by their time.');
    if (mapping.kind === 'DataField' && isSummarised(mapping.field!)) {
      throw faultAt(
        place,
        `${quoted(name)} is a summary, which has no events`,
        'Use the property without its summary.',
      );
    }
    return mapping;
  }
}
