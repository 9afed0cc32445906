// Format 1 kept a view's zone, calendar step and kind of rows beside it, as its `Looking`. They are options now.
import { isTimeCode } from './codes';
import { setOptions } from './edits';
import { isObject } from './json';
import type { DataView } from './view';

const CALENDAR_STEP = /^P(?!0+\D)\d{1,4}[DWMY]$/;
const TIME_WITHOUT_OFFSET = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)?$/;

function knownZone(name: unknown): string | undefined {
  if (typeof name !== 'string' || name === 'UTC' || !/^[a-z]/i.test(name)) return undefined;
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return name;
  } catch {
    return undefined;
  }
}

/** Format 1 read a default without an offset as UTC in any zone. Now it would be read in the zone, so it says UTC. */
function inUtc(index: string | undefined): string | undefined {
  const [, date, clock = '00:00', seconds = ':00'] = TIME_WITHOUT_OFFSET.exec(index ?? '') ?? [];
  return date ? `${date}T${clock}${seconds}Z` : index;
}

/** The view as it looked then. A `Looking` may come from a link, so only what makes sense is taken. */
export function withLooking<View extends DataView>(view: View, looking: unknown): View {
  if (view.Designer || !isObject(looking)) return view;
  const { stored, zone, calendar } = looking;
  const withRows = setOptions(view, { Rows: stored === true ? 'Stored' : undefined });
  if (!isTimeCode(view.IndexTypeCode)) return withRows;
  const TimeZone = knownZone(zone);
  const CalendarInterval = typeof calendar === 'string' && CALENDAR_STEP.test(calendar) ? calendar : undefined;
  const migrated = setOptions(withRows, { TimeZone, CalendarInterval });
  if (!TimeZone) return migrated;
  return {
    ...migrated,
    DefaultStartIndex: inUtc(view.DefaultStartIndex),
    DefaultEndIndex: inUtc(view.DefaultEndIndex),
  };
}
