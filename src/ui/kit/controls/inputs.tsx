import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import styles from './controls.module.css';

type ValueProps<Tag extends 'input' | 'select' | 'textarea', Value> = Omit<
  ComponentProps<Tag>,
  'value' | 'onChange'
> & {
  value: Value;
  onChange: (value: Value) => void;
};

export function TextInput({ onChange, className = '', ...props }: ValueProps<'input', string>) {
  return (
    <input
      autoComplete="off"
      spellCheck={false}
      {...props}
      className={`${styles.input} ${className}`}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** Passes its text on at Enter or on leaving, for values that make no sense half typed. */
export function CommitInput({ value, onChange, ...props }: ValueProps<'input', string>) {
  const [typed, setTyped] = useState<string>();
  const commit = () => {
    if (typed !== undefined && typed !== value) onChange(typed);
    setTyped(undefined);
  };
  return (
    <TextInput
      {...props}
      value={typed ?? value}
      onChange={setTyped}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Escape') setTyped(undefined);
        if (event.key !== 'Enter') return;
        // In a form, Enter takes this value and does not also press the main button.
        event.preventDefault();
        commit();
      }}
    />
  );
}

export function TextArea({ onChange, ...props }: ValueProps<'textarea', string>) {
  return (
    <textarea
      spellCheck={false}
      {...props}
      className={styles.input}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** A value, or a value with its wording. */
export type Option<Value extends string> = Value | readonly [Value, string];
const pairOf = <Value extends string>(option: Option<Value>) =>
  typeof option === 'string' ? ([option, option] as const) : option;

export function Select<Value extends string>({
  options,
  onChange,
  className = '',
  ...props
}: ValueProps<'select', Value> & { options: readonly Option<NoInfer<Value>>[] }) {
  return (
    <select
      {...props}
      className={`${styles.input} ${className}`}
      onChange={(event) => onChange(event.target.value as Value)}
    >
      {options.map(pairOf).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface SegmentsProps<Value extends string> {
  label: string;
  title?: string;
  options: readonly Option<NoInfer<Value>>[];
  /** Names the choices by their values, as the JSON does, where their wording is only part of a sentence. */
  namedByValue?: boolean;
  value: Value;
  onChange: (value: Value) => void;
}

export function Segments<Value extends string>(props: SegmentsProps<Value>) {
  const { label, title, options, namedByValue, value, onChange } = props;
  const name = useId();
  return (
    <div role="radiogroup" aria-label={label} title={title} className={styles.segments}>
      {options.map(pairOf).map(([option, text]) => (
        <label key={option}>
          <input
            type="radio"
            aria-label={namedByValue ? option : undefined}
            name={name}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

export function Checkbox({ value, onChange, children, ...props }: ValueProps<'input', boolean>) {
  return (
    <label className={styles.check}>
      <input {...props} type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {children}
    </label>
  );
}

/** `title` is for the name that the thing has in JSON. */
export function Labelled({ label, title, children }: { label: string; title?: string; children: ReactNode }) {
  return (
    <label className={styles.labelled} title={title}>
      <span>{label}</span>
      {children}
    </label>
  );
}
