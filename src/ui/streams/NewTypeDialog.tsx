import { useState } from 'react';
import type { TypeBody } from '../../contract/parts/bodies';
import {
  type ExtrapolationMode,
  type InterpolationMode,
  SCALAR_CODES,
  TYPE_CODES,
  type TypeCode,
  isEnumCode,
} from '../../model/codes';
import type { SdsProperty } from '../../model/stream';
import { UnitInput } from '../catalog/UnitInput';
import { useTypes } from '../catalog/useTypes';
import { ask } from '../client/request';
import { Row } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { Labelled, Segments, Select, TextInput } from '../kit/controls/inputs';
import { RowsEditor } from '../kit/controls/RowsEditor';
import { useNamespace } from '../state/route';
import { EXTRAPOLATION_WORDS, INTERPOLATION_WORDS, modeOptions } from './modes';

/** Stands before the id of a stored enum where a type code could stand. */
const ENUM = 'enum ';
const isTypeCode = (code: string): code is TypeCode => code in TYPE_CODES;
const CODES = SCALAR_CODES.flatMap((code) => [code, `Nullable${code}`]).filter(isTypeCode);

type EnumChoice = `${typeof ENUM}${string}`;

const isEnumChoice = (code: string): code is EnumChoice => code.startsWith(ENUM);

interface PropertyRow {
  id: string;
  role: 'Index' | 'Value' | 'Quality';
  code: TypeCode | EnumChoice;
  unit?: string;
  mode: InterpolationMode | '';
}

const propertyOf = ({ id, role, code, unit, mode }: PropertyRow, position: number): SdsProperty => ({
  Id: id.trim(),
  IsKey: role === 'Index',
  Order: role === 'Index' ? position : undefined,
  IsQuality: role === 'Quality' || undefined,
  SdsType: isEnumChoice(code) ? { Id: code.slice(ENUM.length) } : { SdsTypeCode: code },
  Uom: unit,
  InterpolationMode: mode || undefined,
});

interface MemberRow {
  name: string;
  value: string;
}

const MemberRows = ({ members, onChange }: { members: MemberRow[]; onChange: (rows: MemberRow[]) => void }) => (
  <RowsEditor
    caption="Members"
    noun="member"
    headings={['Name', 'Value']}
    rows={members}
    onChange={onChange}
    blank={() => ({
      name: '',
      value: String(Math.max(-1, ...members.map(({ value }) => Number(value) || 0)) + 1),
    })}
    cells={(row, change, name) => [
      <TextInput aria-label={name('Name')} value={row.name} onChange={(text) => change({ name: text })} />,
      <TextInput
        aria-label={name('Value')}
        inputMode="numeric"
        value={row.value}
        onChange={(value) => change({ value })}
      />,
    ]}
  />
);

function PropertyRows({
  properties,
  onChange,
}: {
  properties: PropertyRow[];
  onChange: (rows: PropertyRow[]) => void;
}) {
  const enums = useTypes().filter(({ SdsTypeCode }) => isEnumCode(SdsTypeCode ?? 'Empty'));
  return (
    <RowsEditor<PropertyRow>
      caption="Properties"
      noun="property"
      headings={['Id', 'Role', 'Type', 'Unit', 'Between events']}
      rows={properties}
      onChange={onChange}
      blank={() => ({ id: '', role: 'Value', code: 'NullableDouble', mode: '' })}
      cells={(row, change, name) => [
        <TextInput aria-label={name('Id')} value={row.id} onChange={(text) => change({ id: text })} />,
        <Select
          aria-label={name('Role')}
          value={row.role}
          options={['Index', 'Value', 'Quality']}
          onChange={(role) => change({ role })}
        />,
        <Select
          aria-label={name('Type')}
          value={row.code}
          options={[...CODES, ...enums.map(({ Id }) => [`${ENUM}${Id}`, `${Id} (enum)`] as const)]}
          // An enum has no values between its members, so it is held.
          onChange={(code) =>
            change({ code, mode: isEnumChoice(code) && !row.mode ? 'StepwiseContinuousLeading' : row.mode })
          }
        />,
        <UnitInput label={name('Unit')} value={row.unit} onChange={(unit) => change({ unit })} />,
        <Select
          aria-label={name('Interpolation')}
          value={row.mode}
          options={modeOptions(INTERPOLATION_WORDS, 'As the stream')}
          onChange={(mode) => change({ mode })}
        />,
      ]}
    />
  );
}

export function NewTypeDialog({ onCreated }: { onCreated: (id: string) => void }) {
  const namespace = useNamespace();

  const [id, setId] = useState('');
  const [kind, setKind] = useState<'Stream type' | 'Enum'>('Stream type');
  const [extrapolation, setExtrapolation] = useState<ExtrapolationMode>('All');
  const [members, setMembers] = useState([{ name: '', value: '0' }]);
  const [properties, setProperties] = useState<PropertyRow[]>([
    { id: 'Timestamp', role: 'Index', code: 'DateTime', mode: '' },
    { id: 'Value', role: 'Value', code: 'NullableDouble', mode: '' },
  ]);
  const run = async () => {
    const body: TypeBody =
      kind === 'Enum'
        ? {
            SdsTypeCode: 'Int32Enum',
            Properties: members.map(({ name, value }) => ({ Id: name.trim(), Value: value })),
          }
        : { SdsTypeCode: 'Object', ExtrapolationMode: extrapolation, Properties: properties.map(propertyOf) };
    await ask('POST Types/:id', { path: { namespace, id: id.trim() }, body });
    onCreated(id.trim());
  };
  return (
    <Dialog wide title="New type" action={{ label: 'Create', run, disabled: !id.trim() }}>
      <Row>
        <Labelled label="Id">
          <TextInput autoFocus value={id} onChange={setId} />
        </Labelled>
        {kind !== 'Enum' && (
          <Labelled label="Outside the data" title="ExtrapolationMode">
            <Select
              value={extrapolation}
              options={Object.entries(EXTRAPOLATION_WORDS) as [ExtrapolationMode, string][]}
              onChange={setExtrapolation}
            />
          </Labelled>
        )}
        <Segments label="Kind" value={kind} options={['Stream type', 'Enum']} onChange={setKind} />
      </Row>
      {kind === 'Enum' ? (
        <MemberRows members={members} onChange={setMembers} />
      ) : (
        <PropertyRows properties={properties} onChange={setProperties} />
      )}
    </Dialog>
  );
}
