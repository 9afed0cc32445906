import type { Role, TableLayout } from '../../../model/import';
import { type Table, givenRole, nameOf } from '../cells/table';
import { KIND, typeOf } from '../cells/values';
import type { Index } from '../times/indexes';
import { NAMED } from '../words/vocabulary';

/** By column. The columns of the index have none. */
export type Roles = readonly (Role | undefined)[];

/** A layout, and what it makes of each column. */
export interface Arrangement {
  layout: TableLayout;
  roles: Roles;
  /** For a row a day: each column's time of day, in milliseconds. */
  clocks?: ReadonlyMap<number, number>;
  remark?: string;
}

export const columnsWith = (roles: Roles, ...wanted: Role[]): number[] =>
  roles.flatMap((role, column) => (role && wanted.includes(role) ? [column] : []));

export const measuredColumns = (roles: Roles): number[] => columnsWith(roles, 'Number', 'Text', 'Boolean', 'Value');

export function withRoles(roles: Roles, columns: readonly number[], role: Role): Roles {
  return roles.map((own, column) => (columns.includes(column) ? role : own));
}

/** What the layouts know of a table: its index, and each other column's type. */
export class TypedColumns {
  readonly roles: Roles;
  /** The columns whose role is guessed, and those of them that hold text. */
  readonly open: number[];
  readonly texts: number[];
  readonly numbers: number[];

  constructor(
    readonly table: Table,
    readonly index: Index,
  ) {
    const roles: (Role | undefined)[] = table.values.map(() => undefined);
    for (const { ownColumns, rows } of index.timeColumns) {
      for (const column of ownColumns) roles[column] = givenRole(table, column) ?? this.guessRole(column, rows);
    }
    this.roles = roles;
    this.open = columnsWith(roles, 'Number', 'Text', 'Boolean').filter((column) => !givenRole(table, column));
    this.texts = this.open.filter((column) => roles[column] === 'Text');
    this.numbers = this.open.filter((column) => roles[column] === 'Number');
  }

  isNamed(column: number, name: RegExp): boolean {
    return name.test(nameOf(this.table, column));
  }

  /** A column called Unit holds the keys, as in a power station, unless another column can. */
  describesValue(column: number): boolean {
    const couldBeKey = (other: number) => other !== column && !this.isNamed(other, NAMED.quality);
    const isUnit = this.isNamed(column, NAMED.unit) && columnsWith(this.roles, 'Text', 'Key').some(couldBeKey);
    return isUnit || this.isNamed(column, NAMED.quality);
  }

  get tag(): number | undefined {
    const namesText = (column: number) => NAMED.text.test(nameOf(this.table, column).replace(/name/i, ''));
    return this.texts.find((column) => this.isNamed(column, NAMED.tag) && !namesText(column));
  }

  get value(): number | undefined {
    const named = this.open.filter((column) => this.isNamed(column, NAMED.value));
    const isFilled = (column: number) => !this.table.values[column]!.isEmpty;
    return columnsWith(this.roles, 'Value')[0] ?? named.find(isFilled) ?? named[0];
  }

  private guessRole(column: number, rows: Int32Array): Role {
    const counts = this.table.values[column]!.census(rows);
    const { name, written } = this.table.headings[column]!;
    return !written && counts[KIND.empty] === rows.length ? 'Skip' : typeOf(counts, name);
  }
}
