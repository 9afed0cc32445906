// The commands that do what the dialogs do, for a POSIX shell. Whatever a user typed stays one argument.
import type { Remote } from '../../model/remote';

const argument = (text: string) => (/^[\w./:=][\w./:=@%+-]*$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

const flags = (values: Record<string, string | undefined>) =>
  Object.entries(values).flatMap(([name, value]) => (value ? [`--${name}`, value] : []));

const command = (...words: string[]) =>
  ['data-view-designer', ...words.map((word) => (/^--[a-z-]+$/.test(word) ? word : argument(word)))].join(' ');

export const pullCommand = ({ Address, ViewId, Query, AssetQuery, Start, End }: Remote): string =>
  command(
    'pull',
    Address.trim(),
    ...flags({ view: ViewId, query: Query, 'asset-query': AssetQuery, start: Start, end: End, out: 'workspace.zip' }),
  );

export const pushCommand = (address: string, compare = false): string =>
  command('push', 'view.json', address, ...(compare ? ['--compare', 'workspace.zip'] : []));
