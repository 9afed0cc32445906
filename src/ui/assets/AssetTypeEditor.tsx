import { Table2 } from 'lucide-react';
import { useState } from 'react';
import { type AssetTypeInput, assetTypeSchema } from '../../model/asset';
import { useTypes } from '../catalog/useTypes';
import { ask } from '../client/request';
import { Button } from '../kit/controls/Button';
import { Dialog, openDialog } from '../kit/controls/Dialog';
import { Checkbox, Select, TextInput } from '../kit/controls/inputs';
import { Form } from '../kit/controls/ListPage';
import { RowsEditor } from '../kit/controls/RowsEditor';
import { reportFailure } from '../kit/controls/toasts';
import { useNamespace } from '../state/route';
import { MetadataRows, NamingFields, StatusFields } from './editing/forms';
import { makeView } from './editing/make-view';
import { ResourceEditor } from './editing/ResourceEditor';
import { type Version, useVersioned } from './editing/useVersioned';

function DeleteTypeDialog({ namespace, id }: { namespace: string; id: string }) {
  const [deleteAssets, setDeleteAssets] = useState(false);
  const run = () => ask('DELETE AssetTypes/:id', { path: { namespace, id }, query: { deleteAssets } });
  return (
    <Dialog title={`Delete the asset type ${id}?`} action={{ label: 'Delete', run, danger: true }}>
      <Checkbox value={deleteAssets} onChange={setDeleteAssets}>
        Delete its assets too
      </Checkbox>
    </Dialog>
  );
}

export function AssetTypeEditor({
  stored,
  onSaved,
}: {
  stored: Version<AssetTypeInput>;
  onSaved: (id: string) => void;
}) {
  const namespace = useNamespace();
  const { draft, save, isNew } = useVersioned(assetTypeSchema, 'AssetTypes', stored, onSaved);
  const typeIds = useTypes().flatMap(({ Id, SdsTypeCode }) => (SdsTypeCode === 'Object' ? [Id] : []));
  const type = draft.value;
  const { Id: id = '', Name: name = id } = stored.value;
  const change = (part: Partial<AssetTypeInput>) => draft.setValue({ ...type, ...part });
  return (
    <ResourceEditor
      title={isNew ? 'New asset type' : id}
      tools={
        !isNew && (
          <Button icon={Table2} onPress={() => reportFailure(makeView(namespace, 'AssetTypes', id, name))}>
            Make a view
          </Button>
        )
      }
      json={{ ...draft.editor, label: 'Asset type as JSON', schemaName: 'asset-type' }}
      fault={draft.fault}
      canSave={draft.changed}
      save={save}
      remove={isNew ? undefined : () => openDialog(<DeleteTypeDialog namespace={namespace} id={id} />)}
    >
      <Form>
        <NamingFields value={type} isNew={isNew} onChange={change} />
        <RowsEditor
          caption="Stream references"
          noun="reference"
          headings={['Name', 'Stream type']}
          rows={type.TypeReferences}
          onChange={(TypeReferences) => change({ TypeReferences })}
          blank={() => ({ StreamReferenceName: '', TypeId: typeIds[0] ?? '' })}
          cells={(row, set, label) => [
            <TextInput
              aria-label={label('Name')}
              value={row.StreamReferenceName ?? ''}
              onChange={(StreamReferenceName) => set({ StreamReferenceName })}
            />,
            <Select
              aria-label={label('Type')}
              value={row.TypeId}
              options={[...new Set([...typeIds, row.TypeId])]}
              onChange={(TypeId) => set({ TypeId })}
            />,
          ]}
        />
        <MetadataRows
          caption="Metadata, with the values that assets inherit"
          rows={type.Metadata}
          onChange={(Metadata) => change({ Metadata })}
        />
        <StatusFields
          status={type.Status}
          references={type.TypeReferences.flatMap(({ StreamReferenceId: Id, StreamReferenceName: Name }) =>
            Id ? [[Id, Name ?? Id]] : [],
          )}
          onChange={(Status) => change({ Status })}
        />
      </Form>
    </ResourceEditor>
  );
}
