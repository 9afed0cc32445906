import type { Role, TableSettings } from '../../../model/import';
import type { Grid } from './grid';
import type { Values } from './values';

export interface Heading {
  /** No other column has it. */
  name: string;
  /** The cell of the names row, and the one of the units row. */
  written: string;
  below: string;
  unit: string | undefined;
}

/** A table whose cells are understood, but not yet what its columns are for. */
export interface Table {
  grid: Grid;
  headings: readonly Heading[];
  values: readonly Values[];
  /** What the user has chosen. */
  settings: TableSettings;
}

export const givenRole = ({ settings }: Table, column: number): Role | undefined => settings.Columns?.[column]?.Role;

export const nameOf = ({ headings }: Table, column: number): string => headings[column]!.name;
