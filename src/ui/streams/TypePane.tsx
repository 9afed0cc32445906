import { Trash2 } from 'lucide-react';
import { isEnumCode } from '../../model/codes';
import type { SdsProperty, SdsType } from '../../model/stream';
import type { StoredType } from '../catalog/useTypes';
import { ask } from '../client/request';
import { PlainTable } from '../kit/controls/arrange';
import { IconButton } from '../kit/controls/Button';
import { confirm } from '../kit/controls/Dialog';
import { Form, Heading } from '../kit/controls/ListPage';
import { Scroll } from '../kit/controls/Pane';
import { useNamespace } from '../state/route';
import { EXTRAPOLATION_WORDS, INTERPOLATION_WORDS } from './modes';

const propertiesOf = (type: SdsType | undefined): SdsProperty[] =>
  type ? [...propertiesOf(type.BaseType), ...(type.Properties ?? [])] : [];

function roleOf({ IsKey, IsQuality }: Pick<SdsProperty, 'IsKey' | 'IsQuality'>): string {
  if (IsKey) return 'Index';
  return IsQuality ? 'Quality' : 'Value';
}

export function TypeTable({ type }: { type: StoredType }) {
  if (isEnumCode(type.SdsTypeCode ?? 'Empty')) {
    return (
      <PlainTable headings={['Member', 'Value']}>
        {propertiesOf(type).map(({ Id, Value }) => (
          <tr key={Id}>
            <th scope="row">{Id}</th>
            <td>{Number(Value)}</td>
          </tr>
        ))}
      </PlainTable>
    );
  }
  return (
    <PlainTable headings={['Property', 'Role', 'Type', 'Unit', 'Between events']}>
      {propertiesOf(type).map(({ Id, IsKey, IsQuality, SdsType, Uom, InterpolationMode }) => (
        <tr key={Id}>
          <th scope="row">{Id}</th>
          <td>{roleOf({ IsKey, IsQuality })}</td>
          <td>
            {SdsType?.Properties?.length
              ? `${SdsType.Id ?? SdsType.SdsTypeCode}: ${SdsType.Properties.map((p) => p.Id).join(', ')}`
              : SdsType?.SdsTypeCode}
          </td>
          <td>{Uom}</td>
          <td>{IsKey ? '' : INTERPOLATION_WORDS[InterpolationMode ?? type.InterpolationMode ?? 'Continuous']}</td>
        </tr>
      ))}
    </PlainTable>
  );
}

export function TypePane({ type }: { type: StoredType }) {
  const path = { namespace: useNamespace(), id: type.Id };
  const remove = () =>
    confirm(`Delete the type ${type.Id}?`, 'Only a type that nothing uses can be deleted.', 'Delete', () =>
      ask('DELETE Types/:id', { path }),
    );
  const kind = isEnumCode(type.SdsTypeCode ?? 'Empty')
    ? type.SdsTypeCode
    : `Outside the data: ${EXTRAPOLATION_WORDS[type.ExtrapolationMode ?? 'All'].toLowerCase()}`;
  return (
    <>
      <Heading title={type.Id} note={[type.Name, type.Description, kind].filter(Boolean).join(' · ')}>
        <IconButton icon={Trash2} label="Delete the type" onPress={remove} />
      </Heading>
      <Scroll label="Properties">
        <Form>
          <TypeTable type={type} />
        </Form>
      </Scroll>
    </>
  );
}
