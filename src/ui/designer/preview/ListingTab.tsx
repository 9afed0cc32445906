import { List } from 'lucide-react';
import { useMemo } from 'react';
import type { DataView } from '../../../model/view';
import { ask } from '../../client/request';
import { Empty } from '../../kit/controls/notices';
import { Grid } from '../../kit/grid/Grid';
import { usePaged } from '../../kit/grid/usePaged';
import { useDraftPath } from '../../state/answers';

const ADVICE = {
  Items: 'The streams and assets that the queries find are listed here. Type a query under Fields.',
  Groups: 'The queries find no item to group.',
  Columns: 'Drag a field to Columns, and see here which item feeds it in each group.',
};

export function ListingTab({ name, view, stale }: { name: keyof typeof ADVICE; view: DataView; stale: boolean }) {
  const path = useDraftPath();
  const { answer, grid } = usePaged([name, path, view], async ({ skip, count }, signal) => {
    const { Total, Rows, Columns } = await ask(
      `POST Designer/${name}`,
      { path, query: { skip, count }, body: view },
      { signal },
    );
    return { total: Total, rows: Rows, names: Columns };
  });
  const columns = useMemo(() => answer?.names.map((heading) => ({ name: heading })) ?? [], [answer]);
  if (!grid) return null;
  if (grid.rowCount) return <Grid {...grid} label={name} columns={columns} stale={stale} />;
  return (
    <Empty icon={List} title={`No ${name.toLowerCase()}`}>
      {ADVICE[name]}
    </Empty>
  );
}
