import type { TagPattern } from '../../model/import';
import { Checkbox } from '../kit/controls/inputs';
import { Notice } from '../kit/controls/notices';
import { unitList } from './file-edits';

interface Props {
  pattern: TagPattern;
  value: boolean;
  onChange: (value: boolean) => void;
}

export function TagOffer({ pattern, value, onChange }: Props) {
  const choice = (
    <Checkbox value={value} onChange={onChange}>
      <strong>Group by unit</strong>
    </Checkbox>
  );
  return (
    <Notice action={choice}>
      Names such as {pattern.Tag} repeat for {unitList(pattern)}. Each unit can have its own rows, with columns such as{' '}
      {pattern.Rest}.
    </Notice>
  );
}
