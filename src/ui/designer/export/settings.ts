// The formats that a table is exported in, and the settings that this browser used last.
import { isObject } from '../../../model/json';
import { preferences } from '../../kit/environment/preferences';

const PREFERENCE = 'data-view-designer.export';

export const FORMAT_NAMES = ['CSV', 'CSV for Excel', 'Excel workbook', 'Parquet', 'JSON'] as const;
export type Format = (typeof FORMAT_NAMES)[number];

export interface ExportSettings {
  format: Format;
  semicolons: boolean;
  /** People read workbooks, and programs that read the other formats rely on the names. So each has its own setting. */
  unitsInWorkbooks: boolean;
  unitsElsewhere: boolean;
}

export const unitsSettingOf = (format: Format) => (format === 'Excel workbook' ? 'unitsInWorkbooks' : 'unitsElsewhere');

function storedSettings(): Record<string, unknown> {
  try {
    const stored: unknown = JSON.parse(preferences.getItem(PREFERENCE) ?? '{}');
    return isObject(stored) ? stored : {};
  } catch {
    return {};
  }
}

export function lastSettings(): ExportSettings {
  const { format, semicolons, unitsInWorkbooks, unitsElsewhere } = storedSettings();
  return {
    format: FORMAT_NAMES.find((name) => name === format) ?? 'CSV',
    semicolons: semicolons === true,
    unitsInWorkbooks: unitsInWorkbooks !== false,
    unitsElsewhere: unitsElsewhere === true,
  };
}

export const rememberSettings = (settings: ExportSettings): void =>
  preferences.setItem(PREFERENCE, JSON.stringify(settings));
