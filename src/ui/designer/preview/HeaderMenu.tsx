import { ChartLine, Pin, PinOff } from 'lucide-react';
import { useState } from 'react';
import { Stack } from '../../kit/controls/arrange';
import { Button } from '../../kit/controls/Button';
import { FlyoutAt } from '../../kit/controls/FlyoutAt';
import type { ResolvedDraft } from '../../state/answers';
import { chartColumn, setPinned, usePreview } from '../../state/preview';
import { canInterpolate } from '../../state/range';
import { isDrawable } from '../chart/drawable';
import { ColumnSettings } from '../columns/ColumnSettings';
import { ColumnFigures } from './ColumnFigures';
import { isPinnedIn } from './grid-columns';

interface Props {
  shown: ResolvedDraft;
  /** Of the column in the table. */
  position: number;
  /** Where its header is. */
  place: DOMRect;
  close: () => void;
  onGoTo: (row: number) => void;
}

export default function HeaderMenu({ shown: { view, outline }, position: opened, place, close, onGoTo }: Props) {
  // The settings move on to a column that they have added, and the heading and the figures go with them.
  const [followed, setFollowed] = useState(outline.Columns[opened]!.Id);
  const found = outline.Columns.findIndex(({ Id }) => Id === followed);
  const position = found < 0 ? opened : found;
  const column = outline.Columns[position]!;
  const name = column.Id;
  const isPinned = usePreview(({ pins }) => isPinnedIn(pins, column));
  const togglePin = () => {
    setPinned(name, !isPinned);
    close();
  };
  const goTo = (row: number) => {
    close();
    onGoTo(row);
  };
  const tools = position > 0 && (
    <>
      <Button look="quiet" icon={isPinned ? PinOff : Pin} title="Keep it in sight beside the index" onPress={togglePin}>
        {isPinned ? 'Unpin' : 'Pin'}
      </Button>
      {canInterpolate(view) && isDrawable(column) && (
        <Button look="quiet" icon={ChartLine} onPress={() => chartColumn(name)}>
          Chart
        </Button>
      )}
    </>
  );
  return (
    <FlyoutAt place={place} label={`Menu of ${name}`} heading={name} tools={tools} close={close}>
      <Stack>
        <ColumnSettings names={[name]} onFollow={setFollowed} close={close} />
        <ColumnFigures view={view} column={column} position={position} onGoTo={goTo} />
      </Stack>
    </FlyoutAt>
  );
}
