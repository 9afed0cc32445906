import { readDefinition } from '../engine/definition/definition';
import { formatInstant, parseInstant } from '../engine/time/instant';
import { Fault, outcomeOf } from '../model/fault';
import type { Pushed } from '../model/remote';
import { type DataView, type SavedView, definitionText, withoutOptions } from '../model/view';
import { urlIn } from './address';
import type { Service } from './service';

/** A definition's text in a form for comparing. The service spells out defaults and writes times in its own way. */
function comparableText(view: DataView, Id: string): string {
  const time = (text: string | undefined) => {
    const instant = view.IndexTypeCode.startsWith('DateTime') && parseInstant(text ?? '');
    return instant ? formatInstant(instant, instant.offset || undefined) : text || undefined;
  };
  return definitionText({
    ...withoutOptions(view),
    Id,
    Description: view.Description || undefined,
    Queries: view.Queries.map((query) =>
      (query.SourceKind ?? 'Default') === 'Default' ? { ...query, SourceKind: undefined, SourceId: undefined } : query,
    ),
    DefaultStartIndex: time(view.DefaultStartIndex),
    DefaultEndIndex: time(view.DefaultEndIndex),
  });
}

/** How the service's view with this id stands to ours. It writes nothing. */
export async function compareWithService(service: Service, view: SavedView): Promise<Pushed> {
  const Ours = comparableText(view, view.Id);
  const answer = await service.send('GET', urlIn(service.address, ['DataViews', view.Id]));
  if (answer.status === 404) return { Outcome: 'Missing', Theirs: '', Ours };
  const theirs = service.transport.json(answer);
  const normalised = outcomeOf(() => comparableText(readDefinition(theirs), view.Id));
  // A definition that we cannot read is shown as it is.
  const Theirs = normalised instanceof Fault ? `${JSON.stringify(theirs, null, 2)}\n` : normalised;
  return { Outcome: Theirs === Ours ? 'Same' : 'Different', Theirs, Ours };
}

/** Creates the view. A different one is replaced only if `mayReplace` accepts its text. */
export async function push(
  service: Service,
  view: SavedView,
  mayReplace: (theirs: string) => boolean,
): Promise<Pushed> {
  const write = (method: 'POST' | 'PUT') =>
    service.send(method, urlIn(service.address, ['DataViews', view.Id]), definitionText(view));
  let seen = await compareWithService(service, view);
  if (seen.Outcome === 'Missing') {
    const answer = await write('POST');
    if (answer.status === 201 || answer.status === 200) return { ...seen, Outcome: 'Created' };
    // The view was created meanwhile, perhaps by our own first try. The service answers 409 if it differs, else 302,
    // which a browser reports as 0.
    if ([302, 0, 409].includes(answer.status)) seen = await compareWithService(service, view);
    if (seen.Outcome === 'Missing') throw service.transport.refusal(answer);
  }
  if (seen.Outcome === 'Same' || !mayReplace(seen.Theirs)) return seen;
  service.transport.json(await write('PUT'));
  return { ...seen, Outcome: 'Replaced' };
}
