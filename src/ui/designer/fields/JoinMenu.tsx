import { FilePlus2, Upload } from 'lucide-react';
import { counted } from '../../../model/text';
import { useAnswer } from '../../client/queries';
import { joinSource, queriesOf } from '../../import/file-edits';
import { chooseImport } from '../../import/start';
import { Button } from '../../kit/controls/Button';
import { Choice, Menu, Separator } from '../../kit/controls/Menu';
import { reportFailure } from '../../kit/controls/toasts';
import { useDraftPath } from '../../state/answers';
import { useView } from '../../state/draft';
import styles from './FileActions.module.css';

/** Lists the imported files that the view does not draw on yet. It shows only where there is one. */
export function JoinMenu() {
  const view = useView();
  const files = useAnswer('data', 'POST Designer/Files', { path: useDraftPath(), body: queriesOf(view) }).data ?? [];
  const others = files.filter(({ IsInView }) => !IsInView);
  if (!others.length) return null;
  const trigger = (
    <Button look="quiet" icon={FilePlus2}>
      Add columns from a file
    </Button>
  );
  return (
    <div className={styles.join}>
      <Menu trigger={trigger}>
        {others.map(({ Source, ColumnCount, IndexTypeCode }) => (
          <Choice
            key={Source}
            label={Source}
            description={counted(ColumnCount, 'column')}
            refusal={IndexTypeCode === view.IndexTypeCode ? undefined : 'Its rows have another kind of index'}
            onAction={() => reportFailure(joinSource(Source))}
          />
        ))}
        <Separator />
        <Choice label="Import another file…" icon={Upload} onAction={chooseImport} />
      </Menu>
    </div>
  );
}
