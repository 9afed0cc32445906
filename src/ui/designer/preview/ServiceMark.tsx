import { CloudOff, Cloud } from 'lucide-react';
import { useRef } from 'react';
import { optionsLeftBehind } from '../../../model/left-behind';
import { counted } from '../../../model/text';
import { Hint, Row, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { Flyout } from '../../kit/controls/Menu';
import { TermList } from '../../kit/controls/TermList';
import { useView } from '../../state/draft';
import { usePreview } from '../../state/preview';
import { showOwnTable, showServiceTable } from '../../state/service-table';
import styles from './ServiceMark.module.css';

const TITLE = 'Settings that work only in this app';

/** Says that the table uses options that the service lacks, and switches between its table and the service's. */
export default function ServiceMark() {
  const options = optionsLeftBehind(useView());
  const showsServiceTable = usePreview((preview) => preview.showsServiceTable);
  const mark = useRef<HTMLDivElement>(null);
  if (!options.length) return null;
  const count = counted(options.length, 'setting');
  const goBack = () => {
    // The pressed button is about to go, and the focus with it.
    mark.current?.querySelector('button')?.focus();
    showOwnTable();
  };
  const trigger = (
    <Button
      look="quiet"
      title="The options under Designer in the JSON, which the service ignores"
      icon={showsServiceTable ? Cloud : CloudOff}
    >
      {showsServiceTable ? "The service's table" : `${count} only in this app`}
    </Button>
  );
  return (
    <div ref={mark} className={styles.mark} data-active={showsServiceTable}>
      <Flyout end label={TITLE} trigger={trigger}>
        {(close) => (
          <Stack>
            <h3>{TITLE}</h3>
            <TermList terms={options} />
            <Hint>
              They shape your table here and in its exports. A view that is sent to the service goes without them.
            </Hint>
            <Row>
              <Button
                onPress={() => {
                  close();
                  if (showsServiceTable) showOwnTable();
                  else showServiceTable();
                }}
              >
                {showsServiceTable ? 'Show my table' : "Show the service's table"}
              </Button>
            </Row>
          </Stack>
        )}
      </Flyout>
      {showsServiceTable && (
        <Button look="link" onPress={goBack}>
          Back to my table
        </Button>
      )}
    </div>
  );
}
