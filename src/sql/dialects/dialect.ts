import type { DialectFunctions } from '../query/expression';
import type { Statement } from '../query/query';

type Printed<Arguments> = { [Position in keyof Arguments]: string };

/** What one engine spells in its own way. */
export interface Dialect {
  /** Rewrites a query where the engine needs that. */
  adapt: (statement: Statement) => Statement;
  text: (value: string) => string;
  /** Of a finite number. */
  double: (value: number) => string;
  name: (name: string) => string;
  /** Whether `name` can give a column this name. If not, `namedColumns` must. */
  canName: (name: string) => boolean;
  /** One value whose parts have these names, which are printed as text. */
  namedColumns: (columns: readonly { name: string; value: string }[]) => string;
  /** What follows AS in a step that is as large as the events. */
  largeStep: string;
  /** Each gets its arguments printed. They may be sums, so an argument beside an operator needs parentheses. */
  functions: { [Name in keyof DialectFunctions]: (...args: Printed<DialectFunctions[Name]>) => string };
}

/** An argument that stands beside an operator. */
export const operand = (printed: string): string => (/^\w+$/.test(printed) ? printed : `(${printed})`);

/** The table writes a number below this size without an exponent. */
export const PLAIN_LIMIT = '1e21';
