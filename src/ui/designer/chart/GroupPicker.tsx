import type { ChartGroupsQuery } from '../../../contract/routes/designer';
import type { ChartGroups } from '../../../model/designer';
import { TickList } from './TickList';

/** So many groups can be told apart by colour and pattern. */
export const DEFAULT_GROUPS = 12;

/** Until the user chooses, and when a filter has emptied all the chosen groups, the first with rows are drawn. */
export const groupsQuery = (chosen: readonly number[] | undefined, firstGroups: number): ChartGroupsQuery => ({
  group: chosen ?? [],
  firstGroups: chosen?.length === 0 ? 0 : firstGroups,
});

interface Props {
  answer: ChartGroups | undefined;
  chosen: readonly number[] | undefined;
  onChange: (groups: number[]) => void;
}

export function GroupPicker({ answer, chosen, onChange }: Props) {
  const groups = answer?.Groups ?? [];
  if (!groups.some(({ Name }) => Name)) return null;
  const positions = groups.map(({ Position }) => Position);
  const listed = chosen?.filter((group) => positions.includes(group)) ?? [];
  const drawn = groups.filter(({ IsDrawn }) => IsDrawn).map(({ Position }) => Position);
  return (
    <TickList
      title="Groups"
      items={groups.map(({ Position, Name }) => ({ key: Position, name: Name }))}
      total={answer?.GroupCount}
      ticked={listed.length || chosen?.length === 0 ? listed : drawn}
      onChange={(ticked) => onChange(ticked.toSorted((a, b) => a - b))}
    />
  );
}
