import { ArrowRight } from 'lucide-react';
import { isNumberCode, isTimeCode } from '../../../model/codes';
import type { ColumnInfo, ColumnProfile, ProfiledCell } from '../../../model/designer';
import { counted, formatCount } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { localTime } from '../../kit/clock';
import { Failure } from '../../kit/controls/notices';
import { useDraftPath } from '../../state/answers';
import { canInterpolate, zoneOf } from '../../state/range';
import styles from './ColumnFigures.module.css';
import { leftOutText, roundedNumber, spokenLength } from './figure-text';

interface Props {
  view: DataView;
  column: ColumnInfo;
  position: number;
  onGoTo: (row: number) => void;
}

function countsOf({ RowsRead, IsPartial, NullCount }: ColumnProfile): string {
  const rows = counted(RowsRead, 'row');
  return `${IsPartial ? `First ${rows}` : rows}, ${NullCount ? formatCount(NullCount) : 'none'} empty`;
}

/** A column's figures from all its rows. Those that belong to a row lead there. */
export function ColumnFigures({ view, column, position, onGoTo }: Props) {
  const { data, error, isPlaceholderData } = useAnswer('data', 'POST Designer/ColumnProfile', {
    path: useDraftPath(),
    body: view,
    query: { column: position },
  });
  if (error) return <Failure error={error} />;
  const isTime = isTimeCode(view.IndexTypeCode);
  const withUnit = (value: number) => `${roundedNumber(value)} ${column.Uom ?? ''}`.trim();
  const lengthText = isTime ? spokenLength : roundedNumber;
  const placeOf = ({ At, Row }: ProfiledCell) => {
    if (!canInterpolate(view)) return `row ${formatCount(Row + 1)}`;
    return isTime ? localTime(At, zoneOf(view)).replace(/:00$/, '') : roundedNumber(At);
  };

  const figure = (name: string, cell: ProfiledCell | undefined, text: string | undefined, word: string) => (
    <button
      type="button"
      className={styles.figure}
      title={cell && ['Go to its row', cell.Group].filter(Boolean).join(' in ')}
      disabled={!cell || isPlaceholderData}
      onClick={() => onGoTo(cell!.Row)}
    >
      <span>{name}</span> <strong>{text ?? (data ? 'None' : '…')}</strong>{' '}
      {cell && (
        <>
          <small>
            {word} {placeOf(cell)}
          </small>
          <ArrowRight />
        </>
      )}
    </button>
  );
  const { Minimum, Maximum, LongestGap, Average, LeftOut } = data ?? {};
  return (
    <div role="group" aria-label="Profile" aria-busy={!data || isPlaceholderData} className={styles.figures}>
      <p>
        <span>{data ? countsOf(data) : 'Reading the rows…'}</span>
        {Average !== undefined && <span>Average {withUnit(Average)}</span>}
      </p>
      {LeftOut && <p title="In the table's range, by BadQuality and Valid">{leftOutText(LeftOut)}</p>}
      {isNumberCode(column.TypeCode) && (
        <>
          {figure('Minimum', Minimum, Minimum && withUnit(Minimum.Value), 'at')}
          {figure('Maximum', Maximum, Maximum && withUnit(Maximum.Value), 'at')}
        </>
      )}
      {canInterpolate(view) && figure('Longest gap', LongestGap, LongestGap && lengthText(LongestGap.Length), 'from')}
      {LongestGap && view.Designer?.Filter && <p>The time of rows that the filter drops counts as a gap.</p>}
    </div>
  );
}
