import { getLocation, parse } from 'jsonc-parser';
import type { Path } from '../../../model/fault';
import { isList, isObject, member } from '../../../model/json';
import { distinct, fold, sameText } from '../../../model/text';
import { type DataView, LABEL_TOKENS, withoutOptions } from '../../../model/view';
import { ask } from '../../client/request';
import { rangeOf } from '../../kit/json/JsonEditor';
import { monaco } from '../../kit/json/monaco';
import { queryBody } from '../../state/answers';
import { currentView, useEditing } from '../../state/draft';

function valueAt(root: unknown, path: Path): unknown {
  let value = root;
  for (const step of path) {
    if (isList(value)) value = value[Number(step)];
    else if (isObject(value)) value = member(value, String(step));
    else return undefined;
  }
  return value;
}

/** The keys or references that the items really have, for the field at a path. The text may be half typed. */
async function realKeys(text: string, fieldPath: Path, list: 'Keys' | 'StreamReferenceNames'): Promise<string[]> {
  const root: unknown = parse(text);
  const view = currentView();
  const source = valueAt(root, [...fieldPath, 'Source']);
  const queryId = valueAt(root, [...fieldPath.slice(0, 2), 'QueryId']);
  const queries = view.Queries.filter(({ Id }) => typeof queryId !== 'string' || sameText(Id, queryId));
  const path = { namespace: useEditing.getState().namespace };
  const reports = await Promise.all(
    queries.map((query) => ask('POST Designer/Query', { path, body: queryBody(query, view), query: { offers: true } })),
  );
  const fields = reports.flatMap(({ Offers }) => Offers.map(({ Field }) => Field));
  return distinct(
    fields
      .filter(({ Source }) => typeof source !== 'string' || sameText(Source, source))
      .flatMap((field) => field[list]),
  );
}

/** The columns of the view itself, which its options may name. */
async function viewColumnNames(): Promise<string[]> {
  const path = { namespace: useEditing.getState().namespace };
  const body: DataView = { ...withoutOptions(currentView()), Shape: 'Standard' };
  const { Columns } = await ask('POST Designer/Outline', { path, body });
  return Columns.filter(({ Kind }) => Kind === 'DataField').map(({ Id }) => Id);
}

/** The keys, references, query ids or columns that may stand at a path. */
async function namesAt(text: string, path: Path): Promise<string[]> {
  const list = (['Keys', 'StreamReferenceNames'] as const).find((name) => sameText(name, String(path.at(-2))));
  if (list) return realKeys(text, path.slice(0, -2), list);
  const name = String(path.at(-1));
  if (sameText(name, 'From') || sameText(name, 'RowsOf')) return viewColumnNames();
  return sameText(name, 'QueryId') ? currentView().Queries.map(({ Id }) => Id) : [];
}

/** Completes what the schema cannot know: keys, references, query ids, columns and label tokens. */
export function viewCompletions(own: monaco.editor.ITextModel | null): monaco.languages.CompletionItemProvider {
  const kind = monaco.languages.CompletionItemKind.Value;
  return {
    triggerCharacters: ['"', '{'],
    async provideCompletionItems(model, position) {
      const text = model.getValue();
      const offset = model.getOffsetAt(position);
      const { path, previousNode, isAtPropertyKey } = getLocation(text, offset);
      if (model !== own || isAtPropertyKey) return { suggestions: [] };
      const last = fold(String(path.at(-1)));
      const inText = previousNode?.type === 'string' && offset <= previousNode.offset + previousNode.length;
      const opened = /\{\w*$/.exec(text.slice(Math.max(0, offset - 40), offset))?.[0];
      if (last === 'LABEL' && inText && opened && !sameText(String(path[0]), 'Designer')) {
        const range = rangeOf(model, {
          offset: offset - opened.length,
          length: opened.length + Number(text[offset] === '}'),
        });
        const tokens = Object.entries(LABEL_TOKENS);
        return {
          suggestions: tokens.map(([name, detail]) => ({
            label: `{${name}}`,
            insertText: `{${name}}`,
            detail,
            kind,
            range,
          })),
        };
      }
      const names = await namesAt(text, path);
      const range = rangeOf(model, inText ? previousNode : { offset, length: 0 });
      const quoted = (name: string) => ({ insertText: JSON.stringify(name), filterText: JSON.stringify(name) });
      return { suggestions: names.map((name) => ({ label: name, ...quoted(name), kind, range })) };
    },
  };
}
