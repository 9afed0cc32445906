import type { Summary } from '../../model/codes';
import { fold } from '../../model/text';
import { type Field, isProperty } from '../../model/view';
import type { Layout, Property } from '../store/stream-layout';
import type { Stream } from '../store/records';
import type { Unit } from '../units/units';
import { TEXT, type ValueType, valueType } from '../store/value-type';
import { type ConstantTarget, type Item, eligibleProperties } from '../items/item';
import type { QueryResult } from './query-results';

/** A property of a stream, as a column shows it. */
export interface Signal {
  key: string;
  reference: string | undefined;
  stream: Stream;
  property: Property;
  /** Of the cells, which for a summary may differ from the property's. */
  type: ValueType;
  unit: Unit | undefined;
}

/** What a field shows for one item. */
export type Target = ConstantTarget | Signal;
export const isSignal = (target: Target | undefined): target is Signal => !!target && 'stream' in target;

const text = (value: string | undefined): ConstantTarget | undefined =>
  value === undefined ? undefined : { value, type: TEXT };

/** Gives a key's position in `keys`, or -1. Each spelling is folded once, as 100,000 items have only a handful. */
function keyRanker(keys: readonly string[]): (key: string) => number {
  const folded = keys.map(fold);
  const ranks = new Map<string, number>();
  return (key) => {
    if (key === keys[0]) return 0;
    let rank = ranks.get(key);
    if (rank === undefined) {
      rank = folded.indexOf(fold(key));
      ranks.set(key, rank);
    }
    return rank;
  };
}

/** The value of a field that is not a property. */
export function constantReader(field: Field, { origin }: QueryResult): (item: Item) => ConstantTarget | undefined {
  const rankOf = keyRanker(field.Keys);
  switch (field.Source) {
    case 'Id':
      return (item) => text(item.id);
    case 'Name':
      return (item) => text(item.name) ?? { value: null, type: TEXT };
    case 'Metadata':
      return ({ metadata }) => {
        let best: ConstantTarget | undefined;
        let bestRank = Infinity;
        for (const entry of metadata) {
          const rank = rankOf(entry.key);
          if (rank < 0 || rank >= bestRank) continue;
          if (rank === 0) return entry;
          best = entry;
          bestRank = rank;
        }
        return best;
      };
    case 'Tags':
      return ({ tags }) => ({ value: tags.filter((tag) => rankOf(tag) >= 0).join(', ') || null, type: TEXT });
    case 'TenantId':
    case 'TenantName':
      return () => text(origin.tenantId);
    case 'NamespaceId':
    case 'NamespaceName':
      return (item) => text(item.namespaceId);
    case 'CommunityId':
      return () => text(origin.community?.id);
    case 'CommunityName':
      return () => text(origin.community?.name);
    default:
      return () => undefined;
  }
}

export function summaryType(summary: Summary, type: ValueType): ValueType {
  if (summary === 'Minimum' || summary === 'Maximum') return type;
  return valueType(summary === 'Count' ? 'Int64' : 'Double');
}

function signalReader(field: Field, { indexCode }: QueryResult): (item: Item) => Signal | undefined {
  const byName = field.Source === 'PropertyName';
  const keys = field.Keys.map(fold);
  const references = field.StreamReferenceNames.map(fold);
  const summary = field.SummaryType;
  const unitless = summary === 'Count' || summary === 'Skewness' || summary === 'Kurtosis';
  const chosen = new Map<Layout, Property | undefined>();
  const choose = (layout: Layout) => {
    const eligible = eligibleProperties(layout, indexCode);
    const spelling = (property: Property) => (byName ? property.name : property.id);
    return keys.map((key) => eligible.find((p) => spelling(p) && fold(spelling(p)!) === key)).find(Boolean);
  };
  const signalOf = ({ reference, stream }: Item['feeds'][number]): Signal | undefined => {
    if (!chosen.has(stream.layout)) chosen.set(stream.layout, choose(stream.layout));
    const property = chosen.get(stream.layout);
    if (!property) return undefined;
    const type = summary === 'None' ? property.type : summaryType(summary, property.type);
    const key = byName ? property.name! : property.id;
    return { key, reference, stream, property, type, unit: unitless ? undefined : property.unit };
  };
  return (item) => {
    if (item.kind === 'Stream') return signalOf(item.feeds[0]!);
    if (byName) return undefined;
    for (const name of references) {
      const feed = item.feeds.find(({ reference }) => fold(reference ?? '') === name);
      const signal = feed && signalOf(feed);
      if (signal) return signal;
    }
    return undefined;
  };
}

export type TargetReader = (item: Item) => Target | undefined;

export const targetReader = (field: Field, found: QueryResult): TargetReader =>
  isProperty(field) ? signalReader(field, found) : constantReader(field, found);
