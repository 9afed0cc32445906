import { useState } from 'react';
import type { OmfEffect } from '../../model/designer';
import { outcomeOf } from '../../model/fault';
import { isList, isObject, member, parseJson } from '../../model/json';
import { counted, distinct, formatCount } from '../../model/text';
import { ask } from '../client/request';
import { Row } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { Labelled, Select, TextArea, TextInput } from '../kit/controls/inputs';
import { Notice } from '../kit/controls/notices';
import { useNamespace } from '../state/route';

const WRITES = {
  update: 'Insert or replace',
  insert: 'Insert; refuse an index that is stored',
  replace: 'Replace; refuse an index that is not stored',
  patch: 'Change only the properties given',
};
type Write = keyof typeof WRITES;
type Kind = 'events' | 'type' | 'container' | 'data';

const KINDS: [Kind, string][] = [
  ['events', 'Events of one stream'],
  ['type', 'OMF types'],
  ['container', 'OMF containers'],
  ['data', 'OMF data'],
];

function entriesIn(text: string) {
  const value = outcomeOf(() => parseJson(text));
  return (isList(value) ? value : []).filter(isObject);
}

function likelyKind(text: string): Kind | undefined {
  const [first] = entriesIn(text);
  if (!first) return undefined;
  const has = (...names: string[]) => names.some((name) => member(first, name) !== undefined);
  if (has('values') && has('containerid', 'typeid')) return 'data';
  if (!has('id')) return 'events';
  if (has('typeid')) return 'container';
  return has('enum', 'properties', 'classification') ? 'type' : 'events';
}

function sendEvents(path: { namespace: string; id: string }, write: Write, bodyText: string) {
  switch (write) {
    case 'insert':
      return ask('POST Streams/:id/Data', { path, bodyText });
    case 'update':
      return ask('PUT Streams/:id/Data', { path, bodyText });
    case 'replace':
      return ask('PUT Streams/:id/Data', { path, query: { allowCreate: false }, bodyText });
    case 'patch': {
      const propertyIds = distinct(entriesIn(bodyText).flatMap(Object.keys));
      // An empty parameter would count as missing, and the fault would name it and not the text.
      return ask('PATCH Streams/:id/Data', { path, query: { select: propertyIds.join(',') || ',' }, bodyText });
    }
  }
}

async function writeEvents(namespace: string, id: string, write: Write, text: string): Promise<string[]> {
  const path = { namespace, id };
  const count = async () => (await ask('GET Designer/Streams/:id', { path })).EventCount;
  const before = await count();
  const entries = entriesIn(text);
  await sendEvents(path, write, text);
  const added = (await count()) - before;
  return [`${id}: ${counted(added, 'event')} added and ${formatCount(entries.length - added)} changed.`];
}

function effectText({ kind, id, outcome, count, reason }: OmfEffect): string {
  if (outcome === 'skipped') return `Skipped ${id}: ${reason ?? ''}.`;
  if (kind === 'events') return `${id}: ${counted(count, 'event')} ${outcome === 'deleted' ? 'removed' : 'written'}.`;
  return `The ${kind} ${id} ${outcome === 'same' ? 'is there already' : `was ${outcome}`}.`;
}

const LINES_SHOWN = 20;

const Effects = ({ lines }: { lines: readonly string[] }) => (
  <Notice tone="good">
    {lines.slice(0, LINES_SHOWN).map((line, i) => (
      <p key={i}>{line}</p>
    ))}
    {lines.length > LINES_SHOWN && <p>And {formatCount(lines.length - LINES_SHOWN)} more.</p>}
    {!lines.length && 'The message is empty.'}
  </Notice>
);

export function PasteDialog({ streamId = '' }: { streamId?: string }) {
  const namespace = useNamespace();
  const [text, setText] = useState('');
  const [kind, setKind] = useState<Kind>('events');
  const [id, setId] = useState(streamId);
  const [write, setWrite] = useState<Write>('update');
  const [action, setAction] = useState('create');
  const [done, setDone] = useState<string[]>();
  const run = async () => {
    setDone(undefined);
    if (kind === 'events') return setDone(await writeEvents(namespace, id, write, text));
    const effects = await ask(
      'POST Designer/Omf',
      { path: { namespace }, bodyText: text },
      { headers: { messagetype: kind, action } },
    );
    setDone(effects.map(effectText));
  };
  const pasted = (value: string) => {
    setText(value);
    setKind(likelyKind(value) ?? kind);
  };
  const disabled = !text.trim() || (kind === 'events' && !id.trim());
  return (
    <Dialog
      wide
      title="Paste events or an OMF message"
      closeLabel="Close"
      action={{ label: 'Write', run, disabled, stays: true }}
    >
      <Labelled label="JSON">
        <TextArea
          autoFocus
          rows={12}
          value={text}
          onChange={pasted}
          placeholder={'[{ "Timestamp": "2024-06-03T14:30:00Z", "Value": 12.5 }]'}
        />
      </Labelled>
      <Row>
        <Labelled label="It holds">
          <Select value={kind} options={KINDS} onChange={setKind} />
        </Labelled>
        {kind === 'events' && (
          <Labelled label="Stream">
            <TextInput value={id} onChange={setId} />
          </Labelled>
        )}
        <Labelled label="Kind of write">
          {kind === 'events' ? (
            <Select
              value={write}
              options={Object.entries(WRITES).map(([name, words]) => [name as Write, words])}
              onChange={setWrite}
            />
          ) : (
            <Select
              value={action}
              options={[
                ['create', 'Create'],
                ['update', 'Update'],
                ['delete', 'Delete'],
              ]}
              onChange={setAction}
            />
          )}
        </Labelled>
      </Row>
      {done && <Effects lines={done} />}
    </Dialog>
  );
}
