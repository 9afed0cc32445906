import type { Profiles } from '../../../model/designer';
import { counted } from '../../../model/text';
import { textWidth } from '../../kit/environment/text-width';
import { DETAIL_FONT } from '../../kit/grid/widths';
import styles from './Preview.module.css';

const WIDTH = 36;
const HEIGHT = 11;
const GAP = 5;

/** The pixels that a profile needs at most. */
export const profileWidth = (): number => WIDTH + GAP + textWidth('~100% empty', DETAIL_FONT);

/** A column's distribution and its share of nulls. A `~` marks figures from a sample of rows. */
export function Profile({ profiles: { Columns, IsSample, RowsRead }, column }: { profiles: Profiles; column: number }) {
  const { Bins = [], NullShare = 0 } = Columns[column] ?? {};
  const most = Math.max(...Bins);
  const step = WIDTH / Math.max(Bins.length, 6);
  const share = NullShare > 0 && NullShare < 0.01 ? '<1' : Math.floor(NullShare * 100);
  return (
    <span
      className={styles.profile}
      title={IsSample ? `From a sample of ${counted(RowsRead, 'row')}` : `From all ${counted(RowsRead, 'row')}`}
    >
      <svg aria-hidden width={WIDTH} height={HEIGHT}>
        {Bins.map((count, i) => {
          const height = count && Math.max(1, (count / most) * HEIGHT);
          return <rect key={i} x={i * step} y={HEIGHT - height} width={step - 1} height={height} />;
        })}
      </svg>
      {IsSample && share !== '<1' && '~'}
      {share}% empty
    </span>
  );
}
