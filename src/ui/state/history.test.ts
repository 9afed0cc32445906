import { expect, test } from 'vitest';
import { newView } from '../../model/view';
import { difference } from '../kit/json/locate';
import { draftFromText, record, redone, startHistory, undone } from './history';

const named = (Name) => ({ view: newView('v', { Name }) });

test('quick edits of one kind are undone together, and others one by one', () => {
  let history = startHistory(named('a'));
  for (const [name, kind, time] of [
    ['b', 'name', 0],
    ['c', 'name', 500],
    ['d', 'name', 5000],
  ])
    history = record(history, named(name), kind, time);
  expect(
    [undone(history), undone(undone(history)), redone(undone(history))].map(({ present }) => present.view.Name),
  ).toEqual(['c', 'a', 'd']);
});

test('text that is no definition is kept beside the last one that was', () => {
  const { view } = named('a');
  expect(draftFromText(view, '{"Name": "b"')).toEqual({
    view,
    text: '{"Name": "b"',
    fault: expect.stringContaining('line 1'),
  });
});

test('the editor is changed only where the text differs', () => {
  expect(difference('{"a": 1, "b": 2}', '{"a": 10, "b": 2}')).toEqual({ offset: 7, length: 0, text: '0' });
});
