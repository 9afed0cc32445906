import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Completions } from '../../model/designer';
import { formatCount } from '../../model/text';
import type { Query } from '../../model/view';
import { useAnswer } from '../client/queries';
import { Hint } from '../kit/controls/arrange';
import { TextInput } from '../kit/controls/inputs';
import { useNamespace } from '../state/route';
import styles from './Search.module.css';

const CLOSING_KEYS = ['Enter', 'Escape', 'ArrowLeft', 'ArrowRight', 'Home', 'End'];

type Completion = Completions['Items'][number];

interface Props {
  label: string;
  query: Omit<Query, 'Id'>;
  onChange: (value: string) => void;
  error: { Offset: number; Length: number } | undefined;
  autoFocus?: boolean;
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
          <code>{item.Kind === 'Field' ? `${item.Label}:` : item.Label}</code>
          <Hint>{item.Count === undefined ? '' : formatCount(item.Count)}</Hint>
        </li>
      ))}
    </ul>
  );
}

/** A search box that completes field names and values, and underlines a syntax error. */
export function QueryBox({ label, query, onChange, error, autoFocus }: Props) {
  const value = query.Value ?? '';
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  /** Where completions are wanted; none are shown without it. */
  const [offset, setOffset] = useState<number>();
  const [active, setActive] = useState(-1);
  const [scrolled, setScrolled] = useState(0);
  const path = { namespace: useNamespace() };
  const { data, isPlaceholderData } = useAnswer(
    'data',
    'POST Designer/Completions',
    offset === undefined ? undefined : { path, query: { offset }, body: { Queries: [{ ...query, Id: 'q' }] } },
  );
  const items =
    offset === undefined || !data ? [] : data.Items.filter(({ Text }) => Text !== value.slice(data.From, data.To));

  const completeAt = (at: number | undefined) => {
    setOffset(at);
    setActive(-1);
  };
  const accept = ({ Text, Kind }: Completion) => {
    if (!data || isPlaceholderData) return;
    const caret = data.From + Text.length;
    flushSync(() => onChange(value.slice(0, data.From) + Text + value.slice(data.To)));
    input.current?.setSelectionRange(caret, caret);
    completeAt(Kind === 'Field' ? caret : undefined);
  };
  const onType = (text: string) => {
    const caret = input.current?.selectionStart ?? text.length;
    // A word with a wildcard is not completed.
    const hasWildcard = /\*[^\s():]*$/.test(text.slice(0, caret));
    completeAt(hasWildcard ? undefined : caret);
    onChange(text);
  };

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>) => {
    const chosen = items[active];
    if (event.key === 'ArrowDown' && !items.length) completeAt(event.currentTarget.selectionStart ?? value.length);
    else if (event.key === 'ArrowDown') setActive((active + 1) % items.length);
    else if (event.key === 'ArrowUp' && items.length)
      setActive((Math.max(active, 0) + items.length - 1) % items.length);
    else if ((event.key === 'Enter' || event.key === 'Tab') && chosen) accept(chosen);
    else {
      if (CLOSING_KEYS.includes(event.key)) completeAt(undefined);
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
        aria-invalid={!!error}
        autoFocus={autoFocus}
        placeholder="pump*  or  Site:North AND Flow"
        value={value}
        onChange={onType}
        onKeyDown={onKeyDown}
        onClick={() => !value && completeAt(0)}
        onBlur={() => completeAt(undefined)}
        onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}
      />
      <Search />
      {error && (
        <div aria-hidden className={styles.marks}>
          <span style={{ translate: -scrolled }}>
            {value.slice(0, error.Offset)}
            <mark>{value.slice(error.Offset, error.Offset + error.Length)}</mark>
          </span>
        </div>
      )}
      {items.length > 0 && <CompletionList id={id} items={items} active={active} onAccept={accept} />}
    </div>
  );
}

export const QueryError = ({ children }: { children: ReactNode }) => (
  <p role="alert" className={styles.error}>
    {children}
  </p>
);
