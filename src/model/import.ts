import * as z from 'zod/mini';
import type { TypeCode } from './codes';
import { numbered } from './lenient';
import { sameText } from './text';
import type { FieldSet } from './view';

const names = <Name extends string>(all: readonly Name[]) =>
  z.optional(numbered(Object.fromEntries(all.map((name, i) => [name, i])) as Record<Name, number>));

export const ENCODINGS = [
  'utf-8',
  'utf-16le',
  'utf-16be',
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'windows-874',
  'iso-8859-2',
  'iso-8859-15',
  'koi8-r',
  'ibm866',
  'macintosh',
  'gbk',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-jp',
  'euc-kr',
] as const;
export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|', space: ' ' };
export const DECIMALS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const TIME_SPELLINGS = ['text', 'excel', 'unix-s', 'unix-ms', 'unix-us', 'unix-ns', 'number'] as const;
export const LAYOUTS = ['wide', 'keyed', 'long', 'side-by-side', 'row-a-day'] as const;
/** `Clock` is a time of day beside a date. `Value` is a long table's column, typed anew for each tag. */
export const ROLES = [
  'Time',
  'Clock',
  'Key',
  'Number',
  'Text',
  'Boolean',
  'Value',
  'Unit',
  'Quality',
  'Metadata',
  'Skip',
] as const;

export type Encoding = (typeof ENCODINGS)[number];
export type Separator = keyof typeof SEPARATORS;
export type Decimal = (typeof DECIMALS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type TimeSpelling = (typeof TIME_SPELLINGS)[number];
export type TableLayout = (typeof LAYOUTS)[number];
export type Role = (typeof ROLES)[number];

const line = z.optional(z.number());
const columns = z.optional(z.record(z.string(), z.object({ Role: names(ROLES), Unit: z.optional(z.string()) })));

/** How to read a table. Whatever is left out is guessed. Lines count from 1, and 0 means that there is none. */
const tableSettings = z.object({
  Encoding: names(ENCODINGS),
  Separator: names(Object.keys(SEPARATORS) as Separator[]),
  Decimal: names(DECIMALS),
  NamesLine: line,
  UnitsLine: line,
  FirstDataLine: line,
  LastDataLine: line,
  Layout: names(LAYOUTS),
  TimeSpelling: names(TIME_SPELLINGS),
  DateOrder: names(DATE_ORDERS),
  TimeZone: z.optional(z.string()),
  /** Where the table starts, if its dates have no year, or its times no date. */
  Year: z.optional(z.number()),
  FirstDate: z.optional(z.string()),
  /** The numbers and words that mean no reading. `NAME=99` holds for one column. */
  Missing: z.optional(z.array(z.string())),
  /** Keeps the last row of each time, however many rows that loses. */
  Repeats: names(['last']),
  /** Leaves out the lines whose time or number of cells is wrong. */
  BadLines: names(['skip']),
  /** What the ids of its streams start with. */
  Source: z.optional(z.string()),
  /** By position, from 0. */
  Columns: columns,
  /** By name, or by number from 1. */
  NamedColumns: columns,
});
export type TableSettings = z.output<typeof tableSettings>;

/** Which part of a tag's name is its unit, from 0 or -1 for the last, and the metadata keys of that part and the rest. */
const tagParts = z.object({ Position: z.number(), UnitKey: z.string(), RestKey: z.string() });
export type TagParts = z.output<typeof tagParts>;

/** Tag names that repeat for several units. `Tag`, `Units` and `Rest` are examples. */
export interface TagPattern {
  Position: number;
  Tag: string;
  Units: string[];
  UnitCount: number;
  Rest: string;
}

export const isIdentifiedByTag = ({ IdentifyingField: field }: FieldSet): boolean =>
  field?.Source === 'Metadata' && sameText(field.Keys[0] ?? '', 'Measurement');

/** The streams of one source, as a view could join them. */
export interface ImportedFile {
  Source: string;
  ColumnCount: number;
  IndexTypeCode: TypeCode;
  IsInView: boolean;
}

/** How a source's last file was read, so that the next is read alike. */
export const sourceSchema = z.object({
  Id: z.string(),
  /** The names of its columns, to which the positions in `Settings.Columns` refer. */
  Headings: z.array(z.string()),
  /** What the user chose. */
  Settings: tableSettings,
  /** What the files themselves have shown. It settles only what a later file leaves in doubt. */
  Shown: z.object({ DateOrder: names(DATE_ORDERS), Decimal: names(DECIMALS) }),
  /** The metadata that says whose row it is, in a keyed table. */
  Keys: z.optional(z.array(z.string())),
  /** Present once its tags' names have been turned into metadata. */
  TagParts: z.optional(tagParts),
});
export type Source = z.output<typeof sourceSchema>;

export const importSettingsSchema = z.object({
  AllTables: z.optional(tableSettings),
  /** For tables that are given no zone and continue no source that has one. */
  FallbackTimeZone: z.optional(z.string()),
  /** By the table's name. */
  Tables: z.optional(z.record(z.string(), tableSettings)),
  /** The names of tables that are not to be imported. */
  LeftOut: z.optional(z.array(z.string())),
  /** Of a workbook, only the sheets of these names are imported. */
  Sheets: z.optional(z.array(z.string())),
  /** The ids of the views that the user last had open, the latest first. A continued source ends on one of them. */
  RecentViews: z.optional(z.array(z.string())),
  /** Gives a table's view the dates of its data, which the service's data routes need. */
  DatedViews: z.optional(z.boolean()),
  /** Where the files bring one view of the service with its events, adds a copy that shows them all. */
  ReadyCopy: z.optional(z.boolean()),
  /** Reads only the first rows of each table, to show how it is understood. If any has more, nothing can be stored. */
  Sample: z.optional(z.boolean()),
});
export type ImportSettings = z.output<typeof importSettingsSchema>;

/** A setting that a file leaves open, with what each answer would mean. Without choices, the answer is typed. */
export interface Ask {
  Setting: Exclude<
    keyof TableSettings,
    'Encoding' | 'Separator' | 'NamesLine' | 'UnitsLine' | 'TimeSpelling' | 'Source' | 'Missing' | 'NamedColumns'
  >;
  Choices: [string, string][];
}

export interface TableSummary {
  /** Such as "12 signals, every 10 min, 3 to 9 June 2024, Europe/Oslo". */
  Sentence: string;
  /** Whether its times name no zone, and nothing else does. */
  IsTakenAsUtc: boolean;
  Plots: { Name: string; Unit?: string; Points: (number | null)[] }[];
}

/** How a table was read, as far as that got. */
export interface TableReading {
  Name: string;
  Settings: TableSettings;
  /** Its first rows as they stand in the file. */
  Head: { Line: number; Cells: string[] }[];
  /** `Sample` is how its first data rows were understood. */
  Columns: { Name: string; Role: Role; Unit?: string; Sample: (string | number | null)[] }[];
  /** The `Source` of its streams. The tags of a long table keep that of their first file. */
  StreamSource?: string;
  /** The view that shows its streams. */
  ViewId?: string;
  /** The qualities whose readings that view leaves out, if the table has a column of qualities. */
  LeftOutQualities?: string[];
  /** Present when its tags could be grouped by unit, and are new. */
  TagPattern?: TagPattern;
  Summary?: TableSummary;
  /** Whether it has more rows than were read. */
  IsSample?: boolean;
  /** Another layout that may suit it better. */
  Offer?: { Reason: string; Layout: TableLayout };
  Fault?: { Reason: string; Resolution: string; Ask?: Ask };
}

export interface Tally {
  /** In the plural, as a heading. */
  Kind: string;
  Added: number;
  Replaced: number;
  Unchanged: number;
}

/** What an import does, or would do. */
export interface ImportReport {
  Tallies: Tally[];
  /** The one to open comes first. */
  Views: { NamespaceId: string; Id: string; Name: string }[];
  Skipped: { Name: string; Reason: string }[];
  Notes: string[];
  Tables: TableReading[];
}
