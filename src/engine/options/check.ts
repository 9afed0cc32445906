// What can be found wrong with a view's options without resolving it.
import { type Flaw, flawsOf } from '../../model/fault';
import type { DataView } from '../../model/view';
import { readCalendarInterval } from '../table/calendar';
import { zoneNamed } from '../time/zone';

export function* optionFlaws({ Designer = {} }: DataView): Generator<Flaw> {
  const { TimeZone, CalendarInterval } = Designer;
  if (TimeZone) yield* flawsOf(['Designer', 'TimeZone'], () => zoneNamed(TimeZone));
  if (CalendarInterval) yield* flawsOf(['Designer', 'CalendarInterval'], () => readCalendarInterval(CalendarInterval));
}
