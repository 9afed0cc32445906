import type { QueryReport } from '../../model/designer';
import { setRange } from '../../model/edits';
import { isProperty, newField, newView } from '../../model/view';
import { ask, pathIn } from '../client/request';
import { fetchExtent } from '../preview/range';
import { openAsNew } from '../views/actions';

export const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Makes and opens a view with rows for each asset that a query finds, and a column for each reference. */
export async function makeView(namespace: string, Value: string, name: string): Promise<void> {
  const Queries = [{ Id: 'assets', Kind: 'Asset' as const, Value }];
  const { Offers } = await ask<QueryReport>(pathIn(namespace, 'Designer', 'Query'), {
    body: { Queries },
    query: { offers: true },
  });
  const properties = Offers.map(({ Field }) => Field).filter(isProperty);
  const hasValue = new Set(
    properties.filter(({ Keys }) => Keys[0] === 'Value').map(({ StreamReferenceNames }) => StreamReferenceNames[0]),
  );
  const DataFields = properties
    .filter(({ Keys, StreamReferenceNames }) => Keys[0] === 'Value' || !hasValue.has(StreamReferenceNames[0]))
    .map((field) => ({
      ...field,
      Label: field.Keys[0] === 'Value' ? '{StreamReferenceName}' : '{StreamReferenceName} {Key}',
    }));
  const view = newView('assets', {
    Queries,
    GroupingFields: [newField('Id', { Label: 'Asset' })],
    DataFieldSets: [{ QueryId: 'assets', DataFields }],
  });
  await openAsNew(setRange(view, (await fetchExtent(namespace, view)) ?? {}), `${name} assets`);
}
