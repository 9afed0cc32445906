import type { Problem } from '../../model/designer';
import { faultOf, jsonPointer } from '../../model/fault';
import type { DataView } from '../../model/view';
import { withOptions } from '../options/request';
import { checkDefinition } from '../definition/definition';
import { resolve } from '../resolve/resolve';
import type { Viewer } from '../resolve/sources';
import { type Range, type RowRequest, rangeOf } from '../table/range';
import { mixedTypes, mixedUnits, nullsByDesign, rangeMisses, unknownKeys } from './field-checks';
import type { Check, Finding, Situation } from './finding';
import { ambiguousItems, duplicateLabels, similarValues, sparseTable, tooWide } from './layout-checks';
import { mendingTitle, misspellingsIn } from './misspellings';
import { emptyQueries, ineligibleItems, looseQueries, queriesWithoutFields } from './query-checks';

/** Causes come before their effects, so that the first problem is the one to mend first. */
const CHECKS: Record<string, Check> = {
  'too-wide': tooWide,
  'loose-query': looseQueries,
  'empty-query': emptyQueries,
  'ineligible-items': ineligibleItems,
  'no-fields': queriesWithoutFields,
  'unknown-key': unknownKeys,
  'range-misses-data': rangeMisses,
  'ambiguous-items': ambiguousItems,
  'duplicate-labels': duplicateLabels,
  'similar-values': similarValues,
  'sparse-table': sparseTable,
  'mixed-units': mixedUnits,
  'mixed-types': mixedTypes,
  'null-by-design': nullsByDesign,
};
const SEVERITIES = ['Error', 'Warning', 'Info'];
/** Each fix costs a resolution, so a flood of problems gets fixes only for its first. */
const MOST_FIXED = 20;

function situationOf(viewer: Viewer, view: DataView, request: RowRequest): Situation {
  const inForce = withOptions(view, request);
  let range: Range | undefined;
  faultOf(() => (range = rangeOf(view, { ...inForce, stored: true })));
  return { viewer, resolution: resolve(viewer, view), stored: inForce.stored ?? false, range };
}

const invalid = (Message: string, Path = ''): Problem => ({
  Code: 'invalid',
  Severity: 'Error',
  Message,
  Path,
  Fixes: [],
});

/** Everything wrong with a definition. A fix is offered only after it has been tried. It yields between steps. */
export function* findProblems(
  viewer: Viewer,
  input: unknown,
  request: RowRequest,
  withFixes = true,
): Generator<number, Problem[]> {
  const { view, flaws } = checkDefinition(input);
  const slips = misspellingsIn(input);
  const fixesAt = (Path: string) =>
    slips.found.flatMap((slip) =>
      slip.pointer === Path && slips.mended
        ? [{ Title: mendingTitle(slip, slips.found), Definition: slips.mended }]
        : [],
    );
  const problems = slips.found.flatMap(({ pointer: Path, message: Message }): Problem[] =>
    Message ? [{ Code: 'unknown-property', Severity: 'Warning', Message, Path, Fixes: fixesAt(Path) }] : [],
  );
  if (!view) {
    const refusals = flaws.map(({ path, reason, resolution }) => invalid(`${reason} ${resolution}`, jsonPointer(path)));
    return [...refusals.map((refusal) => ({ ...refusal, Fixes: fixesAt(refusal.Path) })), ...problems];
  }
  // Any other fix would drop what stands under a misspelled name.
  const mayFix = withFixes && !problems.length;
  let situation!: Situation;
  const fault = faultOf(() => (situation = situationOf(viewer, view, request)));
  if (fault) return [invalid(`${fault.message} ${fault.resolution}`, '/Queries')];

  yield 0;
  const mended = (code: string, { path }: Finding, candidate: DataView) => {
    const fixed = checkDefinition(candidate).view;
    // These are reported once for the whole view, wherever they point.
    const persists = (other: Finding) => code === 'duplicate-labels' || jsonPointer(other.path) === jsonPointer(path);
    let gone = false;
    if (fixed)
      faultOf(
        () =>
          (gone = ![
            ...CHECKS[code]!(situationOf(viewer, fixed, { stored: request.stored, timeZone: request.timeZone })),
          ].some(persists)),
      );
    return gone ? fixed : undefined;
  };
  for (const [Code, check] of Object.entries(CHECKS)) {
    yield 0;
    for (const finding of check(situation)) {
      const Fixes: Problem['Fixes'] = [];
      for (const alternatives of (mayFix && problems.length < MOST_FIXED && finding.remedies?.()) || []) {
        for (const remedy of alternatives) {
          yield 0;
          if (!remedy) continue;
          const [Title, candidate] = remedy;
          const Definition = mended(Code, finding, candidate);
          if (Definition && Fixes.push({ Title, Definition })) break;
        }
      }
      problems.push({
        Code,
        Severity: finding.severity ?? 'Warning',
        Message: finding.message,
        Path: jsonPointer(finding.path),
        Fixes,
      });
    }
  }
  return problems.sort((a, b) => SEVERITIES.indexOf(a.Severity) - SEVERITIES.indexOf(b.Severity));
}
