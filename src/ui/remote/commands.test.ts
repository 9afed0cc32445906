import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { pullCommand } from './commands';

test('a shell reads each typed text of the pull command as one argument', () => {
  const Query = `Name:"it's" $(echo no) \`echo no\` *\n; echo no`;
  const command = pullCommand({ Address: 'https://h/a b', Query, ViewId: '~', Start: '2024-06-03 00:00', End: '-5' });
  const printed = execFileSync('sh', ['-c', command.replace('data-view-designer', `printf '%s\\0'`)], {
    encoding: 'utf8',
  });
  expect(printed.split('\0')).toEqual([
    'pull',
    'https://h/a b',
    '--view',
    '~',
    '--query',
    Query,
    '--start',
    '2024-06-03 00:00',
    '--end',
    '-5',
    '--out',
    'workspace.zip',
    '',
  ]);
});
