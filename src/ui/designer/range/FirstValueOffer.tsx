import { ArrowDownToLine } from 'lucide-react';
import { counted } from '../../../model/text';
import type { DataView } from '../../../model/view';
import { useAnswer } from '../../client/queries';
import { Button } from '../../kit/controls/Button';
import { useDraftPath } from '../../state/answers';
import { edit, useView } from '../../state/draft';
import { hasStoredRows } from '../../state/range';
import { startAt } from '../../state/range-edits';

const mayStartEmpty = (view: DataView) => !view.DefaultStartIndex && !hasStoredRows(view);

/** Offers to skip the empty rows with which a range that follows the data begins. `view` is the draft once its rows are counted. */
export default function FirstValueOffer({ view }: { view: DataView | undefined }) {
  const path = useDraftPath();
  const draft = useView();
  const input = view && mayStartEmpty(view) ? { path, body: view } : undefined;
  const { data, isPlaceholderData } = useAnswer('data', 'POST Designer/FirstValue', input);
  if (!data || !mayStartEmpty(draft)) return null;
  return (
    <Button
      look="link"
      icon={ArrowDownToLine}
      title={`Skips ${counted(data.EmptyRows, 'empty row')} by setting the start (DefaultStartIndex)`}
      isDisabled={isPlaceholderData || view !== draft}
      onPress={() => edit((before) => startAt(before, data.Index))}
    >
      Start at the first value
    </Button>
  );
}
