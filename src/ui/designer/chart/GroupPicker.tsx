import { useState } from 'react';
import type { ChartGroupsQuery } from '../../../contract/routes/designer';
import { CHART_GROUPS_LISTED, type ChartGroups } from '../../../model/designer';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { useDraftPath } from '../../state/answers';
import { TickList } from './TickList';

/** So many groups can be told apart by colour and pattern. */
export const DEFAULT_GROUPS = 12;

/** Until the user chooses, and when a filter has emptied all the chosen groups, the first with rows are drawn. */
export const groupsQuery = (chosen: readonly number[] | undefined, firstGroups: number): ChartGroupsQuery => ({
  group: chosen ?? [],
  firstGroups: chosen?.length === 0 ? 0 : firstGroups,
});

interface Props {
  view: DataView;
  answer: ChartGroups | undefined;
  chosen: readonly number[] | undefined;
  onChange: (groups: number[]) => void;
}

/** The chart's answer lists only the first groups, so a search among more goes to the engine. */
function useGroupSearch(view: DataView, answer: ChartGroups | undefined, find: string) {
  const path = useDraftPath();
  const isNeeded = !!answer && answer.GroupCount > answer.Groups.length && find !== '';
  const input = isNeeded ? { path, query: { find }, body: view } : undefined;
  const { data, isFetching } = useAnswer('data', 'POST Designer/ChartGroups', input);
  return { found: isNeeded ? data : undefined, isSearching: isNeeded && isFetching };
}

/** Drawn groups from beyond the listed ones come last in an answer. They go first here, where they are in sight. */
const withFarOnesFirst = (groups: ChartGroups['Groups']) => [
  ...groups.slice(CHART_GROUPS_LISTED),
  ...groups.slice(0, CHART_GROUPS_LISTED),
];

export function GroupPicker({ view, answer, chosen, onChange }: Props) {
  const [search, setSearch] = useState('');
  const { found, isSearching } = useGroupSearch(view, answer, search.trim());
  if (!answer?.Groups.some(({ Name }) => Name)) return null;
  const offered = found?.Groups ?? withFarOnesFirst(answer.Groups);
  const positions = new Set([...answer.Groups, ...offered].map(({ Position }) => Position));
  const listed = chosen?.filter((group) => positions.has(group)) ?? [];
  const drawn = answer.Groups.filter(({ IsDrawn }) => IsDrawn).map(({ Position }) => Position);
  return (
    <TickList
      title="Groups"
      items={offered.map(({ Position, Name }) => ({ key: Position, name: Name }))}
      total={answer.GroupCount}
      moreCount={(found ?? answer).GroupCount - offered.length}
      isSearching={isSearching}
      search={search}
      onSearch={setSearch}
      ticked={listed.length || chosen?.length === 0 ? listed : drawn}
      onChange={(ticked) => onChange(ticked.toSorted((a, b) => a - b))}
    />
  );
}
