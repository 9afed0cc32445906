import { ChartLine, Pin, PinOff } from 'lucide-react';
import { Row, Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import type { ResolvedDraft } from '../../state/answers';
import { chartColumn, setPinned, usePreview } from '../../state/preview';
import { canInterpolate } from '../../state/range';
import { isDrawable } from '../chart/drawable';
import { ColumnSettings } from '../columns/ColumnSettings';
import { ColumnFigures } from './ColumnFigures';

interface Props {
  shown: ResolvedDraft;
  /** Of the column in the table. */
  position: number;
  close: () => void;
  onGoTo: (row: number) => void;
}

export default function HeaderMenu({ shown: { view, outline }, position, close, onGoTo }: Props) {
  const column = outline.Columns[position]!;
  const name = column.Id;
  const isPinned = usePreview(({ pinned }) => pinned.includes(name));
  const togglePin = () => {
    setPinned(name, !isPinned);
    close();
  };
  const goTo = (row: number) => {
    close();
    onGoTo(row);
  };
  return (
    <Stack>
      <ColumnSettings names={[name]} close={close} />
      <ColumnFigures view={view} column={column} position={position} onGoTo={goTo} />
      {position > 0 && (
        <Row>
          <Button icon={isPinned ? PinOff : Pin} title="Keep it in sight beside the index" onPress={togglePin}>
            {isPinned ? 'Unpin' : 'Pin'}
          </Button>
          {canInterpolate(view) && isDrawable(column) && (
            <Button icon={ChartLine} onPress={() => chartColumn(name)}>
              Chart
            </Button>
          )}
        </Row>
      )}
    </Stack>
  );
}
