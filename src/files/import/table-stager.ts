import { zipSync } from 'fflate';
import { Fault, within } from '../../model/fault';
import type { ImportSettings, TableReading, TableSettings } from '../../model/import';
import type { Cells } from '../tables/cells';
import { readDelimited } from '../tables/delimited';
import { type OpenedTable, readTable } from '../tables/read-table';
import { inheritanceRemark, inheritedSettings, likelySource, settingsOver } from '../tables/sources';
import { readJsonTable, readWorkbook } from '../tables/typed';
import { Question } from '../tables/values';
import { decode, decodeAs } from '../bytes/encoding';
import { type Input, type Job, stemOf } from '../staging/input';
import type { Stage } from '../staging/stage';
import { zipEntries } from './zip';

type CellSource = (settings: TableSettings, reading: TableReading) => Cells | Promise<Cells>;

/**
 * The workbook packed again without compression. Left to inflate it, the workbook library would start workers from
 * blobs, which the page's content security policy forbids, and would not verify checksums.
 */
async function uncompressed(input: Input): Promise<Uint8Array<ArrayBuffer>> {
  const parts: [string, Uint8Array][] = [];
  for (const entry of zipEntries(input.name, await input.read())) {
    if (/\.(xml|rels)$/i.test(entry.name)) parts.push([entry.name.slice(input.name.length + 1), await entry.read()]);
  }
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

/** Stages tables. A fault is kept with the table's reading, so that the user can see the guesses and mend one. */
export class TableStager {
  constructor(
    private readonly stage: Stage,
    private readonly settings: ImportSettings,
    private readonly job: Job,
  ) {}

  async delimited(input: Input): Promise<void> {
    await this.table(input.name, stemOf(input.name), async ({ Encoding, Separator }, reading) => {
      const bytes = await input.read();
      const { text, encoding } = Encoding ? { text: decodeAs(bytes, Encoding), encoding: Encoding } : decode(bytes);
      reading.Settings.Encoding = encoding;
      if (!Encoding && encoding === 'windows-1252') {
        this.stage.notes.push(
          `${input.name}: It is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as UTF-8.`,
        );
      }
      if (encoding === 'utf-8' && text.includes('\uFFFD'))
        this.stage.notes.push(`${input.name}: Some bytes are not UTF-8, and became \uFFFD.`);
      const { cells, separator } = await readDelimited(text, Separator, this.job);
      reading.Settings.Separator = separator;
      return cells;
    });
  }

  async workbook(input: Input): Promise<void> {
    const sheets = await readWorkbook(await uncompressed(input)).catch((error: unknown) => {
      throw error instanceof Fault ? error.at(input.name) : error;
    });
    if (!sheets.length) this.stage.skipped.push({ Name: input.name, Reason: 'its sheets are empty' });
    const stem = stemOf(input.name);
    // A workbook with one table and a sheet of notes is named as a CSV of that table would be.
    const wide = sheets.filter(({ cells }) => cells.width > 1 && cells.rowCount > 1);
    for (const { sheet, cells } of sheets) {
      const name = sheets.length === 1 ? input.name : `${input.name}, sheet ${sheet}`;
      await this.table(name, wide.length > 1 ? `${stem}.${sheet}` : stem, () => cells);
    }
  }

  /** False when the JSON holds no table. */
  async json(name: string, text: string): Promise<boolean> {
    const cells = within(name, () => readJsonTable(text));
    if (cells) await this.table(name, stemOf(name), () => cells);
    return !!cells;
  }

  /** The table's cells, with the settings of the source that it follows, if any. */
  private async open(
    name: string,
    given: TableSettings,
    reading: TableReading,
    cellsOf: CellSource,
  ): Promise<OpenedTable> {
    const source = likelySource(this.stage, given.Source?.trim() || name);
    if (!source) return { cells: await cellsOf(given, reading), settings: given };
    const noteCount = this.stage.notes.length;
    const cells = await cellsOf(settingsOver(source, given), reading);
    const settings = inheritedSettings(source, cells, given);
    if (settings) {
      reading.Settings = { ...settingsOver(source, reading.Settings), Columns: settings.Columns };
      return { cells, settings, source };
    }
    if (!source.Settings.Encoding && !source.Settings.Separator) return { cells, settings: given };
    // It is some other table, so it is cut into cells again without that source's settings.
    this.stage.notes.length = noteCount;
    return { cells: await cellsOf(given, reading), settings: given };
  }

  private async table(name: string, stem: string, cellsOf: CellSource): Promise<void> {
    const { stage, settings } = this;
    const given = {
      ...settings.AllTables,
      ...(Object.hasOwn(settings.Tables ?? {}, name) ? settings.Tables![name] : {}),
    };
    const reading: TableReading = { Name: name, Settings: { ...given }, Head: [], Columns: [] };
    const tableName = stem.trim() || 'table';
    try {
      const opened = await this.open(tableName, given, reading, cellsOf);
      const table = { ...opened, fallbackZone: settings.FallbackTimeZone, views: settings };
      const remarks = await readTable(stage, tableName, table, reading, this.job);
      const inheritance = opened.source && inheritanceRemark(opened.source, given);
      if (inheritance) remarks.unshift(inheritance);
      stage.notes.push(...remarks.map((remark) => `${name}: ${remark}`));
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
