import { expect, test } from 'vitest';
import { readAs } from './lenient';
import { ruleSchema } from './rule';

test.each([
  [0, 'Started'],
  [1, 'Stopped'],
  [2, 'Stopped'],
  ['started', 'Started'],
])("a rule's state %j is %s", (State, name) => {
  expect(readAs(ruleSchema, { State }).State).toBe(name);
});
