import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { CompareQuery } from '../../contract/routes/workspace';
import type { Progress } from '../../model/designer';
import { setOptions } from '../../model/edits';
import { type Comparison, type Remote, TOLERANCE, agrees } from '../../model/remote';
import { setRows } from '../../model/take-edits';
import { counted, formatCount } from '../../model/text';
import { type SavedView, withoutOptions } from '../../model/view';
import { ask } from '../client/request';
import { withOffset } from '../kit/clock';
import { Hint, PlainTable } from '../kit/controls/arrange';
import { Dialog } from '../kit/controls/Dialog';
import { Notice, ProgressBar } from '../kit/controls/notices';
import { fetchRange, hasStoredRows } from '../state/range';
import { useNamespace } from '../state/route';
import { pushCommand } from './commands';
import { RemoteFailure, accessTo } from './connection';
import { OptionsLeftBehind } from './OptionsLeftBehind';
import styles from './Remote.module.css';

const indexValue = (index = '') => (Number.isNaN(Number(index)) ? Date.parse(withOffset(index, 'UTC')) : Number(index));
const exceeds = ({ startIndex, endIndex }: { startIndex?: string; endIndex?: string }, { Start, End }: Remote) =>
  indexValue(startIndex) < indexValue(Start) || indexValue(endIndex) > indexValue(End);

function Differences({ comparison: { Remarks, Columns, Cells } }: { comparison: Comparison }) {
  const total = Columns.reduce((sum, { Count }) => sum + Count, 0);
  return (
    <>
      <Notice tone="warning">
        <strong>The tables differ{total ? ` in ${counted(total, 'cell')}` : ''}.</strong>
        <ul className={styles.remarks}>
          {[...Remarks, ...Columns.map(({ Name, Count }) => `${Name}: ${counted(Count, 'cell')}`)].map((remark, i) => (
            <li key={i}>{remark}</li>
          ))}
        </ul>
      </Notice>
      {total > 0 && (
        <div role="group" aria-label="Differing cells" tabIndex={0} className={styles.cells}>
          <PlainTable
            caption={total > Cells.length ? `The first ${formatCount(Cells.length)}` : undefined}
            headings={['Row', 'Column', 'Here', 'On the service']}
            numbersFrom={2}
          >
            {Cells.map(({ Row, Column, Here, There }, i) => (
              <tr key={i}>
                <td>{Row}</td>
                <td>{Column}</td>
                <td data-number>{Here}</td>
                <td data-number>{There}</td>
              </tr>
            ))}
          </PlainTable>
        </div>
      )}
    </>
  );
}

export function CompareDialog({ remote, view }: { remote: Remote; view: SavedView }) {
  const namespace = useNamespace();
  const [progress, setProgress] = useState<Progress>();
  const { Address } = remote;
  const { data, error, isPending } = useQuery({
    queryKey: ['remote', 'compare', Address, view],
    queryFn: async ({ signal }) => {
      // Both sides give the service's table, of the kind of rows that the preview shows.
      const View = withoutOptions(view);
      const stored = hasStoredRows(view);
      const range = await fetchRange(namespace, setRows(View, stored ? 'Stored' : 'Interpolated'), signal);
      const query: Partial<CompareQuery> = {
        stored,
        startIndex: range?.Start,
        endIndex: range?.End,
        interval: range?.Interval,
      };
      const comparison = await ask(
        'POST Designer/Remote/Compare',
        { path: { namespace }, query, body: { ...accessTo(Address), View } },
        { signal, progress: setProgress },
      );
      return { query, comparison };
    },
    gcTime: 0,
  });
  // Stored rows are compared as such, so they are not among what is left out.
  const compared = view.Designer?.Rows === 'Stored' ? setOptions(view, { Rows: undefined }) : view;
  const same = data && agrees(data.comparison);
  return (
    <Dialog wide={same === false} title="Compare with the service" closeLabel={isPending ? 'Cancel' : 'Close'}>
      <code className={styles.address}>{Address}</code>
      {isPending && <ProgressBar label="Comparing" progress={progress} />}
      {same && (
        <Notice tone="good">
          <strong>No difference.</strong> The service gives the same table.
        </Notice>
      )}
      {data && !same && exceeds(data.query, remote) && (
        <Notice>
          The range reaches beyond what was pulled, {remote.Start} to {remote.End}. Refresh with a wider window.
        </Notice>
      )}
      {data && !same && <Differences comparison={data.comparison} />}
      {data && (
        <Hint>
          Compared {counted(data.comparison.CellCount, 'cell')} in {counted(data.comparison.RowCount, 'row')}, and wrote
          nothing. {TOLERANCE.words}
        </Hint>
      )}
      <OptionsLeftBehind view={compared}>
        This compares the service's table, not yours: both sides computed it without these options.
      </OptionsLeftBehind>
      <RemoteFailure error={error} address={Address} command={pushCommand(Address, true)} />
    </Dialog>
  );
}
