import type { ChartGroups } from '../../model/designer';
import { invalid } from '../../model/fault';
import { formatCount } from '../../model/text';
import type { RowSource, Section } from '../table/row-source';

const GROUPS_LISTED = 200;
const MAX_CHART_CELLS = 50_000_000;

export interface GroupChoice {
  groups: readonly number[];
  /** How many of the first groups to draw, if none of `groups` has rows. */
  firstGroups: number;
}

/** The rows of the groups to draw, and the groups to choose from. One without rows, as after a filter, is in neither. */
export function chooseGroups(source: RowSource, choice: GroupChoice): { sections: Section[]; listing: ChartGroups } {
  const hasRows = (group: number) => {
    const { from, to } = source.section(group, 0);
    return to > from;
  };
  const filled = Array.from({ length: source.groupCount }, (_, group) => group).filter(hasRows);
  const named = [...new Set(choice.groups)].filter((group) => group < source.groupCount && hasRows(group));
  const drawn = named.length ? named : filled.slice(0, choice.firstGroups);
  const Groups = filled
    .slice(0, GROUPS_LISTED)
    .map((group) => ({ Position: group, Name: source.groupName(group), IsDrawn: drawn.includes(group) }));
  return { sections: drawn.map((group) => source.section(group, 0)), listing: { GroupCount: filled.length, Groups } };
}

export function checkChartSize(sections: readonly Section[], columnCount: number): void {
  const cellCount = sections.reduce((sum, { from, to }) => sum + to - from, 0) * columnCount;
  if (cellCount <= MAX_CHART_CELLS) return;
  throw invalid(
    `The chart would be made of ${formatCount(cellCount)} cells.`,
    'Choose a longer interval or a shorter range.',
  );
}
