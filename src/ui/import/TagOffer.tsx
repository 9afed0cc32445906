import type { TagPattern } from '../../model/import';
import { counted } from '../../model/text';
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
      Names such as {pattern.Tag} repeat for {unitList(pattern)}. Grouped, the table has a row for each unit and time,
      and {counted(pattern.RestCount, 'column')} such as {pattern.Rest}.
    </Notice>
  );
}
