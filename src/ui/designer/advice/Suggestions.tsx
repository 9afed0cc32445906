import { useQuery } from '@tanstack/react-query';
import type { ViewBody } from '../../../contract/parts/bodies';
import type { DesignedRangeQuery } from '../../../contract/parts/queries';
import { isTimeCode } from '../../../model/codes';
import type { Suggestion } from '../../../model/designer';
import { setRange } from '../../../model/edits';
import { counted } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { askTable } from '../../client/request';
import { Hint } from '../../kit/controls/arrange';
import { Dialog, closeDialog } from '../../kit/controls/Dialog';
import { Failure } from '../../kit/controls/notices';
import { decimalsFor, displayText } from '../../kit/grid/cells';
import { useDraftPath } from '../../state/answers';
import { edit, useView } from '../../state/draft';
import styles from './Advice.module.css';

const MINIATURE_COLUMNS = 9;
const HOUR = 3_600_000;

/** The first rows of a range are often empty, as some streams start late. */
function middleOf({ IndexTypeCode, DefaultStartIndex = '', DefaultEndIndex = '' }: DataView): string | undefined {
  const start = Date.parse(DefaultStartIndex);
  const end = Date.parse(DefaultEndIndex);
  const hours = Math.floor((end - start) / 2 / HOUR);
  return isTimeCode(IndexTypeCode) && hours > 0 ? new Date(start + hours * HOUR).toISOString() : undefined;
}

function Miniature({ view }: { view: DataView }) {
  const path = useDraftPath();
  const query: Partial<DesignedRangeQuery> = {
    timeZone: useView().Designer?.TimeZone,
    startIndex: middleOf(view),
    groupCount: 2,
    countPerGroup: view.GroupingFields.length ? 2 : 4,
  };
  const { data } = useQuery({
    queryKey: ['data', 'miniature', path, view, query],
    queryFn: ({ signal }) => askTable('POST Designer/Rows', { path, query, body: view }, { signal }),
    select: ({ page }) => page,
  });
  if (!data) return null;
  const columns = data.Columns.slice(0, MINIATURE_COLUMNS);
  return (
    <span aria-hidden className={styles.miniature} style={{ gridTemplateColumns: `repeat(${columns.length}, auto)` }}>
      {columns.map(({ Name }, c) => (
        <strong key={c}>{Name}</strong>
      ))}
      {data.Rows.flatMap((row, r) =>
        columns.map((_, c) => (
          <span key={`${r} ${c}`}>{displayText(row[c], Math.min(2, decimalsFor([row[c]])), c === 0)}</span>
        )),
      )}
    </span>
  );
}

/** The draft with a suggestion's layout. A range that the user has set stays. */
function applied(view: DataView, { Definition }: Suggestion): DataView {
  const {
    DefaultStartIndex: Start,
    DefaultEndIndex: End,
    DefaultInterval: Interval,
  } = view.DefaultStartIndex ? view : Definition;
  return setRange(
    { ...view, GroupingFields: Definition.GroupingFields, DataFieldSets: Definition.DataFieldSets, Shape: 'Standard' },
    { Start, End, Interval },
  );
}

export function Suggestions({ view }: { view: DataView | undefined }) {
  const path = useDraftPath();
  // The zone and the calendar decide where the suggested range starts.
  const Designer = { TimeZone: view?.Designer?.TimeZone, CalendarInterval: view?.Designer?.CalendarInterval };
  const body: ViewBody | undefined = view && { Queries: view.Queries, IndexTypeCode: view.IndexTypeCode, Designer };
  const { data, error, isPlaceholderData } = useAnswer('data', 'POST Designer/Suggestions', body && { path, body });
  if (error) return <Failure error={error} />;
  if (!data?.Items.length)
    return <Hint>{data ? 'There is nothing to lay out until a query finds something.' : 'Trying layouts…'}</Hint>;
  const choose = (suggestion: Suggestion) => {
    closeDialog();
    edit((before) => applied(before, suggestion));
  };
  return (
    <div role="group" aria-label="Suggested layouts" className={styles.cards}>
      {data.Items.map((suggestion, i) => (
        <button
          key={i}
          type="button"
          className={styles.card}
          disabled={isPlaceholderData}
          onClick={() => choose(suggestion)}
        >
          <strong>{suggestion.Title}</strong>
          <Hint>
            {[
              i === 0 && 'Best fit',
              counted(suggestion.GroupCount, 'group'),
              counted(suggestion.FieldMappingCount, 'column'),
              `${Math.round(suggestion.FilledShare * 100)}% filled`,
            ]
              .filter(Boolean)
              .join(' · ')}
          </Hint>
          <Miniature view={suggestion.Definition} />
        </button>
      ))}
    </div>
  );
}

export function SuggestionsDialog() {
  return (
    <Dialog wide title="Suggested layouts">
      <Suggestions view={useView()} />
    </Dialog>
  );
}
