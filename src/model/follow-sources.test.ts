import { expect, test } from 'vitest';
import { followSources } from './follow-sources';
import { newView } from './view';

const source = (Id, Subject, IsSignal = true) => ({ Id, Label: Id, Subject, IsSignal });
const BEFORE = [source('A', 'a'), source('B', 'b')];
const followed = (Designer, after) => followSources(newView('v', { Designer }), BEFORE, after).Designer;

test('entries, formulas and conditions follow a relabelled field, and a name of their own stays', () => {
  const Columns = [
    { From: 'A', While: '[B] > 0' },
    { From: 'B', Label: 'B' },
    { Label: 'F', Formula: '[A] + [B]' },
  ];
  expect(followed({ Columns, Filter: '[a] > 0', RowsOf: 'B' }, [source('A kW', 'a'), source('B kW', 'b')])).toEqual({
    Columns: [
      { From: 'A kW', While: '[B kW] > 0' },
      { From: 'B kW', Label: 'B' },
      { Label: 'F', Formula: '[A kW] + [B]' },
    ],
    Filter: '[A kW] > 0',
    RowsOf: 'B kW',
  });
});

test('a column that becomes a summary loses the settings of a signal, and keeps its unit', () => {
  const Columns = [{ From: 'A', MaxGap: '', Unit: 'MW' }];
  expect(followed({ Columns }, [source('A Mean', 'a', false), BEFORE[1]])).toEqual({
    Columns: [{ From: 'A Mean', Unit: 'MW' }],
  });
});

test('the entry of a removed field goes, a new field is shown, and an entry that waits for data stays', () => {
  const Columns = [{ From: 'A' }, { From: 'Later' }];
  expect(followed({ OnlyListed: true, Columns }, [BEFORE[1], source('C', 'c')])).toEqual({
    OnlyListed: true,
    Columns: [{ From: 'Later' }, { From: 'C' }],
  });
});
