import { Table2, Upload } from 'lucide-react';
import { useAnswer } from '../../client/queries';
import { pathIn } from '../../client/request';
import { chooseImport } from '../../import/start';
import { Button } from '../../kit/controls/Button';
import { Empty } from '../../kit/controls/notices';
import type { Shown } from '../../state/answers';
import { hasStoredRows } from '../../state/range';
import { useNamespace } from '../../state/route';

/** Says why there is no table, and what to do next. */
export function NoRows({ shown: { view, outline } }: { shown: Shown }) {
  const namespace = useNamespace();
  const streams = useAnswer<unknown[]>('data', pathIn(namespace, 'Streams'), { query: { count: 1 } }).data;
  if (!outline.ItemCount && streams?.length === 0) {
    return (
      <Empty
        icon={Upload}
        title={`There is no data in ${namespace} yet`}
        action={
          <Button look="primary" icon={Upload} onPress={chooseImport}>
            Import files
          </Button>
        }
      >
        A view holds no data of its own, and neither does a link to one.
      </Empty>
    );
  }
  const [title, next] = outline.ItemCount
    ? hasStoredRows(view)
      ? ['No events in this range', 'Press Fit to data to go to where they are.']
      : [
          'No range',
          'These streams have no events yet. Give a start, an end and an interval, or add events on the Data page.',
        ]
    : outline.IneligibleCount
      ? [
          'No item has this type of index',
          'The Items tab says why each was left out. The index type is set under Layout.',
        ]
      : view.Queries.some(({ Value }) => Value?.trim())
        ? ['The queries find nothing', 'Try a wildcard, such as pump*, or * for everything.']
        : ['No table yet', 'Type a query under Fields to find streams.'];
  return (
    <Empty icon={Table2} title={title}>
      {next}
    </Empty>
  );
}
