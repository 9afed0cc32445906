import { SquareFunction } from 'lucide-react';
import { useState } from 'react';
import type { Fault } from '../../../model/fault';
import { FUNCTION_ARGUMENTS } from '../../../model/formula-functions';
import { partBeingTyped, referenceTo } from '../../../model/formula-text';
import { fold } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { CodeInput, type Completion, InputError } from '../../kit/controls/CodeInput';
import type { Operand } from './operands';
import { useCheckedEdit, wordsOf } from './useCheckedEdit';

const MOST_COMPLETIONS = 60;
const OPERATOR_WORDS = ['AND', 'OR', 'NOT'];

function completionsAt(formula: string, caret: number, operands: readonly Operand[]): Completion[] {
  const part = partBeingTyped(formula, caret);
  if (!part) return [];
  const { from, to } = part;
  const typed = fold(part.text);
  const expectsOperand = /(^|[-+*/^=<>(,]|\b(AND|OR|NOT))\s*$/i.test(formula.slice(0, from));
  if (part.kind === 'word' && (!expectsOperand || OPERATOR_WORDS.includes(typed))) return [];
  const columns = operands
    .filter(({ name }) => fold(name).includes(typed))
    .map(({ name, unit }) => ({ label: name, aside: unit, text: referenceTo(name), from, to }));
  const functions = Object.entries(FUNCTION_ARGUMENTS)
    .filter(([name]) => part.kind === 'word' && name.startsWith(typed))
    .map(([name, args]) => ({ label: `${name}(${args})`, text: args ? `${name}(` : `${name}()`, from, to }));
  return [...columns.slice(0, MOST_COMPLETIONS), ...functions];
}

interface Common {
  label: string;
  placeholder: string;
  autoFocus?: boolean;
  /** The columns that it may name. */
  operands: readonly Operand[];
  value: string;
}

/** A field for a formula. It completes column names and functions, and points at a fault. */
export function FormulaInput(props: Common & { fault: Fault | undefined; onChange: (text: string) => void }) {
  const { operands, fault, ...shared } = props;
  const [caret, setCaret] = useState<number>();
  const completions = caret === undefined ? [] : completionsAt(props.value, caret, operands);
  const { Offset = 0, Length = props.value.length } = fault?.parameters ?? {};
  const isMidName = completions.some(({ text, from, to }) => text !== props.value.slice(from, to));
  return (
    <div>
      <CodeInput
        {...shared}
        icon={SquareFunction}
        fault={fault && !isMidName ? { offset: Number(Offset), length: Number(Length) } : undefined}
        completions={completions}
        onCompleteAt={setCaret}
      />
      {fault && !isMidName && <InputError>{wordsOf(fault)}</InputError>}
    </div>
  );
}

/** A formula of the draft. The table follows each keystroke that leaves it valid. */
export function LiveFormula({ write, ...props }: Common & { write: (view: DataView, text: string) => DataView }) {
  const { fault, apply, clearFault } = useCheckedEdit();
  /** What has been typed since the draft last got its formula from elsewhere, as by undo. */
  const [typed, setTyped] = useState<string[]>([]);
  const [known, setKnown] = useState(props.value);
  if (known !== props.value) {
    setKnown(props.value);
    const at = typed.findIndex((text) => text.trim() === props.value);
    setTyped(at < 0 ? [] : typed.slice(at));
    if (at < 0) clearFault();
  }
  const onChange = (text: string) => {
    setTyped([...typed, text]);
    apply((view) => write(view, text.trim()), props.label);
  };
  return <FormulaInput {...props} value={typed.at(-1) ?? props.value} fault={fault} onChange={onChange} />;
}
