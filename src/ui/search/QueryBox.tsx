import { Search } from 'lucide-react';
import { useState } from 'react';
import { formatCount } from '../../model/text';
import type { Query } from '../../model/view';
import { useAnswer } from '../client/queries';
import { CodeInput, type Completion } from '../kit/controls/CodeInput';
import { useNamespace } from '../state/route';

interface Props {
  label: string;
  query: Omit<Query, 'Id'>;
  onChange: (value: string) => void;
  error: { Offset: number; Length: number } | undefined;
  autoFocus?: boolean;
}

const endsInWildcardWord = (text: string) => /\*[^\s():]*$/.test(text);

/** A search box that completes field names and values, and underlines a syntax error. */
export function QueryBox({ label, query, onChange, error, autoFocus }: Props) {
  /** Where completions are wanted; none are shown without it. */
  const [offset, setOffset] = useState<number>();
  const path = { namespace: useNamespace() };
  const { data, isPlaceholderData } = useAnswer(
    'data',
    'POST Designer/Completions',
    offset === undefined ? undefined : { path, query: { offset }, body: { Queries: [{ ...query, Id: 'q' }] } },
  );
  const completions = data?.Items.map(({ Kind, Label, Text, Count }): Completion => ({
    label: Kind === 'Field' ? `${Label}:` : Label,
    aside: Count === undefined ? '' : formatCount(Count),
    text: Text,
    from: data.From,
    to: data.To,
    leadsOn: Kind === 'Field',
  }));
  return (
    <CodeInput
      label={label}
      icon={Search}
      placeholder="pump*  or  Site:North AND Flow"
      autoFocus={autoFocus}
      value={query.Value ?? ''}
      onChange={onChange}
      fault={error && { offset: error.Offset, length: error.Length }}
      completions={offset === undefined ? [] : (completions ?? [])}
      areStale={isPlaceholderData}
      onCompleteAt={(at, text) => setOffset(endsInWildcardWord(text.slice(0, at)) ? undefined : at)}
    />
  );
}
