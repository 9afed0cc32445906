import * as z from 'zod/mini';
import { type Flaw, type Path, refuseFlaws } from './fault';
import { LongNumber, isList, isObject } from './json';
import { nearest } from './names';
import { fold, quoted } from './text';

type Schema = z.core.$ZodType;

/** For each enum, its names by every spelling that clients send. */
const spellings = new WeakMap<Schema, Map<string, string>>();
const strictObjects = new WeakSet<Schema>();
const foldedShapes = new WeakMap<Schema, Map<string, string>>();

/** An enum that is read by name in any case, or by number. */
export function numbered<Name extends string>(
  numbers: Record<Name, number>,
  aliases: Record<string, NoInfer<Name>> = {},
) {
  const names = Object.keys(numbers) as Name[];
  const schema = z.enum(names);
  const known = names.flatMap((name) => [[fold(name), name] as const, [String(numbers[name]), name] as const]);
  const other = Object.entries(aliases).map(([alias, name]) => [fold(alias), name] as const);
  spellings.set(schema, new Map([...known, ...other]));
  return schema;
}

/** An enum of our own, which is read by name in any case and has no numbers. */
export function named<const Name extends string>(names: readonly Name[]) {
  const schema = z.enum(names);
  spellings.set(schema, new Map(names.map((name) => [fold(name), name])));
  return schema;
}

/** An object of our own, in which an unknown property is a flaw and is not passed over. */
export function strict<S extends Schema>(schema: S): S {
  strictObjects.add(schema);
  return schema;
}

export const isStrict = (schema: Schema): boolean => strictObjects.has(schema);

/** Gives a schema the help text that the JSON editor shows. */
export function described<S extends Schema>(description: string, schema: S): S {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export const optionalText = (description: string) => described(description, z.optional(z.string()));
export const listOf = <S extends Schema>(element: S) => z._default(z.array(element), () => []);

export interface Reading<T> {
  /** Complete only when there are no flaws. */
  value: T;
  flaws: Flaw[];
  /** The properties that the schema does not know, each with those that it knows there. */
  ignored: { path: Path; known: string[] }[];
}

class Reader {
  readonly flaws: Flaw[] = [];
  readonly ignored: Reading<unknown>['ignored'] = [];

  read(schema: Schema, input: unknown, path: Path): unknown {
    const { def } = (schema as z.core.$ZodTypes)._zod;
    const absent = input === undefined || input === null;
    if (def.type === 'optional') return absent ? undefined : this.read(def.innerType, input, path);
    if (def.type === 'default') return absent ? def.defaultValue : this.read(def.innerType, input, path);
    if (absent) return this.flaw(path, input === null ? 'It cannot be null.' : 'It is missing.', 'Give it a value.');
    const plain = input instanceof LongNumber ? input.digits : input;
    const text = ['string', 'number', 'boolean'].includes(typeof plain) ? `${plain as string}` : undefined;
    switch (def.type) {
      case 'lazy':
        return this.read((schema as z.core.$ZodLazy)._zod.innerType, input, path);
      case 'string':
        return text ?? this.mismatch(path, input, 'text');
      case 'number':
        return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : this.mismatch(path, input, 'a number');
      case 'boolean':
        return /^(true|false)$/i.test(text ?? '') ? text?.length === 4 : this.mismatch(path, input, 'true or false');
      case 'enum':
        return (
          spellings.get(schema)?.get(fold(text?.trim() ?? '')) ??
          this.unknownName(path, input, Object.keys(def.entries))
        );
      case 'array':
        if (!isList(input)) return this.mismatch(path, input, 'a list in [ ]') ?? [];
        return input.map((element, i) => this.read(def.element, element, [...path, i]));
      case 'record':
        if (!isObject(input)) return this.mismatch(path, input, 'an object in { }');
        return Object.fromEntries(
          Object.entries(input).map(([k, v]) => [k, this.read(def.valueType, v, [...path, k])]),
        );
      case 'object':
        return this.readObject(schema, def.shape, input, path);
      default:
        return input;
    }
  }

  private readObject(schema: Schema, shape: z.core.$ZodShape, input: unknown, path: Path): unknown {
    if (!isObject(input)) return this.mismatch(path, input, 'an object in { }');
    const names = foldedShapes.get(schema) ?? new Map(Object.keys(shape).map((name) => [fold(name), name]));
    foldedShapes.set(schema, names);
    const given = new Map<string, unknown>();
    for (const [key, value] of Object.entries(input)) {
      const name = names.get(fold(key));
      if (name) given.set(name, value ?? given.get(name));
      else if (strictObjects.has(schema)) this.unknownProperty([...path, key], Object.keys(shape));
      else this.ignored.push({ path: [...path, key], known: Object.keys(shape) });
    }
    const result: Record<string, unknown> = {};
    for (const name of names.values()) {
      const value = this.read(shape[name]!, given.get(name), [...path, name]);
      if (value !== undefined) result[name] = value;
    }
    return result;
  }

  private unknownProperty(path: Path, known: string[]): void {
    const name = String(path.at(-1));
    const meant = nearest(name, known);
    const resolution = meant ? `Was ${meant} meant?` : `Use one of: ${known.join(', ')}.`;
    this.flaw(path, `${quoted(name)} is not a known option.`, resolution);
  }

  private unknownName(path: Path, input: unknown, names: string[]): unknown {
    const choices = names.length > 20 ? `${names.slice(0, 20).join(', ')} and the like` : names.join(', ');
    return this.flaw(path, `${quoted(input)} is not a known value.`, `Use one of: ${choices}.`);
  }

  private mismatch(path: Path, input: unknown, expected: string): unknown {
    return this.flaw(path, `${quoted(input)} is not ${expected}.`, `Write ${expected} here.`);
  }

  private flaw(path: Path, reason: string, resolution: string): unknown {
    this.flaws.push({ path, reason, resolution });
    return undefined;
  }
}

/**
 * Reads input as real clients send it (names in any case, enums as numbers, `"true"`, null for anything optional,
 * unknown properties) into the one form that the schema describes.
 */
export function readLeniently<S extends Schema>(schema: S, input: unknown): Reading<z.output<S>> {
  const reader = new Reader();
  const value = reader.read(schema, input, []) as z.output<S>;
  return { value, flaws: reader.flaws, ignored: reader.ignored };
}

/** As `readLeniently`, refusing input with any flaw. */
export function readAs<S extends Schema>(schema: S, input: unknown): z.output<S> {
  const { value, flaws } = readLeniently(schema, input);
  refuseFlaws(flaws);
  return value;
}
