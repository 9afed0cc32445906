import { useId } from 'react';
import { useAnswer } from '../client/queries';
import { TextInput } from '../kit/controls/inputs';
import { useNamespace } from '../state/route';

interface Props {
  label: string;
  value: string | undefined;
  placeholder?: string;
  onChange: (unit: string | undefined) => void;
}

/** Offers the service's units, and takes any other text too. */
export function UnitInput({ label, value, placeholder, onChange }: Props) {
  const id = useId();
  const { data } = useAnswer('views', 'GET Designer/Units', { path: { namespace: useNamespace() } });
  return (
    <>
      <TextInput
        aria-label={label}
        list={id}
        placeholder={placeholder}
        value={value ?? ''}
        onChange={(text) => onChange(text || undefined)}
      />
      <datalist id={id}>
        {data?.map(({ Id, Abbreviation }) => (
          <option key={Id} value={Id} label={Abbreviation} />
        ))}
      </datalist>
    </>
  );
}
