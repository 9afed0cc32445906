import type { Problem } from '../../model/designer';
import { Fault, type Flaw, flawAt, jsonPointer } from '../../model/fault';
import { type Paced, pacedOutcomeOf } from '../../model/paced';
import type { DataView } from '../../model/view';
import { checkDefinition } from '../definition/definition';
import type { Viewer } from '../resolve/query-sources';
import type { RowRequest } from '../table/range';
import { badValues } from './bad-value-check';
import { emptyColumns } from './empty-check';
import { mixedTypes, mixedUnits, nullsByDesign, rangeMisses, unknownKeys } from './field-checks';
import type { Check, Finding } from './finding';
import { bridgedGaps } from './gap-check';
import { ambiguousItems, duplicateLabels, similarValues, sparseTable, tooWide } from './layout-checks';
import { mendingTitle, misspellingsIn } from './misspellings';
import { emptyQueries, ineligibleItems, looseQueries, queriesWithoutFields } from './query-checks';
import { Situation } from './situation';
import { averagedDirections, heldPastData, segmentSummaries, statesAsLines, unknownColumns } from './take-checks';

/** Causes come before their effects, so that the first problem is the one to mend first. */
const CHECKS: Record<string, Check> = {
  'too-wide': tooWide,
  'loose-query': looseQueries,
  'empty-query': emptyQueries,
  'ineligible-items': ineligibleItems,
  'no-fields': queriesWithoutFields,
  'unknown-key': unknownKeys,
  'unknown-column': unknownColumns,
  'range-misses-data': rangeMisses,
  'ambiguous-items': ambiguousItems,
  'duplicate-labels': duplicateLabels,
  'similar-values': similarValues,
  'sparse-table': sparseTable,
  'mixed-units': mixedUnits,
  'mixed-types': mixedTypes,
  'null-by-design': nullsByDesign,
  'empty-column': emptyColumns,
  'bad-values': badValues,
  'state-as-line': statesAsLines,
  'gap-bridged': bridgedGaps,
  'held-past-data': heldPastData,
  'direction-averaged': averagedDirections,
  'segment-summary': segmentSummaries,
};
export const PROBLEM_CODES = ['invalid', 'unknown-property', ...Object.keys(CHECKS)];
const SEVERITIES = ['Error', 'Warning', 'Info'];
/** Each fix costs a resolution, so a flood of problems gets fixes only for its first. */
const MOST_FIXED = 20;

type Fix = Problem['Fixes'][number];

const refusal = ({ path, reason, resolution }: Flaw): Problem => ({
  Code: 'invalid',
  Severity: 'Error',
  Message: `${reason} ${resolution}`,
  Path: jsonPointer(path),
  Fixes: [],
});

/** Labels that clash are reported once for the whole view, wherever the finding points. */
const subjectOf = (code: string, { subject, path }: Finding) =>
  code === 'duplicate-labels' ? code : (subject ?? jsonPointer(path));

/** The candidate as a checked definition, if it is valid and the finding is gone from it. */
function* tried(
  situation: Situation,
  code: string,
  finding: Finding,
  candidate: DataView,
): Paced<DataView | undefined> {
  const { view } = checkDefinition(candidate);
  const { stored, timeZone } = situation.given;
  const after = view && (yield* pacedOutcomeOf(Situation.of(situation.viewer, view, { stored, timeZone })));
  if (!after || after instanceof Fault || after.flaws.length > situation.flaws.length) return undefined;
  for (const other of CHECKS[code]!(after)) {
    if (!other) yield;
    else if (subjectOf(code, other) === subjectOf(code, finding)) return undefined;
  }
  return view;
}

/** Of each list of alternatives, the first that works. */
function* fixesFor(situation: Situation, code: string, finding: Finding): Paced<Fix[]> {
  const fixes: Fix[] = [];
  for (const alternatives of finding.remedies?.() ?? []) {
    for (const remedy of alternatives) {
      yield;
      const Definition = remedy && (yield* tried(situation, code, finding, remedy[1]));
      if (!Definition) continue;
      fixes.push({ Title: remedy[0], Definition });
      break;
    }
  }
  return fixes;
}

/** The definition's flaws and its misspelled names, each with the fix that mends all slips. */
function structureProblems(input: unknown, flaws: readonly Flaw[]): Problem[] {
  const { found, mended } = misspellingsIn(input);
  const unknown = found.flatMap(({ pointer: Path, message: Message }): Problem[] =>
    Message ? [{ Code: 'unknown-property', Severity: 'Warning', Message, Path, Fixes: [] }] : [],
  );
  const fixesAt = (path: string) =>
    found.flatMap((slip) =>
      slip.pointer === path && mended ? [{ Title: mendingTitle(slip, found), Definition: mended }] : [],
    );
  return [...flaws.map(refusal), ...unknown].map((problem) => ({ ...problem, Fixes: fixesAt(problem.Path) }));
}

/** Everything wrong with a definition. A fix is offered only after it has been tried. */
export function* findProblems(viewer: Viewer, input: unknown, request: RowRequest, withFixes = true): Paced<Problem[]> {
  const { view, flaws } = checkDefinition(input);
  const problems = structureProblems(input, flaws);
  if (!view) return problems;
  // Any other fix would drop what stands under a misspelled name.
  const mayFix = withFixes && !problems.length;
  const situation = yield* pacedOutcomeOf(Situation.of(viewer, view, request));
  if (situation instanceof Fault) return [refusal(flawAt(['Queries'], situation))];
  yield;
  // A default that does not fit is found once for each column, and said once.
  problems.push(...new Map(situation.flaws.map(refusal).map((problem) => [problem.Path, problem])).values());

  for (const [Code, check] of Object.entries(CHECKS)) {
    yield;
    for (const finding of check(situation)) {
      yield;
      if (!finding) continue;
      const Fixes = mayFix && problems.length < MOST_FIXED ? yield* fixesFor(situation, Code, finding) : [];
      const { severity: Severity = 'Warning', message: Message, path } = finding;
      problems.push({ Code, Severity, Message, Path: jsonPointer(path), Fixes });
    }
  }
  return problems.sort((a, b) => SEVERITIES.indexOf(a.Severity) - SEVERITIES.indexOf(b.Severity));
}
