import type { LucideIcon } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Hint } from './arrange';
import styles from './CodeInput.module.css';
import { TextInput } from './inputs';

const CLOSING_KEYS = ['Enter', 'Escape', 'ArrowLeft', 'ArrowRight', 'Home', 'End'];

export interface Completion {
  label: string;
  aside?: string;
  /** What replaces the stretch `from` to `to`. */
  text: string;
  from: number;
  to: number;
  /** Whether completions are offered again right after it. */
  leadsOn?: boolean;
}

interface ListProps {
  id: string;
  items: readonly Completion[];
  active: number;
  onAccept: (item: Completion) => void;
}

function CompletionList({ id, items, active, onAccept }: ListProps) {
  return (
    <ul
      id={id}
      role="listbox"
      aria-label="Completions"
      className={styles.completions}
      onMouseDown={(event) => event.preventDefault()}
    >
      {items.map((item, i) => (
        <li
          key={i}
          id={`${id}-${i}`}
          ref={(element) => {
            if (i === active) element?.scrollIntoView({ block: 'nearest' });
          }}
          role="option"
          aria-selected={i === active}
          onClick={() => onAccept(item)}
        >
          <code>{item.label}</code>
          <Hint>{item.aside}</Hint>
        </li>
      ))}
    </ul>
  );
}

interface Props {
  label: string;
  icon: LucideIcon;
  placeholder: string;
  autoFocus?: boolean;
  value: string;
  onChange: (value: string) => void;
  /** The stretch to underline. */
  fault: { offset: number; length: number } | undefined;
  completions: readonly Completion[];
  /** They are shown, and cannot be accepted, while they belong to an earlier text. */
  areStale?: boolean;
  /** Asks for the completions at a place in a text, or with no place for none. */
  onCompleteAt: (offset: number | undefined, text: string) => void;
}

/** A line of code, such as a query or a formula. It offers completions and underlines a fault. */
export function CodeInput(props: Props) {
  const { label, icon: Icon, placeholder, autoFocus, value, onChange, fault, areStale, onCompleteAt } = props;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [active, setActive] = useState(-1);
  const [scrolled, setScrolled] = useState(0);
  const items = props.completions.filter(({ text, from, to }) => text !== value.slice(from, to));

  const completeAt = (offset: number | undefined, text = value) => {
    onCompleteAt(offset, text);
    setActive(-1);
  };
  const accept = ({ text, from, to, leadsOn }: Completion) => {
    if (areStale) return;
    const caret = from + text.length;
    const completed = value.slice(0, from) + text + value.slice(to);
    flushSync(() => onChange(completed));
    input.current?.setSelectionRange(caret, caret);
    completeAt(leadsOn ? caret : undefined, completed);
  };
  const onType = (text: string) => {
    completeAt(input.current?.selectionStart ?? text.length, text);
    onChange(text);
  };

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>) => {
    const { key } = event;
    const chosen = items[active];
    if (key === 'ArrowDown' && !items.length) completeAt(event.currentTarget.selectionStart ?? value.length);
    else if (key === 'ArrowDown') setActive((active + 1) % items.length);
    else if (key === 'ArrowUp' && items.length) setActive((Math.max(active, 0) + items.length - 1) % items.length);
    else if ((key === 'Enter' || key === 'Tab') && chosen) accept(chosen);
    else {
      // Escape closes the list first, and only then a panel around it.
      if (key === 'Escape' && items.length) event.stopPropagation();
      if (CLOSING_KEYS.includes(key)) completeAt(undefined);
      return;
    }
    event.preventDefault();
  };

  return (
    <div className={styles.box}>
      <TextInput
        ref={input}
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={items.length > 0}
        aria-controls={items.length ? id : undefined}
        aria-activedescendant={items[active] && `${id}-${active}`}
        aria-invalid={!!fault}
        autoFocus={autoFocus}
        placeholder={placeholder}
        value={value}
        onChange={onType}
        onKeyDown={onKeyDown}
        onClick={() => !value && completeAt(0)}
        onBlur={() => completeAt(undefined)}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}
      />
      <Icon />
      {fault && (
        <div aria-hidden className={styles.marks}>
          <span style={{ translate: -scrolled }}>
            {value.slice(0, fault.offset)}
            <mark>{value.slice(fault.offset, fault.offset + fault.length) || ' '}</mark>
          </span>
        </div>
      )}
      {items.length > 0 && <CompletionList id={id} items={items} active={active} onAccept={accept} />}
    </div>
  );
}

/** Says under a field what is wrong with it. */
export const InputError = ({ children }: { children: ReactNode }) => (
  <p role="alert" className={styles.error}>
    {children}
  </p>
);
