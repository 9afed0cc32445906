import { Plus } from 'lucide-react';
import { IconButton } from '../../kit/controls/Button';
import { Flyout } from '../../kit/controls/Menu';
import { useSources } from '../../state/columns';
import { NewFormula } from '../columns/NewFormula';

/** The button after the last header. */
export default function AddColumn() {
  const sources = useSources();
  if (!sources?.length) return null;
  return (
    <Flyout end label="New formula" trigger={<IconButton icon={Plus} label="Calculate a new column" />}>
      {(close) => <NewFormula sources={sources} close={close} />}
    </Flyout>
  );
}
