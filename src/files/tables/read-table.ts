import { formatInstant } from '../../engine/time/instant';
import { zoneNamed } from '../../engine/time/zone';
import { invalid } from '../../model/fault';
import type { Decimal, Role, Source, TableReading, TableSettings } from '../../model/import';
import { counted, quoted } from '../../model/text';
import type { Job } from '../staging/input';
import type { Stage } from '../staging/stage';
import { type ViewSettings, stageReadyView } from '../views/ready-view';
import { stageTagParts, tagPatternOf } from '../views/tag-groups';
import { type Cells, plain } from './cells';
import { type Header, findHeader, notATable } from './header';
import { type Table, findLayout } from './layout';
import { instantsOf } from './local-times';
import { Remarks, linesText } from './remarks';
import { continuedSource, keepSource, sourceNamed, sourceOfStreams, zoneRemark } from './sources';
import { type Arrangement, metadataNames, planStreams, rowsWithTime } from './stream-plans';
import { stageStream } from './streams';
import { findTimeColumns } from './time-columns';
import { ORDER_WORDS, readTimes } from './times';
import { KIND, type Values, census, readValues, settleDecimals, typeOf } from './values';
import { NAMED } from './words';

const PREVIEW_ROWS = 6;
const PREVIEW_COLUMNS = 200;

/** A row with more cells than the header has names is how a decimal comma shows in a comma-separated file. */
function checkWidths(cells: Cells, { firstRow, namesRow }: Header, remarks: Remarks): void {
  if (namesRow === undefined) return;
  const width = cells.length(namesRow);
  const short: number[] = [];
  for (let row = firstRow; row < cells.rowCount; row++) {
    const length = cells.length(row);
    if (length < Math.min(width, cells.width) && length > 1) short.push(cells.line(row));
    if (length <= width || !cells.row(row).slice(width).some(Boolean)) continue;
    throw invalid(
      `Line ${cells.line(row)} has ${counted(cells.row(row).length, 'cell')}, and the header on line ${cells.line(namesRow)} has ${width}.`,
      'Put quotes around cells that hold the separator, such as numbers with a comma.',
    );
  }
  if (short.length) remarks.say(`Fewer cells than the header has, on ${linesText(short)}; the rest count as empty.`);
}

/** The decimal marks that need no proof in such a file. Dates with dots go with decimal commas. */
function usualDecimals({ Separator }: TableSettings, dottedDates: boolean): Decimal[] {
  if (Separator === 'semicolon') return ['comma'];
  return Separator === 'comma' || !dottedDates ? ['point'] : [];
}

function remarkOnRows({ cells, header, values }: Table, { timed, roles }: Arrangement, remarks: Remarks): void {
  const { firstRow, namesRow, unitsRow, headings } = header;
  const above = Array.from({ length: firstRow }, (_, row) => row).filter((row) => row !== namesRow && row !== unitsRow);
  if (above.length) remarks.say(`Not read as data: ${linesText(above.map((row) => cells.line(row)))} above the table.`);
  const timeless = new Set<number>();
  timed.forEach(({ column, times }, t) => {
    const own = values.filter((one, c) => one && (t === 0 || c > column) && c < (timed[t + 1]?.column ?? Infinity));
    times.hi.forEach((time, i) => {
      if (Number.isNaN(time) && (timed.length === 1 || own.some((one) => one!.kinds[i] !== KIND.empty)))
        timeless.add(cells.line(firstRow + i));
    });
  });
  if (timeless.size) remarks.say(`Left out for having no time: ${linesText([...timeless])}.`);
  const [
    {
      times: { order, bySpacing },
    },
  ] = timed as [Arrangement['timed'][number]];
  if (order && bySpacing)
    remarks.say(`The dates were read ${ORDER_WORDS[order]}, as that spaces the rows more steadily.`);
  const skipped = headings.filter((_, c) => roles[c] === 'Skip' && values[c]?.kinds.some(Boolean));
  if (skipped.length) remarks.say(`Columns left out: ${skipped.map(({ name }) => quoted(name)).join(', ')}.`);
}

function describeColumns(
  { cells, header, values }: Table,
  { roles, units, timed }: Arrangement,
  isTime: boolean,
): TableReading['Columns'] {
  const rows = Array.from({ length: Math.min(PREVIEW_ROWS, cells.rowCount - header.firstRow) }, (_, i) => i);
  return header.headings.slice(0, PREVIEW_COLUMNS).map(({ name }, c) => {
    const times = timed.find(({ column }) => column === c)?.times;
    const Role: Role = roles[c] ?? (times ? 'Time' : 'Clock');
    const sample = (i: number) => {
      const [hi, kind] = [times?.hi[i] ?? NaN, values[c]?.kinds[i]];
      if (times)
        return Number.isNaN(hi)
          ? null
          : isTime
            ? formatInstant({ hi, lo: times.lo[i]! }).replace('T', ' ').slice(0, -1) + (times.local[i] ? '' : ' UTC')
            : hi;
      if (Role === 'Number' || (Role === 'Value' && kind === KIND.number))
        return kind === KIND.number ? values[c]!.numbers[i]! : null;
      return plain(cells.get(header.firstRow + i, c)).slice(0, 200) || null;
    };
    return { Name: name, Role, Unit: units[c], Sample: rows.map(sample) };
  });
}

export interface OpenedTable {
  cells: Cells;
  settings: TableSettings;
  /** The source that it follows, whose settings are among its own. */
  source?: Source;
  /** The zone to read it in when neither its settings nor its source name one. */
  fallbackZone?: string;
  views?: ViewSettings;
}

/** Guesses what the settings leave open, writes each guess into `reading`, and stages the table's streams and a view. */
export async function readTable(
  stage: Stage,
  stem: string,
  { cells, settings: given, source: followed, fallbackZone, views = {} }: OpenedTable,
  reading: TableReading,
  job: Job,
): Promise<string[]> {
  const remarks = new Remarks();
  const guess = (settings: TableSettings) => Object.assign(reading.Settings, settings);
  const showHead = (count: number) => {
    const head = (row: number) => ({
      Line: cells.line(row),
      Cells: cells
        .row(row)
        .slice(0, PREVIEW_COLUMNS)
        .map((cell) => plain(cell).slice(0, 200)),
    });
    reading.Head = Array.from({ length: Math.min(count, cells.rowCount, 60) }, (_, row) => head(row));
  };
  showHead(12);

  const header = findHeader(cells, given);
  const { firstRow, headings } = header;
  const lineOf = (row: number | undefined) => (row === undefined ? 0 : cells.line(row));
  guess({ FirstDataLine: lineOf(firstRow), NamesLine: lineOf(header.namesRow), UnitsLine: lineOf(header.unitsRow) });
  showHead(firstRow + PREVIEW_ROWS);
  checkWidths(cells, header, remarks);

  const sources = findTimeColumns(cells, header, given);
  const {
    spelling,
    columns: [timeColumn = 0],
  } = sources[0]!;
  guess({ TimeSpelling: spelling });
  const read: (Values | undefined)[] = [];
  for (const c of headings.keys()) {
    await job.step('Reading values', c / headings.length);
    const source = sources.find(({ columns }) => columns.includes(c));
    read.push(
      source && (source.spelling === 'text' || source.columns.length > 1) ? undefined : readValues(cells, firstRow, c),
    );
  }
  const isNumeric = ({ column }: Values) =>
    ['Number', 'Value', 'Time'].includes(given.Columns?.[column]?.Role ?? typeOf(census(read[column]!), '')) ||
    NAMED.value.test(headings[column]!.name);
  const usual = usualDecimals(reading.Settings, /^\d\d?\.\d\d?\./.test(cells.get(firstRow, timeColumn)));
  const decimal = settleDecimals(read.filter((one) => !!one).filter(isNumeric), {
    cells,
    firstRow,
    given: given.Decimal,
    earlier: followed?.Shown.Decimal,
    usual,
  });
  guess({ Decimal: decimal ?? 'point' });

  await job.step('Reading times', 0.5);
  const order = { given: given.DateOrder, earlier: followed?.Shown.DateOrder };
  const timed = sources.map((source) => ({
    column: source.columns[0]!,
    times: readTimes(cells, firstRow, { ...source, values: read[source.columns[0]!] }, order),
  }));
  const { times } = timed[0]!;
  guess({ DateOrder: times.order });
  const values = read.map((one, c) => (sources.some(({ columns }) => columns.includes(c)) ? undefined : one));
  const table: Table = { cells, header, values, rows: rowsWithTime(times) };
  if (!table.rows.length) throw notATable(`no row has a time in the column ${quoted(headings[timeColumn]!.name)}`);

  await job.step('Finding the layout', 0.6);
  const { layout, roles } = findLayout(table, times, timed.length > 1, given);
  const measurements = headings
    .filter((_, c) => ['Number', 'Text', 'Boolean', 'Value'].includes(roles[c] ?? ''))
    .map(({ name }) => name);
  const continued = given.Source || layout === 'long' ? undefined : continuedSource(stage, stem, measurements);
  if (continued)
    remarks.say(`It continues the streams of ${quoted(continued)}. Change the source name to keep it apart.`);
  const units = headings.map(({ unit }, c) => (given.Columns?.[c]?.Unit ?? unit ?? values[c]?.unit) || undefined);
  const arrangement = { source: given.Source?.trim() || (continued ?? stem), layout, roles, units, timed };
  guess({ Layout: layout, Source: arrangement.source });
  reading.Columns = describeColumns(table, arrangement, spelling !== 'number');
  if (!measurements.length) throw notATable('it has no column of values');
  remarkOnRows(table, arrangement, remarks);
  if (spelling === 'number')
    remarks.say(`No column has dates, so the index is the number in ${quoted(headings[timeColumn]!.name)}.`);

  const sets = planStreams(table, arrangement);
  const ids = sets.flatMap((set) => set.streams.map(({ id }) => id));
  const earlier = sourceOfStreams(stage, ids);
  const inheritedZone = given.TimeZone ? undefined : earlier?.source?.Settings.TimeZone;
  if (inheritedZone) remarks.say(`It was read in the zone of ${quoted(earlier?.name)}, ${inheritedZone}.`);
  const TimeZone = given.TimeZone ?? inheritedZone ?? fallbackZone;
  guess({ TimeZone });
  const zoneWarning = earlier && times.local.includes(1) && zoneRemark(earlier.name, earlier.source, TimeZone);
  if (zoneWarning) remarks.say(zoneWarning);
  const zone = TimeZone ? zoneNamed(TimeZone) : undefined;
  remarks.assumedUtc = !zone && times.local.includes(1);
  const destination = { stage, remarks, index: spelling === 'number' ? ('Double' as const) : ('DateTime' as const) };
  for (const [s, set] of sets.entries()) {
    const { instants, skipped, repeated } = instantsOf(set.times, set.rows, zone);
    let most = 0;
    for (const [p, plan] of set.streams.entries()) {
      await job.step('Making streams', (s + p / set.streams.length) / sets.length);
      most = Math.max(most, stageStream(table, set, instants, plan, destination));
      if (plan.otherUnits.length)
        remarks.say(
          `${quoted(plan.id)} has several units; ${plan.unit} was taken, and values in ${plan.otherUnits.join(', ')} were not converted.`,
        );
    }
    remarks.repeatedTimes += most;
    remarks.skippedHour += skipped;
    remarks.repeatedHour += repeated;
  }
  const streams = ids.map((id) => stage.stream(id)!);
  const keys =
    layout === 'long'
      ? []
      : [...metadataNames(table, roles)].filter(([c]) => roles[c] === 'Key').map(([, name]) => name);
  const TagParts = (earlier?.source ?? sourceNamed(stage, arrangement.source))?.TagParts;
  if (TagParts) stageTagParts(stage, streams, TagParts);
  else if (!keys.length && !ids.some((id) => stage.target.streams.find(id))) reading.TagPattern = tagPatternOf(streams);
  const file = { source: arrangement.source, streams, keys, index: destination.index, TimeZone };
  reading.StreamSource = earlier?.name ?? arrangement.source;
  reading.ViewId = stageReadyView(stage, file, views);
  const kept: Source = {
    Id: arrangement.source,
    Headings: headings.map(({ name }) => name),
    Settings: { ...given, TimeZone },
    Shown: {
      DateOrder: times.orderMatters ? times.order : order.earlier,
      Decimal: decimal ?? followed?.Shown.Decimal,
    },
    Keys: keys,
    TagParts,
  };
  keepSource(stage, kept);
  // The tags of a long table stay with the source of their first file, which is where the next one will look.
  if (earlier) keepSource(stage, { ...kept, Id: earlier.name });
  return remarks.all();
}
