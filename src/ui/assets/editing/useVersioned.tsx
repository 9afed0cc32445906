import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type * as z from 'zod/mini';
import type { AssetInput, AssetTypeInput } from '../../../model/asset';
import { Fault } from '../../../model/fault';
import { exactJson } from '../../../model/json';
import { readAs } from '../../../model/lenient';
import { askWithHeaders } from '../../client/request';
import { Button } from '../../kit/controls/Button';
import { Dialog, closeDialog, openDialog } from '../../kit/controls/Dialog';
import { notify } from '../../kit/controls/toasts';
import { prettyJson, useJsonDraft } from '../../kit/json/useJsonDraft';
import { useNamespace } from '../../state/route';
import styles from './Editing.module.css';

export interface Version<T> {
  value: T;
  /** None for one that is not stored yet. */
  tag?: string;
}

type Collection = 'Assets' | 'AssetTypes';

function versionOf<S extends z.core.$ZodType>(
  schema: S,
  { answer, headers }: { answer: unknown; headers: Headers },
): Version<z.output<S>> {
  // Digits that a double would lose travel as text, which the routes read back as numbers.
  const text = exactJson(answer).replace(/"Value":(-?\d{16,})(?=[,}])/g, '"Value":"$1"');
  return { value: readAs(schema, JSON.parse(text)), tag: headers.get('ETag') ?? '' };
}

const fetchStored = (collection: Collection, namespace: string, id: string) =>
  askWithHeaders(`GET ${collection}/:id`, { path: { namespace, id } });

export function useStored<S extends z.core.$ZodType>(schema: S, collection: Collection, id: string | undefined) {
  const namespace = useNamespace();
  return useQuery({
    queryKey: ['data', namespace, collection, id],
    queryFn: async () => versionOf(schema, await fetchStored(collection, namespace, id!)),
    enabled: id !== undefined,
  });
}

const Versions = ({ stored, mine }: { stored: string; mine: string }) => (
  <div className={styles.versions}>
    {Object.entries({ Stored: stored, Mine: mine }).map(([name, text]) => (
      <div key={name}>
        <h3>{name}</h3>
        <pre tabIndex={0}>{text}</pre>
      </div>
    ))}
  </div>
);

/** Edits a resource that has versions. Without edits it follows the store; with them, a stale save offers both versions. */
export function useVersioned<S extends z.core.$ZodType<AssetInput | AssetTypeInput>>(
  schema: S,
  collection: Collection,
  stored: Version<z.output<S>>,
  onSaved: (id: string) => void,
) {
  const namespace = useNamespace();
  const [base, setBase] = useState(stored);
  const [seen, setSeen] = useState(stored);
  const draft = useJsonDraft(schema, base.value);
  const adopt = (version: Version<z.output<S>>) => {
    setBase(version);
    draft.setValue(version.value);
  };
  if (stored !== seen) {
    setSeen(stored);
    if (!draft.changed) adopt(stored);
  }

  const create = async () => {
    const id = draft.value.Id?.trim();
    if (!id)
      return askWithHeaders(`POST ${collection}`, { path: { namespace }, body: { ...draft.value, Id: undefined } });
    const created = await askWithHeaders(`POST ${collection}/:id`, { path: { namespace, id }, bodyText: draft.text });
    // There is no answer if an identical one was stored already.
    return created.answer ? created : fetchStored(collection, namespace, id);
  };

  const replace = (tag: string) =>
    askWithHeaders(
      `PUT ${collection}/:id`,
      { path: { namespace, id: base.value.Id ?? '' }, bodyText: draft.text },
      { headers: tag ? { 'If-Match': tag } : {} },
    );

  const send = async (tag: string | undefined) => {
    const response = tag === undefined ? await create() : await replace(tag);
    const saved = versionOf(schema, response);
    adopt(saved);
    notify(`Saved ${saved.value.Id}.`);
    onSaved(saved.value.Id!);
  };

  const showConflict = async () => {
    const theirs = await fetchStored(collection, namespace, base.value.Id!).then(
      (response) => versionOf(schema, response),
      () => undefined,
    );
    const take = () => {
      if (theirs) adopt(theirs);
      closeDialog();
    };
    openDialog(
      <Dialog
        wide
        title="It was changed while you edited it"
        action={{ label: 'Save mine', run: () => send(theirs?.tag ?? '') }}
        extra={theirs && <Button onPress={take}>Take the stored one</Button>}
      >
        <Versions stored={theirs ? prettyJson(theirs.value) : 'It has been deleted.'} mine={draft.text} />
      </Dialog>,
    );
  };

  const save = () =>
    send(base.tag).catch((error: unknown) => {
      if (error instanceof Fault && error.status === 412) return showConflict();
      throw error;
    });
  return { draft, save, isNew: base.tag === undefined };
}
