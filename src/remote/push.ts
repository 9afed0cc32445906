import { readDefinition } from '../engine/definition/definition';
import { formatInstant, parseInstant } from '../engine/time/instant';
import { faultOf } from '../model/fault';
import type { Pushed } from '../model/remote';
import { type DataView, type SavedView, definitionText, withoutOptions } from '../model/view';
import { urlIn } from './address';
import type { Service } from './service';

/** The service answers with defaults spelled out and times in its own way, which is no difference. */
function plainText(view: DataView, Id: string): string {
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
export async function lookAt(service: Service, view: SavedView): Promise<Pushed> {
  const Ours = plainText(view, view.Id);
  const answer = await service.send('GET', urlIn(service.address, ['DataViews', view.Id]));
  if (answer.status === 404) return { Outcome: 'Missing', Theirs: '', Ours };
  const theirs = service.wire.json(answer);
  // One that we cannot read is shown as it is.
  let Theirs = `${JSON.stringify(theirs, null, 2)}\n`;
  faultOf(() => (Theirs = plainText(readDefinition(theirs), view.Id)));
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
  let seen = await lookAt(service, view);
  if (seen.Outcome === 'Missing') {
    const answer = await write('POST');
    if (answer.status === 201 || answer.status === 200) return { ...seen, Outcome: 'Created' };
    // Someone, perhaps our own first try, got there first: 302 for an identical view, which a browser shows as 0.
    if ([302, 0, 409].includes(answer.status)) seen = await lookAt(service, view);
    if (seen.Outcome === 'Missing') throw service.wire.refusal(answer);
  }
  if (seen.Outcome === 'Same' || !mayReplace(seen.Theirs)) return seen;
  service.wire.json(await write('PUT'));
  return { ...seen, Outcome: 'Replaced' };
}
