import * as z from 'zod/mini';
import { readDefinition } from '../../engine/definition/definition';
import { accessListOf, setAccess } from '../../engine/store/access';
import { putView, removeView } from '../../engine/store/views';
import type { Namespace } from '../../engine/store/workspace';
import type { OpenView } from '../../model/designer';
import { Fault, faultOf } from '../../model/fault';
import { parseJson, sameJson } from '../../model/json';
import { readAs } from '../../model/lenient';
import { quoted, sameText } from '../../model/text';
import type { Call, Route } from '../http/call';
import { json } from '../http/respond';

const saving = z.object({ Text: z.string(), Base: z.unknown() });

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

/** Saves what an editor holds: as the view when it can be one, else beside it. `Base` is what the editor last saw. */
function save(call: Call): Response {
  const { namespace } = call;
  const { Text, Base } = readAs(saving, call.json());
  if (!namespace.views.find(call.id) || !sameJson(openView(namespace, call.id), Base)) {
    throw new Fault(412, `The view ${quoted(call.id)} has been changed elsewhere.`, 'Save yours under another id.');
  }
  let { id } = call;
  const fault = faultOf(() => (id = saveDefinition(namespace, id, Text)));
  if (fault) namespace.drafts.set(id, { Id: id, Text });
  return json({ ...openView(namespace, id), Refusal: fault && `${fault.message} ${fault.resolution}` });
}

export const draftRoutes: Route[] = [
  ['GET', 'Designer/Drafts/:id', ({ namespace, id }) => json(openView(namespace, id))],
  ['PUT', 'Designer/Drafts/:id', save],
];
