import { Lock } from 'lucide-react';
import { type AssetInput, type AssetType, assetSchema } from '../../model/asset';
import { sameText } from '../../model/text';
import { editAccess } from '../access/AccessDialog';
import { useAnswer } from '../client/queries';
import { ask } from '../client/request';
import { Hint, PlainTable, Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { confirm } from '../kit/controls/Dialog';
import { CommitInput, Labelled, Select, TextInput } from '../kit/controls/inputs';
import { Form } from '../kit/controls/ListPage';
import { Notice } from '../kit/controls/notices';
import { RowsEditor } from '../kit/controls/RowsEditor';
import { go, useNamespace } from '../state/route';
import { AssetSources } from './AssetSources';
import { MetadataRows, NamingFields, StatusFields, valueText } from './editing/forms';
import { ResourceEditor } from './editing/ResourceEditor';
import { StreamInput, StreamPalette } from './editing/StreamPalette';
import { type Version, useVersioned } from './editing/useVersioned';

const TONES = { Good: 'good', Warning: 'warning', Bad: 'error', Unknown: 'info' } as const;

type Named = { Id?: string; Name?: string };
const isEntryOf = (entry: Named, id: string, name: string) =>
  entry.Id ? sameText(entry.Id, id) : sameText(entry.Name ?? '', name);

/** The stored asset's status, and those of its references that could not be resolved. */
function ResolvedStatus({ id }: { id: string }) {
  const path = { namespace: useNamespace(), id };
  const resolved = useAnswer('data', 'GET Assets/:id/Resolved', { path }).data;
  const status = useAnswer('data', 'GET Assets/:id/Status/Last', { path }).data;
  const definition = resolved?.Status?.Definition;
  const reference =
    resolved?.Streams.find(({ Id }) => sameText(Id, definition?.StreamReferenceId ?? ''))?.Name ??
    definition?.StreamReferenceId;
  const mappings = definition?.ValueStatusMappings?.map(({ Value, Status }) => `${valueText(Value)} is ${Status}`).join(
    ', ',
  );
  return (
    <>
      {definition && status && (
        <Notice tone={TONES[status.Status]}>
          <strong>
            Status: {status.Status}
            {status.DisplayName && `, ${status.DisplayName}`}.
          </strong>{' '}
          The last {definition.StreamPropertyId} of {reference} is {valueText(status.Value) || 'missing'}.{' '}
          <Hint>Mapping: {mappings}</Hint>
        </Notice>
      )}
      {resolved?.UnresolvedStreams.map(({ Id, Name, Reason }) => (
        <Notice key={Id} tone="warning">
          <strong>{Name} is unresolved.</strong> {Reason}
        </Notice>
      ))}
    </>
  );
}

/** Sets an asset's own entry for one of its type's, or removes that entry if `part` is undefined. */
function withEntry<T extends Named>(list: T[], Id: string, Name: string, part: Omit<T, keyof Named> | undefined): T[] {
  const at = list.findIndex((entry) => isEntryOf(entry, Id, Name));
  if (!part) return list.filter((_, i) => i !== at);
  const entry = { Id, Name, ...list[at], ...part } as T;
  return at < 0 ? [...list, entry] : list.with(at, entry);
}

const splitTags = (text: string) =>
  text
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);

function Inherited({
  asset,
  type,
  change,
}: {
  asset: AssetInput;
  type: AssetType;
  change: (part: Partial<AssetInput>) => void;
}) {
  return (
    <PlainTable caption={`From the type ${type.Name}`} headings={['Name', 'Value or stream', 'Set by']}>
      {type.Metadata.map(({ Id, Name, Value, Uom }) => {
        const own = asset.Metadata.find((entry) => isEntryOf(entry, Id, Name))?.Value;
        const set = (text: string) =>
          change({ Metadata: withEntry(asset.Metadata, Id, Name, text ? { Value: text } : undefined) });
        return (
          <tr key={`m ${Id}`}>
            <th scope="row">
              {Name} <Hint>{Uom}</Hint>
            </th>
            <td>
              <TextInput aria-label={Name} placeholder={valueText(Value)} value={valueText(own)} onChange={set} />
            </td>
            <td>{own === undefined ? <Hint>{Value === undefined ? 'No value' : 'Inherited'}</Hint> : 'This asset'}</td>
          </tr>
        );
      })}
      {type.TypeReferences.map(({ StreamReferenceId: Id, StreamReferenceName: Name }) => {
        const own = asset.StreamReferences.find((entry) => isEntryOf(entry, Id, Name))?.StreamId;
        const set = (StreamId: string) =>
          change({
            StreamReferences: withEntry(asset.StreamReferences, Id, Name, StreamId ? { StreamId } : undefined),
          });
        return (
          <tr key={`r ${Id}`}>
            <th scope="row">{Name}</th>
            <td>
              <StreamInput label={`Stream for ${Name}`} value={own ?? ''} onChange={set} />
            </td>
            <td>{own === undefined ? <Hint>Not filled</Hint> : 'This asset'}</td>
          </tr>
        );
      })}
    </PlainTable>
  );
}

/** The references and metadata that the asset's type does not have. */
function OwnEntries({
  asset,
  type,
  change,
}: {
  asset: AssetInput;
  type: AssetType | undefined;
  change: (part: Partial<AssetInput>) => void;
}) {
  const ofType = (entry: Named) => type?.Metadata.some(({ Id, Name }) => isEntryOf(entry, Id, Name));
  const fillsType = (entry: Named) =>
    type?.TypeReferences.some((one) => isEntryOf(entry, one.StreamReferenceId, one.StreamReferenceName));
  return (
    <>
      <RowsEditor
        caption="Its own stream references"
        noun="reference"
        headings={['Name', 'Stream']}
        rows={asset.StreamReferences.filter((entry) => !fillsType(entry))}
        onChange={(rows) => change({ StreamReferences: [...asset.StreamReferences.filter(fillsType), ...rows] })}
        blank={() => ({ Name: '', StreamId: '' })}
        cells={(row, set, name) => [
          <TextInput aria-label={name('Name')} value={row.Name ?? row.Id ?? ''} onChange={(Name) => set({ Name })} />,
          <StreamInput label={name('Stream')} value={row.StreamId} onChange={(StreamId) => set({ StreamId })} />,
        ]}
      />
      <MetadataRows
        caption="Its own metadata"
        rows={asset.Metadata.filter((entry) => !ofType(entry))}
        onChange={(rows) => change({ Metadata: [...asset.Metadata.filter(ofType), ...rows] })}
      />
    </>
  );
}

export function AssetEditor({
  stored,
  types,
  onSaved,
  onOpenRule,
}: {
  stored: Version<AssetInput>;
  types: readonly AssetType[];
  onSaved: (id: string) => void;
  onOpenRule: (id: string) => void;
}) {
  const namespace = useNamespace();
  const { draft, save, isNew } = useVersioned(assetSchema, 'Assets', stored, onSaved);
  const asset = draft.value;
  const id = stored.value.Id ?? '';
  const change = (part: Partial<AssetInput>) => draft.setValue({ ...asset, ...part });
  const type = types.find(({ Id }) => sameText(Id, asset.AssetTypeId ?? ''));

  const path = { namespace, id };
  const remove = () =>
    confirm(
      `Delete the asset ${id}?`,
      'Its streams stay. If a rule made it, it returns when the rule next runs.',
      'Delete',
      async () => {
        await ask('DELETE Assets/:id', { path });
        go({}, { replace: true });
      },
    );
  return (
    <ResourceEditor
      title={isNew ? 'New asset' : id}
      note={type?.Description}
      tools={
        !isNew && (
          <Button look="quiet" icon={Lock} onPress={() => editAccess('Assets', path)}>
            Access
          </Button>
        )
      }
      json={{ ...draft.editor, label: 'Asset as JSON', schemaName: 'asset' }}
      fault={draft.fault}
      canSave={draft.changed}
      save={save}
      remove={isNew ? undefined : remove}
      streams={<StreamPalette />}
    >
      <Form>
        {!isNew && <AssetSources id={id} onOpenRule={onOpenRule} />}
        {!isNew && <ResolvedStatus id={id} />}
        <NamingFields value={asset} isNew={isNew} onChange={change} />
        <Row>
          <Labelled label="Asset type">
            <Select
              value={type?.Id ?? ''}
              options={[['', 'None'], ...types.map(({ Id, Name }) => [Id, Name] as const)]}
              onChange={(typeId) => change({ AssetTypeId: typeId || undefined })}
            />
          </Labelled>
          <Labelled label="Tags, with commas between">
            <CommitInput value={asset.Tags.join(', ')} onChange={(text) => change({ Tags: splitTags(text) })} />
          </Labelled>
        </Row>
        {type && <Inherited asset={asset} type={type} change={change} />}
        <OwnEntries asset={asset} type={type} change={change} />
        {!type?.Status && (
          <StatusFields
            status={asset.Status}
            references={asset.StreamReferences.flatMap(({ Id, Name }) => (Id ? [[Id, Name ?? Id]] : []))}
            onChange={(Status) => change({ Status })}
          />
        )}
      </Form>
    </ResourceEditor>
  );
}
