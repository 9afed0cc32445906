import { Fault, invalid, within } from '../../model/fault';
import { isList, isObject } from '../../model/json';
import { fold, quoted } from '../../model/text';
import { parseInstant } from '../time/instant';
import { type Key, cellOfKey, compoundKey, isLong, keyAt, keyOf } from './keys';
import { type Layout, type Property, emptySeries } from './stream-layout';
import { readCell } from './read-cell';
import type { Series } from './series';
import { type Cell, type ValueType, isNumber } from './value-type';
import { cellText } from './write-cell';

/** Whether events of this layout need their JSON read with every digit. */
export const needsExactNumbers = (layout: Layout): boolean =>
  layout.properties.some(({ type }) => isLong(type) || type.scalar === 'Decimal' || type.parts);

export function readKey(value: unknown, type: ValueType): Key {
  const instant = type.family === 'time' && typeof value === 'string' && parseInstant(value);
  if (instant) return instant;
  const cell = readCell(value, type);
  if (isNumber(type) && !Number.isFinite(Number(cell))) {
    throw invalid(`${quoted(value)} cannot be an index.`, 'Give a finite number.');
  }
  return keyOf(cell, type);
}

/** Reads an index from a URL. A compound one is `a|b`. As the start or `end` of a range, it may lack its last parts. */
export function parseIndex(text: string, { keys }: Layout, end?: 'start' | 'end'): Key {
  if (keys.length === 1) return readKey(text, keys[0]!.type);
  const parts = text.split('|');
  if (parts.length > keys.length || (parts.length < keys.length && !end)) {
    throw invalid(`${quoted(text)} does not have ${keys.length} parts.`, `Write ${keys.map((k) => k.id).join('|')}.`);
  }
  const key = compoundKey(parts.map((part, i) => readKey(part, keys[i]!.type)));
  return parts.length < keys.length && end === 'end' ? { hi: `${key.hi}\uFFFF`, lo: 0 } : key;
}

export function cellAt(series: Series, layout: Layout, property: Property, at: number): Cell {
  if (property.isKey && layout.plainIndex) return cellOfKey(keyAt(series.keys, at), property.type);
  return series.columns[property.position]!.get(at);
}

export const indexForMessage = (series: Series, layout: Layout, at: number): string =>
  layout.keys.map((key) => cellText(cellAt(series, layout, key, at), key.type)).join('|');

export interface BatchOptions {
  /** Reads only these properties besides the index. */
  only?: readonly Property[];
  /** A batch to add to. */
  into?: Series;
  /** A further check on each value as it was sent. */
  check?: (value: unknown, property: Property) => void;
}

/** JSON events as a series, in the order given. */
export function readBatch(events: unknown, layout: Layout, { only, check, into }: BatchOptions = {}): Series {
  if (!isList(events)) throw invalid('The events are not a JSON array.', 'Put them in [ ], even a single one.');
  const batch = into ?? emptySeries(layout);
  batch.reserve(batch.length + events.length);
  // Events nearly always spell and order their properties as the one before did, which spares looking them up.
  const nameAt: string[] = [];
  const propertyAt: (Property | undefined)[] = [];
  const lookUp = (name: string) => {
    const found = layout.byId.get(fold(name));
    return found && (found.isKey || !only || only.includes(found)) ? found : undefined;
  };
  const [firstKey] = layout.keys;
  const keyParts = new Array<Key | undefined>(layout.keys.length);
  let property: Property | undefined;
  try {
    for (const event of events) {
      property = undefined;
      if (!isObject(event)) throw invalid(`${quoted(event)} is not an object.`, 'Write each event in { }.');
      let place = 0;
      for (let k = 0; k < keyParts.length; k++) keyParts[k] = undefined;
      for (const name in event) {
        if (nameAt[place] !== name) {
          nameAt[place] = name;
          propertyAt[place] = lookUp(name);
        }
        property = propertyAt[place];
        place++;
        if (!property) continue;
        const value = event[name];
        check?.(value, property);
        if (property.isKey) {
          const part = property === firstKey ? 0 : layout.keys.indexOf(property);
          keyParts[part] = readKey(value, property.type);
          if (layout.plainIndex) continue;
        }
        batch.columns[property.position]!.set(batch.length, readCell(value, property.type));
      }
      for (let k = 0; k < keyParts.length; k++) {
        if (keyParts[k]) continue;
        property = layout.keys[k];
        throw invalid('The index is missing.', 'Give each event its index.');
      }
      batch.push(keyParts.length === 1 ? keyParts[0]! : compoundKey(keyParts as Key[]));
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const place = `Event ${batch.length + 1} (position ${batch.length})`;
    throw error.at(property ? `${place}, property ${quoted(property.id)}` : place);
  }
  return batch;
}

/** As `parseIndex`, with the parameter's name in front of any fault. */
export const parseIndexParameter = (name: string, text: string, layout: Layout, end?: 'start' | 'end'): Key =>
  within(name, () => parseIndex(text, layout, end));
