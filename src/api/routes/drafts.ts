import type { SavedDraft } from '../../contract/parts/answers';
import { type DraftBody, draftSchema } from '../../contract/parts/bodies';
import { readDefinition } from '../../engine/definition/definition';
import { accessListOf, setAccess } from '../../engine/store/access-lists';
import { putView, removeView } from '../../engine/store/view-writes';
import type { Namespace } from '../../engine/store/workspace';
import type { OpenView } from '../../model/designer';
import { Fault, outcomeOf } from '../../model/fault';
import { parseJson, sameJson } from '../../model/json';
import { quoted, sameText } from '../../model/text';
import type { CallById } from '../http/call';
import type { Handlers } from '../http/handler';
import { type Reply, json } from '../http/respond';

const openView = ({ views, drafts }: Namespace, id: string): OpenView => ({
  View: views.get(id),
  Text: drafts.find(id)?.Text,
});

/** Saves the text as the view, under a new id if it has one. */
function saveDefinition(namespace: Namespace, id: string, text: string): string {
  const view = readDefinition(parseJson(text));
  const Id = view.Id ?? id;
  if (!sameText(Id, id) && namespace.views.find(Id)) {
    throw new Fault(409, `Another view has the id ${quoted(Id)}.`, 'Choose another id.');
  }
  const access = accessListOf(namespace, 'views', id);
  removeView(namespace, id);
  putView(namespace, { ...view, Id, Name: view.Name ?? Id }, true);
  setAccess(namespace, 'views', Id, access);
  return Id;
}

/** Saves what an editor holds: as the view when it can be one, else beside it. */
function save(call: CallById<unknown, DraftBody>): Reply<SavedDraft> {
  const { namespace } = call;
  const { id } = call.path;
  const { Text, Base } = call.bodyAs(draftSchema);
  if (!namespace.views.find(id) || !sameJson(openView(namespace, id), Base)) {
    throw new Fault(412, `The view ${quoted(id)} has been changed elsewhere.`, 'Save yours under another id.');
  }
  const outcome = outcomeOf(() => saveDefinition(namespace, id, Text));
  if (!(outcome instanceof Fault)) return json(openView(namespace, outcome));
  namespace.drafts.set(id, { Id: id, Text });
  return json({ ...openView(namespace, id), Refusal: `${outcome.message} ${outcome.resolution}` });
}

export const draftRoutes = {
  'GET Designer/Drafts/:id': ({ namespace, path: { id } }) => json(openView(namespace, id)),
  'PUT Designer/Drafts/:id': save,
} satisfies Partial<Handlers>;
