import { useRef } from 'react';
import { type AssetInput, type AssetType, assetSchema } from '../../../model/asset';
import { readLeniently } from '../../../model/lenient';
import { Hint, Row, Stack, TokenRow } from '../../kit/controls/arrange';
import { Labelled, Select, TextInput } from '../../kit/controls/inputs';
import { RowsEditor } from '../../kit/controls/RowsEditor';
import { MetadataRows } from '../editing/forms';
import { type TokenExample, likelyAssetId, withAssetId } from './token-examples';

interface Props {
  template: unknown;
  tokens: readonly TokenExample[];
  types: readonly AssetType[];
  onChange: (template: AssetInput) => void;
}

/** The asset that a matching stream adds to. A token goes into the box that had the cursor last. */
export function OutputEditor({ template, tokens, types, onChange }: Props) {
  const lastBox = useRef<HTMLInputElement>(undefined);
  const { value: asset, flaws } = readLeniently(assetSchema, template);
  if (flaws.length) return <Hint>This output can only be edited as JSON.</Hint>;
  const change = (part: Partial<AssetInput>) => onChange({ ...asset, ...part });
  const place = (token: string, within: Element) => {
    const box = lastBox.current?.isConnected ? lastBox.current : within.querySelector('input')!;
    box.focus();
    box.setRangeText(`{${token}}`, box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end');
    box.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const typeId = asset.AssetTypeId ?? '';
  return (
    <div
      role="group"
      aria-label="Output"
      onFocus={({ target }) => {
        if (target instanceof HTMLInputElement) lastBox.current = target;
      }}
    >
      <Stack>
        <Hint>Click a box, and then a part of the example to put it there. Each stream fills in its own.</Hint>
        <TokenRow>
          {tokens.map(({ name, value }) => (
            <button
              key={name}
              type="button"
              aria-label={`{${name}}`}
              title={
                value === undefined ? 'Put it at the cursor' : `Put it at the cursor. In the example it is ${value}.`
              }
              onClick={({ currentTarget }) => place(name, currentTarget.closest('[role=group]')!)}
            >
              {`{${name}}`} {value && <strong>{value}</strong>}
            </button>
          ))}
        </TokenRow>
        <Row>
          <Labelled label="Asset id">
            <TextInput
              placeholder={`Such as ${likelyAssetId(tokens)}`}
              value={asset.Id ?? ''}
              onChange={(Id) => onChange(withAssetId(asset, Id, tokens))}
            />
          </Labelled>
          <Labelled label="Asset name">
            <TextInput
              placeholder="As the id"
              value={asset.Name ?? ''}
              onChange={(text) => change({ Name: text || undefined })}
            />
          </Labelled>
          <Labelled label="Asset type">
            <Select
              value={typeId}
              options={[
                ['', 'None'],
                ...new Set(
                  [...types.map(({ Id }) => Id), ...tokens.map(({ name }) => `{${name}}`), typeId].filter(Boolean),
                ),
              ]}
              onChange={(id) => change({ AssetTypeId: id || undefined })}
            />
          </Labelled>
        </Row>
        <RowsEditor
          caption="Stream references"
          noun="reference"
          headings={['Name', 'Stream']}
          rows={asset.StreamReferences}
          onChange={(StreamReferences) => change({ StreamReferences })}
          blank={() => ({ Name: '', StreamId: '' })}
          cells={(row, set, name) => [
            <TextInput
              aria-label={name('Name')}
              value={row.Name ?? row.Id ?? ''}
              onChange={(text) => set(row.Name === undefined ? { Id: text } : { Name: text })}
            />,
            <TextInput aria-label={name('Stream')} value={row.StreamId} onChange={(StreamId) => set({ StreamId })} />,
          ]}
        />
        {asset.StreamReferences.some(({ Name, StreamId }) => Name === StreamId) && (
          <Hint>Name a reference by what it measures, so that it is called the same on every asset.</Hint>
        )}
        <MetadataRows caption="Metadata" rows={asset.Metadata} onChange={(Metadata) => change({ Metadata })} />
      </Stack>
    </div>
  );
}
