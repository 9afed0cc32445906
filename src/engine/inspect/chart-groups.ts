import { CHART_GROUPS_LISTED, type ChartGroups, type FoundGroups } from '../../model/designer';
import { invalid } from '../../model/fault';
import { fold, formatCount } from '../../model/text';
import type { RowSource, Section } from '../table/row-source';

const MAX_CHART_CELLS = 50_000_000;

export interface GroupChoice {
  groups: readonly number[];
  /** How many of the first groups to draw, if none of `groups` has rows. */
  firstGroups: number;
}

function hasRows(source: RowSource, group: number): boolean {
  const { from, to } = source.section(group, 0);
  return to > from;
}

/** The rows of the groups to draw, and the groups to choose from. One without rows, as after a filter, is in neither. */
export function chooseGroups(source: RowSource, choice: GroupChoice): { sections: Section[]; listing: ChartGroups } {
  const filled = Array.from({ length: source.groupCount }, (_, group) => group).filter((group) =>
    hasRows(source, group),
  );
  const named = [...new Set(choice.groups)].filter((group) => group < source.groupCount && hasRows(source, group));
  const drawn = named.length ? named : filled.slice(0, choice.firstGroups);
  const listed = new Set([...filled.slice(0, CHART_GROUPS_LISTED), ...drawn]);
  const Groups = [...listed].map((group) => ({
    Position: group,
    Name: source.groupName(group),
    IsDrawn: drawn.includes(group),
  }));
  return { sections: drawn.map((group) => source.section(group, 0)), listing: { GroupCount: filled.length, Groups } };
}

/** Searches all the groups that have rows. It yields its progress. */
export function* findGroups(source: RowSource, text: string): Generator<number, FoundGroups> {
  const sought = fold(text.trim());
  const found: FoundGroups['Groups'] = [];
  for (let group = 0; group < source.groupCount; group++) {
    if (group % 1024 === 0) yield group / source.groupCount;
    const Name = source.groupName(group);
    if (fold(Name).includes(sought) && hasRows(source, group)) found.push({ Position: group, Name });
  }
  return { GroupCount: found.length, Groups: found.slice(0, CHART_GROUPS_LISTED) };
}

export function checkChartSize(sections: readonly Section[], columnCount: number): void {
  const cellCount = sections.reduce((sum, { from, to }) => sum + to - from, 0) * columnCount;
  if (cellCount <= MAX_CHART_CELLS) return;
  throw invalid(
    `The chart would be made of ${formatCount(cellCount)} cells.`,
    'Choose a longer interval or a shorter range.',
  );
}
