import { Table2 } from 'lucide-react';
import { useState } from 'react';
import { type AssetTypeInput, assetTypeSchema } from '../../model/asset';
import type { QueryReport } from '../../model/designer';
import { setRange } from '../../model/edits';
import { isProperty, newField, newView } from '../../model/view';
import { ask, pathIn, request } from '../client/request';
import { Form } from '../controls/Browser';
import { Button } from '../controls/Button';
import { Dialog, openDialog } from '../controls/Dialog';
import { Check, Select, TextInput } from '../controls/inputs';
import { RowsEditor } from '../controls/RowsEditor';
import { attempt } from '../controls/toasts';
import { useTypes } from '../data/types';
import { fetchExtent } from '../preview/range';
import { useNamespace } from '../shell/route';
import { openAsNew } from '../views/actions';
import { MetadataRows, NamingFields, StatusFields } from './forms';
import { ResourceEditor } from './ResourceEditor';
import { type Version, useVersioned } from './useVersioned';

/** Makes and opens a view with rows for each asset of a type, and a column for each reference. */
async function makeView(namespace: string, id: string, name: string): Promise<void> {
  const Queries = [{ Id: 'assets', Kind: 'Asset' as const, Value: `AssetTypeId:"${id.replace(/["\\]/g, '\\$&')}"` }];
  const { Offers } = await ask<QueryReport>(pathIn(namespace, 'Designer', 'Query'), {
    body: { Queries },
    query: { offers: true },
  });
  const properties = Offers.map(({ Field }) => Field).filter(isProperty);
  const hasValue = new Set(
    properties.filter(({ Keys }) => Keys[0] === 'Value').map(({ StreamReferenceNames }) => StreamReferenceNames[0]),
  );
  const DataFields = properties
    .filter(({ Keys, StreamReferenceNames }) => Keys[0] === 'Value' || !hasValue.has(StreamReferenceNames[0]))
    .map((field) => ({
      ...field,
      Label: field.Keys[0] === 'Value' ? '{StreamReferenceName}' : '{StreamReferenceName} {Key}',
    }));
  const view = newView('assets', {
    Queries,
    GroupingFields: [newField('Id', { Label: 'Asset' })],
    DataFieldSets: [{ QueryId: 'assets', DataFields }],
  });
  await openAsNew(setRange(view, (await fetchExtent(namespace, view)) ?? {}), `${name} assets`);
}

function DeleteDialog({ id, path }: { id: string; path: string }) {
  const [deleteAssets, setDeleteAssets] = useState(false);
  const run = () => request(path, { method: 'DELETE', query: { deleteAssets } });
  return (
    <Dialog title={`Delete the asset type ${id}?`} action={{ label: 'Delete', run, danger: true }}>
      <Check value={deleteAssets} onChange={setDeleteAssets}>
        Delete its assets too
      </Check>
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
          <Button icon={Table2} onPress={() => attempt(makeView(namespace, id, name))}>
            Make a view
          </Button>
        )
      }
      json={{ ...draft.editor, label: 'Asset type as JSON', schema: 'asset-type' }}
      fault={draft.fault}
      canSave={draft.changed}
      save={save}
      remove={isNew ? undefined : () => openDialog(<DeleteDialog id={id} path={pathIn(namespace, 'AssetTypes', id)} />)}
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
