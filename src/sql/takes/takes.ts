// The registry of takes in SQL. A take that is missing here fails the type check.
import { canSummarise } from '../../engine/table/summarise';
import type { Take } from '../../model/takes';
import type { Scope } from '../view/scope';
import { CURVE_FAMILIES } from './curve';
import type { Family, Feed } from './family';
import { INCREASE } from './increase';
import { PLAIN_FAMILIES } from './plain';
import { SERVICE } from './service';
import { STARTS } from './starts';
import { STORED, STORED_IF_GOOD } from './stored';

const FAMILIES: Record<Take, Family> = { ...PLAIN_FAMILIES, ...CURVE_FAMILIES, Starts: STARTS, Increase: INCREASE };

/** The family that makes a feed's cells. Without one, they are all null. */
export function familyOf({ plan }: Scope, { column, signal, reading }: Feed): Family | undefined {
  const summary = column.mapping.field!.SummaryType;
  if (summary !== 'None')
    return plan.rows === 'Interpolated' && canSummarise(signal.property, summary) ? SERVICE : undefined;
  switch (reading.method) {
    case 'null':
      return undefined;
    case 'service':
      return plan.rows === 'Stored' ? STORED : SERVICE;
    case 'event':
      return STORED_IF_GOOD;
    case 'take':
      return FAMILIES[reading.take];
  }
}
