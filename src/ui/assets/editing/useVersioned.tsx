import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type * as z from 'zod/mini';
import { Fault } from '../../../model/fault';
import { readAs } from '../../../model/lenient';
import { pathIn, request } from '../../client/request';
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

async function versionOf<S extends z.core.$ZodType>(schema: S, response: Response): Promise<Version<z.output<S>>> {
  // Digits that a double would lose travel as text, which the routes read back as numbers.
  const body = JSON.parse((await response.text()).replace(/"Value":(-?\d{16,})(?=[,}])/g, '"Value":"$1"')) as unknown;
  return { value: readAs(schema, body), tag: response.headers.get('ETag') ?? '' };
}

export function useStored<S extends z.core.$ZodType>(schema: S, collection: string, id: string | undefined) {
  const namespace = useNamespace();
  return useQuery({
    queryKey: ['data', namespace, collection, id],
    queryFn: async () => versionOf(schema, await request(pathIn(namespace, collection, id!))),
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
export function useVersioned<S extends z.core.$ZodType<{ Id?: string }>>(
  schema: S,
  collection: string,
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

  const send = async (tag: string | undefined) => {
    const id = (tag === undefined ? draft.value.Id?.trim() : base.value.Id) ?? '';
    const path = id ? pathIn(namespace, collection, id) : pathIn(namespace, collection);
    const headers: Record<string, string> = tag ? { 'If-Match': tag } : {};
    let response = await request(path, {
      method: tag === undefined ? 'POST' : 'PUT',
      headers,
      body: id ? draft.text : { ...draft.value, Id: undefined },
    });
    if (response.status === 302) response = await request(path);
    const saved = await versionOf(schema, response);
    adopt(saved);
    notify(`Saved ${saved.value.Id}.`);
    onSaved(saved.value.Id!);
  };

  const showConflict = async () => {
    const theirs = await request(pathIn(namespace, collection, base.value.Id!)).then(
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
