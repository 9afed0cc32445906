import { Fault, invalid, within } from '../../model/fault';
import type { ImportSettings, TableReading, TableSettings } from '../../model/import';
import { quoted, sameText } from '../../model/text';
import { decode } from '../bytes/encoding';
import { readJsonTable } from '../formats/json';
import { isLas, readLas } from '../formats/las';
import { readParquet } from '../formats/parquet';
import type { TypedTable } from '../formats/typed-table';
import { readWorkbook } from '../formats/workbook';
import { type Input, type Job, stemOf } from '../staging/input';
import type { Stage } from '../staging/stage';
import type { Sheet } from '../tables/decode/sheet';
import { openText } from '../tables/decode/text-sheet';
import { openTyped } from '../tables/decode/typed-sheet';
import { type OpenedTable, readTable } from '../tables/read-table';
import { inheritanceRemark, inheritedSettings, likelySource, settingsOver } from '../tables/readings/sources';
import { Question } from '../tables/words/question';
import { zipEntries } from './zip';

const LAS_HEAD_BYTES = 8192;

type SheetOpener = (settings: TableSettings) => Sheet | Promise<Sheet>;

/** Puts a file's name in front of a fault that arises in it. */
const inFile = <T>(name: string, work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) => {
    throw error instanceof Fault && !error.message.startsWith(name) ? error.at(name) : error;
  });

/** Stages tables. A fault is kept with the table's reading, so that the user can see the guesses and mend one. */
export class TableStager {
  constructor(
    private readonly stage: Stage,
    private readonly settings: ImportSettings,
    private readonly job: Job,
  ) {}

  async text(input: Input): Promise<void> {
    const head = decode((await input.read(LAS_HEAD_BYTES)).subarray(0, LAS_HEAD_BYTES), true).text;
    const openLas = async () => openTyped(readLas(decode(await input.read()).text), this.job);
    await this.table(input.name, stemOf(input.name), isLas(head) ? openLas : (settings) => openText(input, settings));
  }

  async parquet(input: Input): Promise<void> {
    await this.typed(input.name, await inFile(input.name, readParquet(input)));
  }

  async workbook(input: Input): Promise<void> {
    const all = await inFile(input.name, this.openSheets(input));
    const sheets = all.filter(({ sheet }) => sheet.head.length);
    if (!sheets.length) this.stage.skipped.push({ Name: input.name, Reason: 'its sheets are empty' });
    const stem = stemOf(input.name);
    // A workbook with one table and a sheet of notes is named as a CSV of that table would be.
    const wide = sheets.filter(({ sheet: { head } }) => head.length > 1 && head.some(({ cells }) => cells.length > 1));
    for (const { name, sheet } of this.chosenSheets(input.name, sheets)) {
      const tableName = sheets.length === 1 ? input.name : `${input.name}, sheet ${name}`;
      await this.table(tableName, wide.length > 1 ? `${stem}.${name}` : stem, () => sheet);
    }
  }

  /** False when the JSON holds no table. */
  async json(name: string, text: string): Promise<boolean> {
    const table = within(name, () => readJsonTable(text));
    if (table) await this.typed(name, table);
    return !!table;
  }

  private chosenSheets<Named extends { name: string | undefined }>(file: string, sheets: Named[]): Named[] {
    const { Sheets } = this.settings;
    if (!Sheets) return sheets;
    const chosen = sheets.filter(({ name = '' }) => Sheets.some((wanted) => sameText(wanted, name)));
    if (chosen.length) return chosen;
    const names = sheets.map(({ name }) => quoted(name)).join(', ');
    throw invalid(`${file} has no sheet ${quoted(Sheets[0])}.`, `Name one of ${names}.`);
  }

  private async openSheets(input: Input) {
    const sheets: { name: string | undefined; sheet: Sheet }[] = [];
    for (const table of await readWorkbook(input.name, zipEntries(input.name, await input.read()), this.job)) {
      sheets.push({ name: table.name, sheet: await openTyped(table, this.job) });
    }
    return sheets;
  }

  private typed(name: string, table: TypedTable): Promise<void> {
    return this.table(name, stemOf(name), () => openTyped(table, this.job));
  }

  /** The table's sheet, with the settings of the source that it follows, if any. */
  private async open(
    stem: string,
    given: TableSettings,
    openSheet: SheetOpener,
  ): Promise<Pick<OpenedTable, 'sheet' | 'settings' | 'followed'>> {
    const source = likelySource(this.stage, given.Source?.trim() || stem);
    const sheet = await openSheet(source ? settingsOver(source, given) : given);
    const settings = source && inheritedSettings(source, sheet, given);
    if (settings) return { sheet, settings, followed: source };
    // It is some other table, so it is cut into cells again without that source's settings.
    const wasMisled = source?.Settings.Encoding ?? source?.Settings.Separator;
    return { sheet: wasMisled ? await openSheet(given) : sheet, settings: given, followed: undefined };
  }

  private async table(name: string, fileStem: string, openSheet: SheetOpener): Promise<void> {
    const { stage, settings } = this;
    if (settings.LeftOut?.includes(name)) return void stage.skipped.push({ Name: name, Reason: 'you left it out' });
    const given = {
      ...settings.AllTables,
      ...(Object.hasOwn(settings.Tables ?? {}, name) ? settings.Tables![name] : {}),
    };
    const reading: TableReading = { Name: name, Settings: { ...given }, Head: [], Columns: [] };
    const stem = fileStem.trim() || 'table';
    try {
      const opened = await this.open(stem, given, openSheet);
      reading.Settings = { ...opened.settings, Encoding: opened.sheet.encoding, Separator: opened.sheet.separator };
      const table = {
        ...opened,
        stage,
        stem,
        fallbackZone: settings.FallbackTimeZone,
        views: settings,
        wantsSample: !!settings.Sample,
      };
      const remarks = await readTable(table, reading, this.job);
      const inheritance = opened.followed && inheritanceRemark(opened.followed, given);
      if (inheritance) remarks.unshift(inheritance);
      for (const remark of remarks) stage.notes.push(`${name}: ${remark}`);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      reading.Fault = {
        Reason: error.message,
        Resolution: error.resolution,
        Ask: error instanceof Question ? error.ask : undefined,
      };
      if (error.parameters.NoTable) stage.nonTables.add(reading);
    }
    stage.tables.push(reading);
  }
}
