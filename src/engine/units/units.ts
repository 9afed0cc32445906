import { UNIT_TABLE } from './unit-table';

export interface Unit {
  id: string;
  abbreviation: string;
}

/** A unit of the service. A value times `factor`, plus `offset`, is that value in the base unit of the quantity. */
export interface KnownUnit extends Unit {
  quantity: string;
  factor: number;
  offset: number;
}

const units = Object.entries(UNIT_TABLE).flatMap(([quantity, rows]) =>
  rows.map(([id, abbreviation, factor, offset = 0]): KnownUnit => ({ id, abbreviation, quantity, factor, offset })),
);
const bySpelling = new Map([
  ...units.map((unit) => [unit.abbreviation, unit] as const),
  ...units.map((unit) => [unit.id, unit] as const),
]);

export const knownUnits = (): readonly KnownUnit[] => units;

/** A unit by id or abbreviation, case included. Any other text is its own id and abbreviation. */
export function unitOf(text: string | undefined): Unit | undefined {
  return text ? (bySpelling.get(text) ?? { id: text, abbreviation: text }) : undefined;
}
