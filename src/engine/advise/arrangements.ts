// Ways to spread one query's items over rows and columns, found from how their values vary, never from key names.
import { type Paced, inStretches, mapPaced } from '../../model/paced';
import { type Field, isKeyed, isProperty, newField } from '../../model/view';
import { textOfConstant, type Feed } from '../items/item';
import type { QueryResult } from '../resolve/query-results';
import { constantReader } from '../resolve/targets';
import { MAX_COLUMNS } from '../table/row-source';
import { surveyFieldsPaced } from '../inspect/offers';

const MAX_DIMENSIONS = 8;
const MAX_SET_SIZE = 4;

/** A division of the items into numbered classes. Items with the same value are in the same class. */
interface Partition {
  classOfItem: Int32Array;
  count: number;
}

function* partitionBy(values: ArrayLike<string | number | undefined>): Paced<Partition> {
  const classOfValue = new Map<string | number | undefined, number>();
  const classOfItem = new Int32Array(values.length);
  yield* inStretches(values.length, (from, to) => {
    for (let i = from; i < to; i++) {
      if (!classOfValue.has(values[i])) classOfValue.set(values[i], classOfValue.size);
      classOfItem[i] = classOfValue.get(values[i])!;
    }
  });
  return { classOfItem, count: classOfValue.size };
}

/** The partition in which two items share a class only if they do so in both `a` and `b`. */
const crossed = (a: Partition, b: Partition) =>
  partitionBy(new Float64Array(a.classOfItem).map((number, i) => number * b.count + b.classOfItem[i]!));

const samePartition = (a: Partition, b: Partition) =>
  a.count === b.count && a.classOfItem.every((number, i) => number === b.classOfItem[i]);

/** A field, with the partition that its values make of the items. */
interface Dimension extends Partition {
  field: Field;
  /** Whether its values read as a series, such as GE01 and GE02. Those are things that repeat, not measurements. */
  isSerial: boolean;
  /** Lower for values that make better names. */
  namePenalty: number;
}

function* dimensionOf(field: Field, found: QueryResult): Paced<Dimension> {
  const read = constantReader(field, found);
  const values = yield* mapPaced(found.eligible, (item) => textOfConstant(read(item)));
  const sample = [...new Set(values.slice(0, 2000))].map((value) => value ?? '');
  const stems = new Set(sample.map((value) => value.replace(/\d+|\b\p{L}$/gu, '')));
  const length = sample.reduce((sum, value) => sum + value.length, 0) / sample.length;
  const namePenalty =
    Math.min(length, 60) / 60 +
    (sample.every((value) => /^[\d.-]*$/.test(value)) ? 1 : 0) +
    (field.Source === 'Metadata' ? 0 : 0.3);
  return {
    ...(yield* partitionBy(values)),
    field: { ...field, Label: field.Source === 'Metadata' ? '{Key}' : field.Source },
    isSerial: stems.size * 2 <= sample.length,
    namePenalty,
  };
}

/** A field for each family of tags of which every item has exactly one, such as `Gen1` and `Gen2`. */
function* tagFields({ eligible }: QueryResult, all: Field | undefined): Paced<Field[]> {
  const families: string[][] = [];
  for (const tag of all?.Keys.slice(0, 30) ?? []) {
    yield;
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

/**
 * The fields that nearly all items have and that vary. Of two that divide the items alike, the better named is kept.
 */
export function* dimensionsOf(found: QueryResult): Paced<Dimension[]> {
  const { length } = found.eligible;
  const surveys = yield* surveyFieldsPaced(found);
  const varying = surveys.filter(
    ({ field, traits, valueCount }) =>
      !isProperty(field) &&
      field.Source !== 'Tags' &&
      traits.filled >= length * 0.9 &&
      (valueCount > 1 || !isKeyed(field)),
  );
  const fields = [
    ...varying.slice(0, 40).map(({ field }) => field),
    ...(yield* tagFields(found, surveys.find(({ field }) => field.Source === 'Tags')?.field)),
  ];
  const dimensions: Dimension[] = [];
  for (const field of fields) dimensions.push(yield* dimensionOf(field, found));
  const bestNamedFirst = dimensions.sort((a, b) => a.namePenalty - b.namePenalty);
  const kept: Dimension[] = [];
  for (const dimension of bestNamedFirst) {
    if (!kept.some((other) => samePartition(other, dimension))) kept.push(dimension);
  }
  kept.sort((a, b) => a.count - b.count);
  return [
    ...kept.filter(({ count }) => count > 1 && count < length).slice(0, MAX_DIMENSIONS),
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
function* identifyingSets(dimensions: readonly Dimension[], total: number): Paced<Dimension[][]> {
  const identifying: Dimension[][] = [];
  const allAlike: Partition = { classOfItem: new Int32Array(total), count: 1 };
  let incomplete = [{ set: [] as Dimension[], partition: allAlike }];
  for (let size = 1; size <= MAX_SET_SIZE; size++) {
    const next: typeof incomplete = [];
    for (const { set, partition } of incomplete) {
      const laterDimensions = dimensions.slice(dimensions.indexOf(set.at(-1)!) + 1);
      for (const dimension of laterDimensions) {
        const larger = [...set, dimension];
        if (identifying.some((known) => known.every((one) => larger.includes(one)))) continue;
        const finer = yield* crossed(partition, dimension);
        if (finer.count === total) identifying.push(larger);
        else if (finer.count > partition.count) next.push({ set: larger, partition: finer });
      }
    }
    incomplete = next;
  }
  return identifying;
}

/** Divides the items by the types and units of their properties. */
function* partitionByKind({ eligible }: QueryResult): Paced<Partition> {
  const kindOf = ({ stream }: Feed) =>
    stream.layout.properties.map(({ type, unit }) => type.code + (unit?.id ?? '')).join();
  return yield* partitionBy(yield* mapPaced(eligible, ({ feeds }) => feeds.map(kindOf).join()));
}

/** Named things come before numbered ones: sites and their meters, and then the meters' numbered units. */
function compareGroupingOrder(a: Dimension, b: Dimension): number {
  if (a.isSerial !== b.isSerial) return a.isSerial ? 1 : -1;
  return a.isSerial ? a.count - b.count : b.count - a.count;
}

/**
 * A dimension makes good columns if it is no numbered series, and if each of its values stands for one kind of item.
 */
function* identifyingScore(identify: Dimension | undefined, kinds: Partition): Paced<number> {
  if (!identify) return -2.5;
  const explainsKinds = kinds.count > 1 && (yield* crossed(identify, kinds)).count === identify.count;
  return (identify.isSerial ? -3 : 0) + (explainsKinds ? 2 : 0);
}

/** Makes columns of one dimension of the set, or of none, and groups by the others. */
function* arrange(set: readonly Dimension[], identify: Dimension | undefined, kinds: Partition): Paced<Arrangement> {
  const group = set.filter((one) => one !== identify).sort(compareGroupingOrder);
  let groups: Partition | undefined;
  for (const dimension of group) groups = groups ? yield* crossed(groups, dimension) : dimension;
  const groupCount = groups?.count ?? 1;
  const columnCount = identify?.count ?? 1;
  const itemCount = kinds.classOfItem.length;
  const fullness = (6 * itemCount) / (groupCount * columnCount);
  const widthPenalty = 0.3 * Math.log2(columnCount);
  const sizePenalty = set.length === 1 ? 1.5 : 0.2 * set.length;
  const worstNamePenalty = Math.max(...set.map(({ namePenalty }) => namePenalty)) / 2;
  return {
    group: group.map(({ field }) => field),
    identify: identify?.field,
    score: fullness + (yield* identifyingScore(identify, kinds)) - widthPenalty - sizePenalty - worstNamePenalty,
  };
}

/** The arrangements of a query's items, best first. */
export function* arrangementsOf(found: QueryResult): Paced<Arrangement[]> {
  const total = found.eligible.length;
  if (total === 1) return [{ group: [], identify: undefined, score: 0 }];
  const kinds = yield* partitionByKind(found);
  const sets = yield* identifyingSets(yield* dimensionsOf(found), total);
  const arrangements: Arrangement[] = [];
  for (const set of sets.slice(0, 12)) {
    for (const identify of [...set, undefined]) {
      yield;
      if ((identify?.count ?? 0) < MAX_COLUMNS) arrangements.push(yield* arrange(set, identify, kinds));
    }
  }
  return arrangements.sort((a, b) => b.score - a.score);
}
