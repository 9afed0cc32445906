import { useState } from 'react';
import { isTimeCode } from '../../model/codes';
import type { PropertyInfo, StreamInfo } from '../../model/designer';
import { within } from '../../model/fault';
import { member, parseJson } from '../../model/json';
import type { StreamEvent } from '../../model/stream';
import { ask } from '../client/request';
import { Dialog } from '../kit/controls/Dialog';
import { Labelled, Select, TextInput } from '../kit/controls/inputs';
import { exactText } from '../kit/grid/cells';
import { useNamespace } from '../state/route';

const textOf = (event: StreamEvent | undefined, { Id }: PropertyInfo) =>
  exactText((event && member(event, Id)) ?? null);

export const indexOf = ({ Properties }: StreamInfo, event: StreamEvent): string =>
  Properties.filter(({ IsKey }) => IsKey)
    .map((property) => textOf(event, property))
    .join('|');

/** The routes read numbers, booleans and times from text, which keeps every digit. Empty is the type's default. */
function valueOf(text: string, { Id, TypeCode }: PropertyInfo): unknown {
  if (!text) return undefined;
  return /Array$|^(Object|IList|IDictionary|IEnumerable)$/.test(TypeCode)
    ? within(Id, () => parseJson(text, true))
    : text;
}

function choicesOf({ Members, TypeCode }: PropertyInfo, current: string) {
  const booleans = TypeCode.endsWith('Boolean') ? ['true', 'false'].map((text) => [text, text] as const) : undefined;
  const choices = Members?.map(({ Name, Value }) => [String(Value), Name] as const) ?? booleans;
  if (!choices) return undefined;
  const unset = ['', TypeCode.startsWith('Nullable') ? 'No value' : 'Default'] as const;
  const isUnlisted = current && !choices.some(([value]) => value === current);
  return isUnlisted ? [unset, ...choices, current] : [unset, ...choices];
}

/** Adds an event, or changes the given one. */
export function EventDialog({ info, event }: { info: StreamInfo; event?: StreamEvent }) {
  const path = { namespace: useNamespace(), id: info.Stream.Id };
  const { Properties } = info;
  const [texts, setTexts] = useState(Properties.map((property) => textOf(event, property)));
  const run = () => {
    const kept = (property: PropertyInfo, i: number) => event && texts[i] === textOf(event, property);
    const values = Properties.map((p, i) => [p.Id, kept(p, i) ? member(event!, p.Id) : valueOf(texts[i]!, p)] as const);
    const body = [Object.fromEntries(values)];
    if (event) return ask('PUT Streams/:id/Data', { path, query: { allowCreate: false }, body });
    return ask('POST Streams/:id/Data', { path, body });
  };
  const focused = Properties.findIndex(({ IsKey }) => !(IsKey && event));
  return (
    <Dialog title={event ? 'Change the event' : 'Add an event'} action={{ label: event ? 'Save' : 'Add', run }}>
      {Properties.map((property, i) => {
        const { Id, IsKey, TypeCode, Uom } = property;
        const choices = choicesOf(property, texts[i]!);
        const control = {
          value: texts[i]!,
          autoFocus: i === focused,
          disabled: IsKey && !!event,
          onChange: (text: string) => setTexts(texts.with(i, text)),
        };
        return (
          <Labelled key={Id} label={Uom ? `${Id} (${Uom})` : Id}>
            {choices ? (
              <Select {...control} options={choices} />
            ) : (
              <TextInput {...control} placeholder={isTimeCode(TypeCode) ? '2024-06-03 14:30:00' : TypeCode} />
            )}
          </Labelled>
        );
      })}
    </Dialog>
  );
}
