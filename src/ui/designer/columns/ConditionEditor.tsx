import { useState } from 'react';
import type { Comparison, Condition, Literal } from '../../../model/conditions';
import { sameText } from '../../../model/text';
import { InputError } from '../../kit/controls/CodeInput';
import { Checkbox, CommitInput, Select } from '../../kit/controls/inputs';
import { useColumnValues } from '../../state/columns';
import styles from './Columns.module.css';
import type { Operand } from './operands';

const EQUALITIES = [
  ['=', 'is'],
  ['<>', 'is not'],
] as const;
const ORDERS = {
  number: [['>=', 'is at least'], ['>', 'is above'], ['<=', 'is at most'], ['<', 'is below'], ...EQUALITIES],
  time: [['>=', 'is from'], ['>', 'is after'], ['<=', 'is up to'], ['<', 'is before'], ...EQUALITIES],
  text: EQUALITIES,
  boolean: EQUALITIES,
} as const;
const MOST_LISTED = 200;

/** Undefined for text that is no number. A comma counts as the decimal mark, unless it may be setting thousands apart. */
export function numberIn(text: string): number | undefined {
  const number = /,\d{3}\s*$/.test(text) ? NaN : Number(text.replace(',', '.').replace('−', '-'));
  return text.trim() && Number.isFinite(number) ? number : undefined;
}

export const notANumber = (text: string): string => `“${text}” is not a number. Write one such as 1500 or 2.5.`;

interface ValueProps {
  label: string;
  operand: Operand;
  value: Literal | undefined;
  onChange: (value: Literal | undefined) => void;
  onRefuse: (reason: string) => void;
}

/** Text and yes or no are picked from the values that the column has. Numbers and times are typed. */
function ValueInput({ label, operand: { kind, source, unit }, value, onChange, onRefuse }: ValueProps) {
  const found = useColumnValues(kind === 'text' ? source : undefined);
  const isListed = kind === 'boolean' || (found?.IsComplete && found.Values.length <= MOST_LISTED);
  const shown = value === undefined ? '' : String(value);
  if (isListed) {
    const values = kind === 'boolean' ? [true, false] : found!.Values;
    const options = [...new Set([...values.map(String), shown])].filter(Boolean);
    const choose = (text: string) => onChange(text ? (values.find((one) => String(one) === text) ?? text) : undefined);
    return <Select aria-label={label} value={shown} options={[['', 'anything'], ...options]} onChange={choose} />;
  }
  const type = (text: string) => {
    if (!text.trim()) onChange(undefined);
    else if (kind !== 'number') onChange(text.trim());
    else if (numberIn(text) === undefined) onRefuse(notANumber(text));
    else onChange(numberIn(text));
  };
  const placeholder = kind === 'time' ? '2024-06-01 08:00' : (unit ?? 'value');
  return <CommitInput aria-label={label} placeholder={placeholder} value={shown} onChange={type} />;
}

interface Props {
  /** It starts the names of the controls. */
  label: string;
  /** With several, the column is picked too. */
  operands: readonly Operand[];
  /** The column to begin with. */
  first: Operand;
  condition: Condition | undefined;
  /** Undefined while there is no value to compare with. */
  onChange: (condition: Condition | undefined) => void;
  offersEmpty?: boolean;
}

/** A column, a comparison and a value. */
export function ConditionEditor({ label, operands, first, condition, onChange, offersEmpty }: Props) {
  const blank = ({ name, kind }: Operand): Condition => ({
    column: name,
    comparison: ORDERS[kind][0][0],
    values: [],
    keepsEmpty: false,
  });
  const [unfinished, setUnfinished] = useState(blank(first));
  const [refusal, setRefusal] = useState<string>();
  const shown = condition ?? { ...unfinished, values: [] };
  const operand = operands.find(({ name }) => sameText(name, shown.column)) ?? first;
  const change = (part: Partial<Condition>) => {
    const changed = { ...shown, column: operand.name, ...part };
    setUnfinished(changed);
    setRefusal(undefined);
    if (changed.values.length) onChange(changed);
    else if (condition) onChange(undefined);
  };
  return (
    <div className={styles.condition}>
      {operands.length > 1 && (
        <Select
          aria-label={`${label}: column`}
          className={styles.whole}
          value={operand.name}
          options={operands.map(({ name }) => name)}
          onChange={(name) => change(blank(operands.find((one) => one.name === name)!))}
        />
      )}
      <Select<Comparison>
        aria-label={`${label}: comparison`}
        value={shown.comparison}
        options={ORDERS[operand.kind]}
        onChange={(comparison) => change({ comparison })}
      />
      <ValueInput
        label={`${label}: value`}
        operand={operand}
        value={shown.values[0]}
        onChange={(value) => change({ values: value === undefined ? [] : [value] })}
        onRefuse={setRefusal}
      />
      {refusal && <InputError>{refusal}</InputError>}
      {offersEmpty && (
        <Checkbox value={shown.keepsEmpty} onChange={(keepsEmpty) => change({ keepsEmpty })}>
          Keep empty rows too
        </Checkbox>
      )}
    </div>
  );
}
