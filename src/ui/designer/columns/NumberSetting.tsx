import { CommitInput } from '../../kit/controls/inputs';
import { notANumber, numberIn } from './ConditionEditor';
import { type Selection, common } from './selection';
import { Setting } from './Setting';

interface InputProps {
  label: string;
  placeholder?: string;
  value: number | undefined;
  onChange: (value: number | undefined) => void;
  onRefuse: (reason: string) => void;
}

export function NumberInput({ label, placeholder, value, onChange, onRefuse }: InputProps) {
  const type = (text: string) => {
    if (text.trim() && numberIn(text) === undefined) onRefuse(notANumber(text));
    else onChange(numberIn(text));
  };
  return <CommitInput aria-label={label} placeholder={placeholder} value={String(value ?? '')} onChange={type} />;
}

interface Props {
  selection: Selection;
  label: string;
  name: 'Percent' | 'Rollover';
  placeholder?: string;
}

export const NumberSetting = ({ selection: { entries, change, refuse }, label, name, placeholder }: Props) => (
  <Setting label={label} json={name}>
    <NumberInput
      label={label}
      placeholder={placeholder}
      value={common(entries, (entry) => entry[name])}
      onChange={(value) => change({ [name]: value })}
      onRefuse={refuse}
    />
  </Setting>
);
