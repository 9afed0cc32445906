// Reads one table, in phases: decode (done by the sheet), find the table, read its rows, choose a reading, and stage it.
import type { TableReading, TableSettings } from '../../model/import';
import type { Job } from '../staging/input';
import type { ViewSettings } from '../views/ready-view';
import { SpellingLost } from './cells/cell-column';
import type { Sheet } from './decode/sheet';
import { type TablePlace, findTable } from './header/find-table';
import { chooseReading } from './readings/choose-reading';
import { withNamedColumns } from './readings/named-columns';
import { readRows } from './readings/read-rows';
import type { Circumstances } from './readings/reading';
import { checkRowWidths } from './readings/row-widths';
import { describeColumns, describeHead, guessedSettings, offerFor } from './report/preview';
import { remarkOnReading } from './report/reading-remarks';
import { summarise } from './report/summary';
import { stageReading } from './stage-reading';
import { Question } from './words/question';
import { Remarks } from './words/remarks';

export interface OpenedTable extends Circumstances {
  sheet: Sheet;
  settings: TableSettings;
  views: ViewSettings;
  /** Whether to read only the first rows of a long table. */
  wantsSample: boolean;
}

function checkRowsAbove({ lineLikeData, firstLine }: TablePlace): void {
  if (lineLikeData === undefined) return;
  throw new Question(
    `The table seems to start on line ${firstLine}, but rows from line ${lineLikeData} on look like its data too.`,
    `Say where the data starts: --first-line ${lineLikeData} or --first-line ${firstLine}.`,
    'FirstDataLine',
    { [lineLikeData]: `From line ${lineLikeData}`, [firstLine]: `From line ${firstLine}` },
  );
}

async function readPlaced(opened: OpenedTable, place: TablePlace, asText: Set<number>, shown: TableReading, job: Job) {
  const remarks = new Remarks();
  const { table, decimal } = await readRows(opened, place, { asText, remarks, shown }, job);
  const { reading, doubt } = await chooseReading(table, opened, job);
  Object.assign(shown.Settings, guessedSettings(reading, decimal));
  shown.Columns = describeColumns(reading);
  const shortLines = checkRowWidths(reading, place, opened.sheet);
  if (doubt) throw doubt;
  remarkOnReading(reading, place, shortLines, remarks);
  const streams = await stageReading(reading, { ...opened, decimal, remarks, shown }, job);
  shown.Summary = summarise(reading, streams);
  shown.Offer = offerFor(reading);
  return [...opened.sheet.remarks, ...remarks.all()];
}

/** Stages a table's streams and a view, and gives what the report should say. Each guess is written into `shown`. */
export async function readTable(given: OpenedTable, shown: TableReading, job: Job): Promise<string[]> {
  shown.Head = describeHead(given.sheet, undefined);
  const place = findTable(given.sheet, given.settings);
  Object.assign(shown.Settings, {
    FirstDataLine: place.firstLine,
    NamesLine: place.namesLine,
    UnitsLine: place.unitsLine,
  });
  shown.Head = describeHead(given.sheet, place);
  checkRowsAbove(place);
  const opened = { ...given, settings: withNamedColumns(given.settings, place) };
  const asText = new Set<number>();
  for (;;) {
    try {
      return await readPlaced(opened, place, asText, shown, job);
    } catch (error) {
      if (!(error instanceof SpellingLost)) throw error;
      asText.add(error.position);
    }
  }
}
