import { Table2, Upload } from 'lucide-react';
import { useAnswer } from '../../client/queries';
import { chooseImport } from '../../import/start';
import { Button } from '../../kit/controls/Button';
import { Empty } from '../../kit/controls/notices';
import type { ResolvedDraft } from '../../state/answers';
import { hasStoredRows } from '../../state/range';
import { useNamespace } from '../../state/route';

function reasonFor({ view, outline }: ResolvedDraft, isCounted: boolean): { title: string; next: string } {
  const filter = view.Designer?.Filter?.trim();
  if (outline.ItemCount && filter) {
    const title = isCounted ? 'No row passes the filter' : 'No row has passed the filter so far';
    return { title, next: `The table keeps only rows where ${filter}` };
  }
  if (outline.ItemCount && hasStoredRows(view)) {
    return { title: 'No events in this range', next: 'Press Fit to data to go to where they are.' };
  }
  if (outline.ItemCount) {
    return {
      title: 'No range',
      next: 'These streams have no events yet. Give a start, an end and an interval, or add events on the Streams page.',
    };
  }
  if (outline.IneligibleCount) {
    return {
      title: 'No item has this type of index',
      next: 'The Items tab says why each was left out. The index type is set under Layout.',
    };
  }
  if (view.Queries.some(({ Value }) => Value?.trim())) {
    return { title: 'The queries find nothing', next: 'Try a wildcard, such as pump*, or * for everything.' };
  }
  return { title: 'No table yet', next: 'Type a query under Fields to find streams.' };
}

/** Says why there is no table, and what to do next. */
export function NoRows({ shown, isCounted }: { shown: ResolvedDraft; isCounted: boolean }) {
  const namespace = useNamespace();
  const streams = useAnswer('data', 'GET Streams', { path: { namespace }, query: { count: 1 } }).data;
  if (!shown.outline.ItemCount && streams?.length === 0) {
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
  const { title, next } = reasonFor(shown, isCounted);
  return (
    <Empty icon={Table2} title={title}>
      {next}
    </Empty>
  );
}
