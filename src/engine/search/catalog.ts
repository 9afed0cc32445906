import { fold } from '../../model/text';
import type { Search } from './parse';
import { type Pattern, matches, matchesWord } from './pattern';

/** The values of one searchable field, each with the items that have it. */
class FieldIndex {
  /** For each value, its items' positions. A single one is not put in an array, as every id and name would need one. */
  private readonly positions = new Map<string, number | number[]>();
  private folded: string[] | undefined;
  itemCount = 0;

  constructor(readonly name: string) {}

  add(value: string, position: number): void {
    const positions = this.positions.get(value);
    if (typeof positions === 'object') positions.push(position);
    else this.positions.set(value, positions === undefined ? position : [positions, position]);
    this.itemCount++;
  }

  /** Sets `found` at the position of each item with a value that passes `test`, which is given folded text. */
  mark(test: (folded: string) => boolean, found: Uint8Array): void {
    this.folded ??= Array.from(this.positions.keys(), fold);
    const { folded } = this;
    let i = -1;
    for (const positions of this.positions.values()) {
      i++;
      if (!test(folded[i]!)) continue;
      if (typeof positions === 'number') found[positions] = 1;
      else for (const position of positions) found[position] = 1;
    }
  }

  *values(): Generator<[value: string, count: number]> {
    for (const [value, positions] of this.positions)
      yield [value, typeof positions === 'number' ? 1 : positions.length];
  }
}

/** How one kind of item is searched. */
export interface Searchable<T> {
  fields: Record<string, (item: T) => string | undefined | readonly string[]>;
  metadata: (item: T) => Iterable<readonly [key: string, value: string]>;
  /** Whether `Metadata/…` names are understood. */
  metadataPaths: boolean;
}

/** A list of items, indexed field by field as queries come to need it. */
export class Catalog<T> {
  private readonly builtIn = new Map<string, FieldIndex>();
  private metadata: Map<string, FieldIndex> | undefined;

  constructor(
    readonly items: readonly T[],
    private readonly searchable: Searchable<T>,
  ) {}

  find(search: Search): T[] {
    const found = this.evaluate(search);
    return this.items.filter((_, i) => found[i]);
  }

  get builtInNames(): string[] {
    return Object.keys(this.searchable.fields);
  }

  /** By folded key. */
  metadataFields(): Map<string, FieldIndex> {
    if (this.metadata) return this.metadata;
    const fields = new Map<string, FieldIndex>();
    const bySpelling = new Map<string, FieldIndex>();
    this.items.forEach((item, position) => {
      for (const [key, value] of this.searchable.metadata(item)) {
        let field = bySpelling.get(key);
        if (!field) {
          field = fields.get(fold(key)) ?? new FieldIndex(key);
          fields.set(fold(key), field);
          bySpelling.set(key, field);
        }
        field.add(value, position);
      }
    });
    this.metadata = fields;
    return fields;
  }

  /** The fields that a field name stands for; with none, all that a bare term looks at. */
  fieldsNamed(pattern: Pattern | undefined): FieldIndex[] {
    const metadata = () => [...this.metadataFields().values()];
    if (!pattern) return [...this.builtInNames.map((name) => this.builtInField(name)), ...metadata()];
    const [first = '', ...rest] = pattern;
    const builtIn = !rest.length && this.builtInNames.find((name) => fold(name) === first);
    if (builtIn) return [this.builtInField(builtIn)];
    const { metadataPaths } = this.searchable;
    if (metadataPaths && !rest.length && (first === 'METADATA' || first === 'METADATA/VALUE')) return metadata();
    if (metadataPaths && !rest.length && first === 'METADATA/NAME') {
      return [this.indexed('Metadata/Name', (item) => Array.from(this.searchable.metadata(item), ([key]) => key))];
    }
    const key = metadataPaths ? [first.replace(/^METADATA\//, ''), ...rest] : pattern;
    return metadata().filter(({ name }) => matches(key, fold(name)));
  }

  private builtInField(name: string): FieldIndex {
    return this.indexed(name, this.searchable.fields[name]!);
  }

  private indexed(name: string, read: Searchable<T>['fields'][string]): FieldIndex {
    const known = this.builtIn.get(name);
    if (known) return known;
    const field = new FieldIndex(name);
    this.items.forEach((item, position) => {
      const value = read(item);
      if (typeof value === 'string') field.add(value, position);
      else if (value) for (const one of value) field.add(one, position);
    });
    this.builtIn.set(name, field);
    return field;
  }

  private evaluate(search: Search): Uint8Array {
    if (search.type === 'NOT') return this.evaluate(search.operand).map((found) => 1 - found);
    const found = new Uint8Array(this.items.length);
    if (search.type === 'term') {
      const { pattern, whole, field } = search;
      const anything = pattern.length > 1 && pattern.every((part) => !part);
      // Every item has an id, so `*` needs no index.
      if (anything && (!field || (field.length === 1 && field[0] === 'ID'))) return found.fill(1);
      const test = (text: string) => (whole ? matches(pattern, text) : matchesWord(pattern, text));
      for (const index of this.fieldsNamed(field)) index.mark(test, found);
      return found;
    }
    // One operand that finds an item decides an OR, and one that does not decides an AND.
    const decisive = search.type === 'OR' ? 1 : 0;
    found.fill(1 - decisive);
    for (const operand of search.operands) {
      const part = this.evaluate(operand);
      for (let i = 0; i < found.length; i++) if (part[i] === decisive) found[i] = decisive;
    }
    return found;
  }
}

/** One catalog for each list, for as long as the list is in use. */
export function catalogsOf<T>(searchable: Searchable<T>): (items: readonly T[]) => Catalog<T> {
  const catalogs = new WeakMap<readonly T[], Catalog<T>>();
  return (items) => {
    if (!catalogs.has(items)) catalogs.set(items, new Catalog(items, searchable));
    return catalogs.get(items)!;
  };
}

/** What a catalog knows about its fields, whatever its items are. */
export type CatalogFields = Pick<Catalog<unknown>, 'builtInNames' | 'metadataFields' | 'fieldsNamed'>;
