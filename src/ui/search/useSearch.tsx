import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { CallOptions, Counted, InputOf } from '../../contract/client';
import { Fault } from '../../model/fault';
import { counted } from '../../model/text';
import { useLastGood } from '../client/queries';
import { askPage, explain } from '../client/request';
import { Hint } from '../kit/controls/arrange';
import { SearchArea } from '../kit/controls/ListPage';
import { useNamespace } from '../state/route';
import { InputError } from '../kit/controls/CodeInput';
import { QueryBox } from './QueryBox';

const STEP = 100;

type ListRoute<Found> = (input: InputOf<'GET Streams'>, options: CallOptions) => Promise<Counted<Found[]>>;

/** A search box over the namespace's streams or assets, and the first of what it finds. */
function useSearch<Found>(Kind: 'Stream' | 'Asset', list: ListRoute<Found>) {
  const namespace = useNamespace();
  const [query, setQuery] = useState('');
  const [count, setCount] = useState(STEP);
  const { data, error } = useQuery({
    queryKey: ['data', namespace, Kind, query, count],
    queryFn: ({ signal }) => list({ path: { namespace }, query: { query, count } }, { signal }),
    placeholderData: keepPreviousData,
  });
  const found = useLastGood(data);
  const place =
    error instanceof Fault
      ? { Offset: Number(error.parameters.Offset), Length: Number(error.parameters.Length) }
      : undefined;
  const noun = Kind.toLowerCase();
  const search = (text: string) => {
    setQuery(text);
    setCount(STEP);
  };
  const box = (
    <SearchArea>
      <QueryBox label={`Search ${noun}s`} query={{ Kind, Value: query }} onChange={search} error={place} />
      {error ? <InputError>{explain(error)}</InputError> : <Hint>{found && counted(found.total, noun)}</Hint>}
    </SearchArea>
  );
  return { box, found: found?.page, total: found?.total, onMore: () => setCount(count + STEP) };
}

export const useStreamSearch = () => useSearch('Stream', (input, options) => askPage('GET Streams', input, options));
export const useAssetSearch = () => useSearch('Asset', (input, options) => askPage('GET Assets', input, options));
