import { counted } from '../../../model/text';
import { Button } from '../../kit/controls/Button';
import styles from './Preview.module.css';

interface Props {
  rowCount: number | undefined;
  /** How much of the table a filter has been through, from 0 to 1. */
  countedShare: number;
  isStopped: boolean;
  onStop: (isStopped: boolean) => void;
}

/** The number of rows. While a filter is still counting them, it shows the progress and can stop it. */
export function RowCount({ rowCount, countedShare, isStopped, onStop }: Props) {
  const isCounted = countedShare === 1;
  const rows = rowCount === undefined ? '' : counted(rowCount, 'row');
  return (
    <div className={styles.count}>
      {!isCounted && <progress aria-label="Filtering" value={countedShare} />}
      <span role="status" aria-busy={!isCounted && !isStopped}>
        {isCounted ? rows : `${counted(rowCount ?? 0, 'row')} in the first ${Math.floor(countedShare * 100)}%`}
      </span>
      {!isCounted && (
        <Button look="quiet" onPress={() => onStop(!isStopped)}>
          {isStopped ? 'Go on' : 'Stop'}
        </Button>
      )}
    </div>
  );
}
