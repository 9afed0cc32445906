import { saveTable } from './save-table';
import { lastSettings } from './settings';
import { withProgress } from './with-progress';

/** Saves the table as a workbook without asking anything. */
export const saveWorkbook = (): Promise<void> =>
  withProgress('Saving the workbook', (handles) => saveTable({ ...lastSettings(), format: 'Excel workbook' }, handles));
