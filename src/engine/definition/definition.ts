import { VIEW_INDEX_CODES } from '../../model/codes';
import { type Flaw, type Path, flawsOf, refuseFlaws } from '../../model/fault';
import { readLeniently } from '../../model/lenient';
import { fold, quoted } from '../../model/text';
import {
  DEFAULT_INDEX_LABEL,
  type DataView,
  type Field,
  dataViewSchema,
  isKeyed,
  mayGroup,
  newField,
} from '../../model/view';
import { optionFlaws } from '../options/check';
import { parseQuery } from '../search/parse';
import { readKey } from '../store/batch';
import { idFlaw, idRule } from '../store/ids';
import { valueType } from '../store/value-type';
import { checkInterval } from '../table/steps';

const MAX_VIEW_ID_LENGTH = 100;

type Role = 'data' | 'grouping' | 'identifying';

function* fieldFlaws(field: Field, role: Role, path: Path): Generator<Flaw> {
  if (role !== 'identifying' && !field.Label?.trim()) {
    yield { path: [...path, 'Label'], reason: 'The label is blank.', resolution: 'Give one, such as {Key}.' };
  }
  if (role === 'data' ? field.Source === 'NotApplicable' : !mayGroup(field)) {
    yield {
      path: [...path, 'Source'],
      reason: `A field with the source ${field.Source} cannot be ${role === 'identifying' ? 'an' : 'a'} ${role} field.`,
      resolution: role === 'data' ? 'Use a source such as PropertyId.' : 'Use Id, Name, Metadata or Tags.',
    };
  } else if (isKeyed(field) && !field.Keys.length) {
    yield { path: [...path, 'Keys'], reason: `The source ${field.Source} needs a key.`, resolution: 'Add one.' };
  }
}

function* queryFlaws({ Queries }: DataView): Generator<Flaw> {
  const seen = new Set<string>();
  for (const [i, { Id, Kind, Value, SourceKind, SourceId }] of Queries.entries()) {
    if (!Id.trim() || seen.has(fold(Id))) {
      const reason = Id.trim() ? `Another query has the id ${quoted(Id)}.` : 'The id is blank.';
      yield { path: ['Queries', i, 'Id'], reason, resolution: 'Give each query an id of its own.' };
    }
    seen.add(fold(Id));
    yield* flawsOf(['Queries', i, 'Value'], () => parseQuery(Value ?? '', Kind));
    if (SourceKind && SourceKind !== 'Default' && !SourceId?.trim()) {
      const reason = `The query does not say which ${SourceKind.toLowerCase()} to search.`;
      yield { path: ['Queries', i, 'SourceId'], reason, resolution: 'Give its id.' };
    }
  }
}

function* indexFlaws(view: DataView): Generator<Flaw> {
  if (view.IndexField?.Label?.trim() === '') {
    yield { path: ['IndexField', 'Label'], reason: 'The label is blank.', resolution: 'Give one, or leave it out.' };
  }
  if (!VIEW_INDEX_CODES.includes(view.IndexTypeCode)) {
    const resolution = `Use one of: ${VIEW_INDEX_CODES.join(', ')}.`;
    yield { path: ['IndexTypeCode'], reason: `${view.IndexTypeCode} cannot index a view.`, resolution };
    return;
  }
  const type = valueType(view.IndexTypeCode);
  for (const name of ['DefaultStartIndex', 'DefaultEndIndex'] as const) {
    yield* flawsOf([name], () => view[name] && readKey(view[name], type));
  }
  yield* flawsOf(['DefaultInterval'], () => view.DefaultInterval && checkInterval(view.DefaultInterval, type));
}

function* viewFlaws(view: DataView): Generator<Flaw> {
  const badId = view.Id !== undefined && idFlaw(view.Id, MAX_VIEW_ID_LENGTH);
  if (badId) yield { path: ['Id'], reason: `The id ${badId}.`, resolution: idRule(MAX_VIEW_ID_LENGTH) };
  yield* queryFlaws(view);
  const queryIds = new Set(view.Queries.map(({ Id }) => fold(Id)));
  for (const [i, set] of view.DataFieldSets.entries()) {
    const path = ['DataFieldSets', i];
    if (!queryIds.has(fold(set.QueryId))) {
      const reason = `There is no query ${quoted(set.QueryId)}.`;
      yield { path: [...path, 'QueryId'], reason, resolution: 'Name one of the ids under Queries.' };
    }
    for (const [j, field] of set.DataFields.entries()) yield* fieldFlaws(field, 'data', [...path, 'DataFields', j]);
    if (set.IdentifyingField) yield* fieldFlaws(set.IdentifyingField, 'identifying', [...path, 'IdentifyingField']);
  }
  for (const [i, field] of view.GroupingFields.entries()) yield* fieldFlaws(field, 'grouping', ['GroupingFields', i]);
  yield* indexFlaws(view);
  yield* optionFlaws(view);
}

function withDirection(field: Field): Field {
  if (field.SummaryType === 'None') return { ...field, SummaryDirection: undefined };
  return { ...field, SummaryDirection: field.SummaryDirection === 'Backward' ? 'Backward' : 'Forward' };
}

function withDefaults(view: DataView): DataView {
  return {
    Id: view.Id,
    Name: view.Name ?? view.Id,
    ...view,
    IndexField: newField('NotApplicable', { Label: view.IndexField?.Label ?? DEFAULT_INDEX_LABEL }),
    DataFieldSets: view.DataFieldSets.map((set) => ({ ...set, DataFields: set.DataFields.map(withDirection) })),
  };
}

/** A definition with its defaults, or everything for which it would be refused. */
export function checkDefinition(input: unknown): { view?: DataView; flaws: Flaw[] } {
  const { value, flaws } = readLeniently(dataViewSchema, input);
  if (!flaws.length) flaws.push(...viewFlaws(value));
  return flaws.length ? { flaws } : { view: withDefaults(value), flaws };
}

export function readDefinition(input: unknown): DataView {
  const { view, flaws } = checkDefinition(input);
  refuseFlaws(flaws);
  return view!;
}
