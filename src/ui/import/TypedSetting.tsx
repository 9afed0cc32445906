import { useId } from 'react';
import type { TableSettings } from '../../model/import';
import { zoneFromSpeech } from '../kit/clock';
import { CommitInput } from '../kit/controls/inputs';

interface Field {
  placeholder?: string;
  isNumber?: boolean;
  read: (text: string) => TableSettings[keyof TableSettings];
}

const line = (placeholder: string): Field => ({ placeholder, isNumber: true, read: (text) => Number(text) || 0 });

/** A comma without a blank may be a decimal mark, and a blank parts only numbers. */
const BETWEEN_MARKS = /\s*;\s*|,\s+|(?<=\d)[\s,]+(?=-\d)/;

const FIELDS = {
  Source: { placeholder: "The file's name", read: (text) => text || undefined },
  TimeZone: { placeholder: 'UTC', read: (text) => zoneFromSpeech(text) ?? (text || 'UTC') },
  Year: { placeholder: 'Such as 2024', isNumber: true, read: (text) => Number(text) || undefined },
  FirstDate: { placeholder: 'Such as 2024-06-03', read: (text) => text || undefined },
  Missing: { placeholder: 'Such as -9999', read: (text) => text.split(BETWEEN_MARKS).filter(Boolean) },
  NamesLine: line('None'),
  UnitsLine: line('None'),
  FirstDataLine: line('None'),
  LastDataLine: line('End'),
} satisfies Partial<Record<keyof TableSettings, Field>>;

export type TypedSettingName = keyof typeof FIELDS;

interface Props {
  name: TypedSettingName;
  settings: TableSettings;
  onChange: (part: TableSettings) => void;
  'aria-label'?: string;
}

/** The field of a setting that is typed, and not chosen from a list. */
export function TypedSetting({ name, settings, onChange, ...labelling }: Props) {
  const zones = useId();
  const { placeholder, isNumber, read }: Field = FIELDS[name];
  const value = settings[name] || '';
  const isZone = name === 'TimeZone';
  return (
    <>
      <CommitInput
        {...labelling}
        list={isZone ? zones : undefined}
        inputMode={isNumber ? 'numeric' : undefined}
        placeholder={placeholder}
        value={Array.isArray(value) ? value.join('; ') : String(value)}
        onChange={(text) => onChange({ [name]: read(text.trim()) })}
      />
      {isZone && (
        <datalist id={zones}>
          {Intl.supportedValuesOf('timeZone').map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
      )}
    </>
  );
}
