import { PickerButton } from '../../kit/controls/Button';
import { Flyout } from '../../kit/controls/Menu';
import { useView } from '../../state/draft';
import { useShownColumns } from '../columns/operands';
import { ValuePicker, pickedValues } from '../columns/ValuePicker';
import styles from './Sources.module.css';

/** For each grouping column, a list of its values to keep. */
export function GroupPicks() {
  const view = useView();
  const columns = useShownColumns().filter(({ Kind }) => Kind === 'GroupingField');
  if (!columns.length) return null;
  return (
    <div className={styles.picks}>
      {columns.map(({ Id }) => {
        const picked = pickedValues(view, Id);
        const words = `${Id}: ${picked ? `only ${picked.map((value) => value ?? 'no value').join(', ')}` : 'all'}`;
        return (
          <Flyout
            key={Id}
            label={`Pick values of ${Id}`}
            trigger={
              <PickerButton label={words} title="Keeps only some groups. (Designer.Filter)">
                {words}
              </PickerButton>
            }
          >
            {() => <ValuePicker column={Id} />}
          </Flyout>
        );
      })}
    </div>
  );
}
