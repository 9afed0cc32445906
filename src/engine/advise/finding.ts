import type { Problem } from '../../model/designer';
import type { Place } from '../../model/edits';
import type { Path } from '../../model/fault';
import { formatCount, quoted } from '../../model/text';
import type { DataView, Field } from '../../model/view';
import type { QueryResult } from '../resolve/query-results';
import type { Resolution } from '../resolve/resolve';
import type { Situation } from './situation';

export type Remedy = [title: string, view: DataView];

export interface Finding {
  severity?: Problem['Severity'];
  message: string;
  path: Path;
  /** What it is about, where a fix may move its path. A fix has worked when no finding has this subject any more. */
  subject?: string;
  /** Each list holds alternatives, likeliest first; the first of each that works is offered. `undefined` is a pause. */
  remedies?: () => Iterable<Remedy | undefined>[];
}

/** `undefined` is a pause, in which other requests are let in. */
export type Check = (situation: Situation) => Iterable<Finding | undefined>;

export interface PlacedField {
  field: Field;
  place: Place;
  path: Path;
  /** The queries whose items it reads. */
  found: readonly QueryResult[];
}

export function* placedFields({ view, sets, found }: Resolution): Generator<PlacedField> {
  for (const [index, field] of view.GroupingFields.entries())
    yield { field, place: { kind: 'group', index }, path: ['GroupingFields', index], found };
  for (const [set, { QueryId: queryId, DataFields, IdentifyingField }] of view.DataFieldSets.entries()) {
    const own = [sets[set]!.found];
    if (IdentifyingField) {
      yield {
        field: IdentifyingField,
        place: { kind: 'identify', queryId, set, index: 0 },
        path: ['DataFieldSets', set, 'IdentifyingField'],
        found: own,
      };
    }
    for (const [index, field] of DataFields.entries()) {
      yield {
        field,
        place: { kind: 'columns', queryId, set, index },
        path: ['DataFieldSets', set, 'DataFields', index],
        found: own,
      };
    }
  }
}

export const named = (texts: readonly string[], total = texts.length): string =>
  texts.slice(0, 3).map(quoted).join(', ') + (total > 3 ? ` and ${formatCount(total - 3)} more` : '');
