import { type Community, communitySchema } from '../../model/asset';
import { useNamespaces } from '../client/queries';
import { ask } from '../client/request';
import { Row } from '../kit/controls/arrange';
import { confirm } from '../kit/controls/Dialog';
import { Checkbox, Labelled, Select, TextInput } from '../kit/controls/inputs';
import { Form } from '../kit/controls/ListPage';
import { RowsEditor } from '../kit/controls/RowsEditor';
import { useJsonDraft } from '../kit/json/useJsonDraft';
import { useNamespace } from '../state/route';
import { ResourceEditor } from './editing/ResourceEditor';
import { StreamInput, StreamPalette } from './editing/StreamPalette';

export function CommunityEditor({
  stored,
  taken,
  onSaved,
}: {
  stored: Community | undefined;
  taken: (id: string) => boolean;
  onSaved: (id: string) => void;
}) {
  const namespace = useNamespace();
  const namespaces = useNamespaces().data?.map(({ Id }) => Id) ?? [];
  const draft = useJsonDraft(communitySchema, stored ?? { Paused: false, Streams: [] });
  const community = draft.value;
  const change = (part: Partial<Community>) => draft.setValue({ ...community, ...part });
  const id = stored?.Id ?? community.Id ?? '';
  const save = async () => {
    if (!stored && taken(id)) throw new Error(`There is a community ${id} already.`);
    await ask('PUT /Communities/:id', { path: { id }, bodyText: draft.text });
    onSaved(id);
  };
  return (
    <ResourceEditor
      title={stored ? id : 'New community'}
      note="A community shares streams from several namespaces. A query can search it."
      json={{ ...draft.editor, label: 'Community as JSON', schemaName: 'community' }}
      fault={draft.fault}
      canSave={draft.changed && !!id}
      save={save}
      remove={
        stored &&
        (() =>
          confirm(`Delete the community ${id}?`, 'Its streams stay where they are.', 'Delete', () =>
            ask('DELETE /Communities/:id', { path: { id } }),
          ))
      }
      streams={<StreamPalette />}
    >
      <Form>
        <Row>
          {(['Id', 'Name', 'Alias'] as const).map((name) => (
            <Labelled key={name} label={name}>
              <TextInput
                disabled={name === 'Id' && !!stored}
                value={community[name] ?? ''}
                onChange={(text) => change({ [name]: text || undefined })}
              />
            </Labelled>
          ))}
        </Row>
        <Checkbox value={community.Paused} onChange={(Paused) => change({ Paused })}>
          Paused: it shares nothing
        </Checkbox>
        <RowsEditor
          caption="Shared streams"
          noun="stream"
          headings={['Namespace', 'Stream']}
          rows={community.Streams}
          onChange={(Streams) => change({ Streams })}
          blank={() => ({ NamespaceId: namespace, StreamId: '' })}
          cells={(row, set, name) => [
            <Select
              aria-label={name('Namespace')}
              value={row.NamespaceId}
              options={[...new Set([...namespaces, row.NamespaceId])]}
              onChange={(NamespaceId) => set({ NamespaceId })}
            />,
            <StreamInput label={name('Id')} value={row.StreamId} onChange={(StreamId) => set({ StreamId })} />,
          ]}
        />
      </Form>
    </ResourceEditor>
  );
}
