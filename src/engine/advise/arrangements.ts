// Ways to spread one query's items over rows and columns, found from how their values vary, never from key names.
import { type Field, isKeyed, isProperty, newField } from '../../model/view';
import { textOfConstant } from '../items/item';
import type { QueryResult } from '../resolve/query-results';
import { constantReader } from '../resolve/targets';
import { MAX_COLUMNS } from '../table/row-source';
import { surveyFields } from '../inspect/offers';

const MOST_KEYS = 8;
const LARGEST_SET = 4;

/** Items numbered by what they have in common. */
interface Classes {
  of: Int32Array;
  count: number;
}

function classesOf(values: ArrayLike<string | number | undefined>): Classes {
  const numbers = new Map<string | number | undefined, number>();
  const of = new Int32Array(values.length).map(
    (_, i) => numbers.get(values[i]) ?? numbers.set(values[i], numbers.size).size - 1,
  );
  return { of, count: numbers.size };
}

const crossed = (a: Classes, b: Classes) => classesOf(Float64Array.from(a.of, (n, i) => n * b.count + b.of[i]!));

export interface Dimension extends Classes {
  field: Field;
  /** Whether its values read as a series, such as GE01 and GE02. Those are things that repeat, not measurements. */
  serial: boolean;
  /** Lower for values that make better names. */
  clumsiness: number;
}

function dimensionOf(field: Field, found: QueryResult): Dimension {
  const values = found.eligible.map(constantReader(field, found)).map(textOfConstant);
  const sample = [...new Set(values.slice(0, 2000))].map((value) => value ?? '');
  const stems = new Set(sample.map((value) => value.replace(/\d+|\b\p{L}$/gu, '')));
  const length = sample.reduce((sum, value) => sum + value.length, 0) / sample.length;
  const clumsiness =
    Math.min(length, 60) / 60 +
    (sample.every((value) => /^[\d.-]*$/.test(value)) ? 1 : 0) +
    (field.Source === 'Metadata' ? 0 : 0.3);
  return {
    ...classesOf(values),
    field: { ...field, Label: field.Source === 'Metadata' ? '{Key}' : field.Source },
    serial: stems.size * 2 <= sample.length,
    clumsiness,
  };
}

/** Each tag that some items have and others lack, together with those that never stand beside it. */
function tagFields({ eligible }: QueryResult, all: Field | undefined): Field[] {
  const families: string[][] = [];
  for (const tag of all?.Keys.slice(0, 30) ?? []) {
    if (eligible.every(({ tags }) => tags.includes(tag))) continue;
    const family = families.find(
      (others) => !eligible.some(({ tags }) => tags.includes(tag) && others.some((other) => tags.includes(other))),
    );
    if (family) family.push(tag);
    else families.push([tag]);
  }
  return families
    .filter((tags) => eligible.every((item) => tags.some((tag) => item.tags.includes(tag))))
    .map((Keys) => newField('Tags', { Keys }));
}

/** The fields that nearly all items have and that vary. Of two that sort the items alike, the better name stays. */
export function dimensionsOf(found: QueryResult): Dimension[] {
  const { length } = found.eligible;
  const surveys = surveyFields(found);
  const varying = surveys.filter(
    ({ field, agreement, valueCount }) =>
      !isProperty(field) &&
      field.Source !== 'Tags' &&
      agreement.filled >= length * 0.9 &&
      (valueCount > 1 || !isKeyed(field)),
  );
  const fields = [
    ...varying.slice(0, 40).map(({ field }) => field),
    ...tagFields(found, surveys.find(({ field }) => field.Source === 'Tags')?.field),
  ];
  const kept: Dimension[] = [];
  for (const dimension of fields
    .map((field) => dimensionOf(field, found))
    .sort((a, b) => a.clumsiness - b.clumsiness)) {
    if (!kept.some(({ of, count }) => count === dimension.count && of.every((n, i) => n === dimension.of[i])))
      kept.push(dimension);
  }
  kept.sort((a, b) => a.count - b.count);
  return [
    ...kept.filter(({ count }) => count > 1 && count < length).slice(0, MOST_KEYS),
    ...kept.filter(({ count }) => count === length),
  ];
}

export interface Arrangement {
  group: Field[];
  identify: Field | undefined;
  /** Higher is better. It leaves out what only resolving shows. */
  score: number;
}

/** The smallest sets of dimensions that tell all items apart. */
function* tellingSets(dimensions: readonly Dimension[], total: number): Generator<number, Dimension[][]> {
  const telling: Dimension[][] = [];
  let open = [{ set: [] as Dimension[], classes: { of: new Int32Array(total), count: 1 } as Classes }];
  for (let size = 1; size <= LARGEST_SET; size++) {
    const next: typeof open = [];
    for (const { set, classes } of open) {
      for (const dimension of dimensions.slice(dimensions.indexOf(set.at(-1)!) + 1)) {
        const larger = [...set, dimension];
        if (telling.some((known) => known.every((one) => larger.includes(one)))) continue;
        yield 0;
        const result = crossed(classes, dimension);
        if (result.count === total) telling.push(larger);
        else if (result.count > classes.count) next.push({ set: larger, classes: result });
      }
    }
    open = next;
  }
  return telling;
}

export function* arrangementsOf(found: QueryResult): Generator<number, Arrangement[]> {
  const total = found.eligible.length;
  if (total === 1) return [{ group: [], identify: undefined, score: 0 }];
  const natures = classesOf(
    found.eligible.map(({ feeds }) =>
      feeds
        .map(({ stream }) => stream.layout.properties.map(({ type, unit }) => type.code + (unit?.id ?? '')).join())
        .join(),
    ),
  );
  yield 0;
  const arrangements: Arrangement[] = [];
  for (const set of (yield* tellingSets(dimensionsOf(found), total)).slice(0, 12)) {
    for (const identify of [...set, undefined]) {
      yield 0;
      if ((identify?.count ?? 0) >= MAX_COLUMNS) continue;
      // Sites before their meters before their numbered units.
      const group = set
        .filter((one) => one !== identify)
        .sort((a, b) => Number(a.serial) - Number(b.serial) || (a.serial ? a.count - b.count : b.count - a.count));
      const groups = group.length ? group.reduce<Classes>(crossed, group[0]!).count : 1;
      const columns = identify?.count ?? 1;
      const explainsNature = identify && natures.count > 1 && crossed(identify, natures).count === columns;
      const score =
        (6 * total) / (groups * columns) +
        (identify ? (identify.serial ? -3 : 0) + (explainsNature ? 2 : 0) : -2.5) -
        0.3 * Math.log2(columns) -
        (set.length === 1 ? 1.5 : 0.2 * set.length) -
        Math.max(...set.map(({ clumsiness }) => clumsiness)) / 2;
      arrangements.push({ group: group.map(({ field }) => field), identify: identify?.field, score });
    }
  }
  return arrangements.sort((a, b) => b.score - a.score);
}
