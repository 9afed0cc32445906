import { expect, test } from 'vitest';
import { withLooking } from './format-1';
import { newView } from './view';

const ranged = newView('v', { DefaultStartIndex: '2024-06-03', DefaultEndIndex: '2024-06-04T00:00:00+02:00' });

test('a zone, a calendar step and stored rows become options, and the range stays where it was', () => {
  expect(withLooking(ranged, { stored: true, zone: 'Europe/Berlin', calendar: 'P1M' })).toEqual({
    ...ranged,
    DefaultStartIndex: '2024-06-03T00:00:00Z',
    Designer: { Rows: 'Stored', TimeZone: 'Europe/Berlin', CalendarInterval: 'P1M' },
  });
});

test.each([
  { stored: false, zone: 'UTC' },
  { zone: 'Mars/Olympus', calendar: 'P0D' },
  { zone: 7, stored: 'yes' },
  null,
])('what is usual or makes no sense changes nothing: %o', (looking) =>
  expect(withLooking(ranged, looking)).toEqual(ranged),
);

test('a number index takes only the kind of rows, and a view that has options keeps them', () => {
  const looking = { stored: true, zone: 'Europe/Berlin', calendar: 'P1D' };
  expect(withLooking(newView('v', { IndexTypeCode: 'Double' }), looking).Designer).toEqual({ Rows: 'Stored' });
  expect(withLooking(newView('v', { Designer: { TimeZone: 'Asia/Tokyo' } }), looking).Designer).toEqual({
    TimeZone: 'Asia/Tokyo',
  });
});
