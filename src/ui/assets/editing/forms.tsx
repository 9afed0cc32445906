// The parts that the forms of assets, asset types and rule outputs share.
import type { AssetInput, Status } from '../../../model/asset';
import { exactJson } from '../../../model/json';
import { UnitInput } from '../../catalog/UnitInput';
import { Row } from '../../kit/controls/arrange';
import { Labelled, Select, TextInput } from '../../kit/controls/inputs';
import { RowsEditor } from '../../kit/controls/RowsEditor';

type Entry = AssetInput['Metadata'][number];
type Naming = Pick<AssetInput, 'Id' | 'Name' | 'Description'>;

export function valueText(value: unknown): string {
  if (value === undefined) return '';
  return typeof value === 'string' ? value : exactJson(value);
}

export function NamingFields({
  value,
  isNew,
  onChange,
}: {
  value: Naming;
  isNew: boolean;
  onChange: (part: Naming) => void;
}) {
  return (
    <Row>
      {(['Id', 'Name', 'Description'] as const).map((name) => (
        <Labelled key={name} label={name}>
          <TextInput
            autoFocus={isNew && name === 'Id'}
            disabled={name === 'Id' && !isNew}
            value={value[name] ?? ''}
            onChange={(text) => onChange({ [name]: text || undefined })}
          />
        </Labelled>
      ))}
    </Row>
  );
}

export function MetadataRows({
  caption,
  rows,
  onChange,
}: {
  caption: string;
  rows: Entry[];
  onChange: (rows: Entry[]) => void;
}) {
  return (
    <RowsEditor<Entry>
      caption={caption}
      noun="metadata"
      headings={['Name', 'Value', 'Type', 'Unit']}
      rows={rows}
      onChange={onChange}
      blank={() => ({ Name: '', SdsTypeCode: 'String' })}
      cells={(row, change, name) => [
        <TextInput aria-label={name('Name')} value={row.Name ?? row.Id ?? ''} onChange={(Name) => change({ Name })} />,
        <TextInput
          aria-label={name('Value')}
          value={valueText(row.Value)}
          onChange={(text) => change({ Value: text || undefined })}
        />,
        <Select
          aria-label={name('Type')}
          value={row.SdsTypeCode ?? ''}
          options={[
            ...(row.SdsTypeCode ? [] : [['', 'As the type'] as const]),
            'String',
            'Double',
            'Int64',
            'DateTime',
          ]}
          onChange={(code) => change({ SdsTypeCode: code || undefined })}
        />,
        <UnitInput label={name('Unit')} value={row.Uom} onChange={(Uom) => change({ Uom })} />,
      ]}
    />
  );
}

interface StatusProps {
  status: Status | undefined;
  /** Ids and names. */
  references: [string, string][];
  onChange: (status: Status | undefined) => void;
}

export function StatusFields({ status, references, onChange }: StatusProps) {
  const definition = status?.Definition ?? status;
  const set = (part: Status['Definition']) =>
    onChange({
      DefinitionType: 'StreamPropertyMapping',
      Definition: { StreamPropertyId: 'Value', ...definition, ...part },
    });
  return (
    <>
      <Row>
        <Labelled label="Status comes from">
          <Select
            value={definition?.StreamReferenceId ?? ''}
            options={[['', 'Nothing'], ...references]}
            onChange={(id) => (id ? set({ StreamReferenceId: id }) : onChange(undefined))}
          />
        </Labelled>
        {definition && (
          <Labelled label="Its property">
            <TextInput
              value={definition.StreamPropertyId ?? ''}
              onChange={(StreamPropertyId) => set({ StreamPropertyId })}
            />
          </Labelled>
        )}
      </Row>
      {definition && (
        <RowsEditor
          caption="Status for each last value"
          noun="mapping"
          headings={['Value', 'Status', 'Shown as']}
          rows={definition.ValueStatusMappings ?? []}
          onChange={(ValueStatusMappings) => set({ ValueStatusMappings })}
          blank={() => ({ Value: '', Status: 'Good' as const })}
          cells={(row, change, name) => [
            <TextInput
              aria-label={name('Value')}
              value={valueText(row.Value)}
              onChange={(text) => change({ Value: String(Number(text)) === text ? Number(text) : text })}
            />,
            <Select
              aria-label={name('Status')}
              value={row.Status}
              options={['Good', 'Warning', 'Bad', 'Unknown']}
              onChange={(Status) => change({ Status })}
            />,
            <TextInput
              aria-label={name('Name')}
              value={row.DisplayName ?? ''}
              onChange={(text) => change({ DisplayName: text || undefined })}
            />,
          ]}
        />
      )}
    </>
  );
}
