// The answers of the routes under `Designer/`, which only the designer uses.
import type { InterpolationMode, TypeCode } from './codes';
import type { FieldKind } from './resolved';
import type { SdsStream } from './stream';
import type { Take } from './takes';
import type { DataView, Field, SavedView } from './view';

export interface Completions {
  /** The stretch of the query that a completion replaces. */
  From: number;
  To: number;
  Items: { Kind: 'Field' | 'Value'; Label: string; Text: string; Count?: number }[];
}

/** A field that a query's items offer. */
export interface Offer {
  Field: Field;
  TypeCode: TypeCode;
  /** Abbreviations. */
  Units: string[];
  IsQuality: boolean;
  ItemCount: number;
  /** How many different values the items have; none for a property. */
  ValueCount?: number;
  Examples: string[];
}

export interface QueryReport {
  Error?: { Reason: string; Resolution: string; Offset: number; Length: number };
  ItemCount: number;
  IneligibleCount: number;
  Offers: Offer[];
}

/** Where the data of a view is. */
export interface Extent {
  First: string;
  Last: string;
  /** A range around it with round ends, and a round interval. */
  Start: string;
  End: string;
  Interval?: string;
}

/** The range that a view's rows have, once its options and its data have filled in what was left open. */
export interface RangeInForce {
  Stored: boolean;
  Start: string;
  End: string;
  /** Absent for stored rows. */
  Interval?: string;
  TimeZone?: string;
}

export interface ColumnInfo {
  Id: string;
  Kind: FieldKind;
  TypeCode: TypeCode;
  /** Those of all its cells. A column that draws on several items may have more than one. */
  TypeCodes: TypeCode[];
  /** An abbreviation. */
  Uom?: string;
  IsQuality: boolean;
  Source?: Field['Source'];
  SetIndex?: number;
  FieldIndex?: number;
  /** Where options make the column: its take other than `Value`, or its formula, and its place in `Columns`. */
  Take?: Take;
  Formula?: string;
  EntryIndex?: number;
}

/** A data column of the view itself, before its options. The entries of `Columns` name these. */
export interface ViewColumnInfo {
  Id: string;
  Label: string;
  TypeCode: TypeCode;
  Uom?: string;
  /** Whether it has events of its own, as a property without a summary has. */
  IsSignal: boolean;
  /** What it reads, whatever its label and its summary are. */
  Subject: string;
  /** The file that it was imported from, or else its query. */
  Origin: string;
}

/** What can be chosen for a column of the table. */
export interface ColumnChoices {
  /** The takes that its type allows, each with the unit that it gives. */
  Takes: { Take: Take; Uom?: string }[];
  /** The units that its present result converts to. */
  Units: string[];
}

/** The different values of a column, as a condition would name them. `IsComplete` is false where there are more. */
export interface ColumnValues {
  Values: (string | number | boolean)[];
  HasEmpty: boolean;
  IsComplete: boolean;
}

/** A resolution in brief. */
export interface Outline {
  ItemCount: number;
  IneligibleCount: number;
  GroupCount: number;
  ColumnCount: number;
  /** As many as a table may have. */
  Columns: ColumnInfo[];
  /** For each field set and data field, the labels of its first columns and how many it has. */
  Labels: { Count: number; First: string[] }[][];
}

/** Rows of text for one of the preview's lists. */
export interface Listing {
  Total: number;
  Columns: string[];
  Rows: (string | number | null)[][];
}

export interface Problem {
  Code: string;
  Severity: 'Error' | 'Warning' | 'Info';
  Message: string;
  /** A JSON pointer into the definition. */
  Path: string;
  Fixes: { Title: string; Definition: DataView }[];
}

export interface Progress {
  /** What is being done, in a few words. */
  label: string;
  /** From 0 to 1. */
  share: number;
}

/** A line to draw. Times are milliseconds since 1970; a null is a gap. */
export interface Plot {
  X: number[];
  Y: (number | null)[];
}
/** What has changed in the store, whoever changed it. */
export interface Changes {
  /** Streams, events, assets: whatever tables are made of. */
  data: boolean;
  views: boolean;
}

/** A saved view, and what its editor holds when that is not a valid definition yet. */
export interface OpenView {
  View: SavedView;
  Text?: string;
}

export interface PropertyInfo {
  Id: string;
  Name?: string;
  TypeCode: TypeCode;
  IsKey: boolean;
  IsQuality: boolean;
  /** The abbreviation and the mode that apply, wherever they were set. */
  Uom?: string;
  InterpolationMode: InterpolationMode;
  Members?: { Name: string; Value: number }[];
}

/** All about one stream but its events. */
export interface StreamInfo {
  Stream: SdsStream;
  Metadata: readonly (readonly [string, string])[];
  Tags: readonly string[];
  /** The parts of the index come first, in their order. */
  Properties: PropertyInfo[];
  EventCount: number;
}

/** What one entry of an OMF message did. */
export interface OmfEffect {
  kind: 'type' | 'stream' | 'events';
  id: string;
  outcome: 'created' | 'replaced' | 'same' | 'deleted' | 'skipped';
  count: number;
  /** Why it was skipped. */
  reason?: string;
}

/** Whether work is being kept in the browser, or why not. */
export type StorageState = 'stored' | 'full' | 'unavailable' | 'newer';

export interface Suggestion {
  Title: string;
  Definition: DataView;
  GroupCount: number;
  FieldMappingCount: number;
  FilledShare: number;
}

/** Where a cell comes from. */
export interface CellOrigin {
  Kind: 'Index' | 'Fact' | 'Stored' | 'Interpolated' | 'Extrapolated' | 'Summarised' | 'Taken' | 'Formula' | 'Null';
  How: string;
  ItemId?: string;
  Key?: string;
  Reference?: string;
  StreamId?: string;
  PropertyId?: string;
  Uom?: string;
  Mode?: InterpolationMode;
  /** The stored events around it, with the computed point or the summary's window. */
  Events?: Plot;
  Point?: [number, number | null];
  Window?: [number, number];
}

export interface Profiles {
  RowsRead: number;
  IsSample: boolean;
  Columns: { NullShare: number; Bins: number[] }[];
}

/** A cell that a profile leads to. `At` is its index as a place on an axis: a time is in milliseconds since 1970. */
export interface ProfiledCell {
  Row: number;
  At: number;
  Group: string;
}

/** One column's figures, from every row and not from a sample. */
export interface ColumnProfile {
  RowsRead: number;
  /** Whether the table is too long, so that only its first rows were read. */
  IsPartial: boolean;
  NullCount: number;
  /** These three are for numbers only. */
  Average?: number;
  Minimum?: ProfiledCell & { Value: number };
  Maximum?: ProfiledCell & { Value: number };
  /** The longest stretch of one group without a value. Its row is its first, or the one before it if it has no rows. */
  LongestGap?: ProfiledCell & { Length: number };
  /** For a column that has `Valid` or `BadQuality`. */
  LeftOut?: ReadingsLeftOut;
}

/** How many readings in the range were left out. One that both reasons apply to counts as outside `Valid`. */
export interface ReadingsLeftOut {
  OutsideValid: number;
  BadQuality: number;
}

/** The earliest row that has a value, and how many empty ones come before it in its group. */
export interface FirstValue {
  Index: string;
  EmptyRows: number;
}

/** The groups that a chart can show, which are those with rows. */
export interface ChartGroups {
  GroupCount: number;
  /** The first of them, and after those any others that are drawn. */
  Groups: { Position: number; Name: string; IsDrawn: boolean }[];
}

/** How many groups the chart's routes list, beside those that are drawn. */
export const CHART_GROUPS_LISTED = 200;

/** The groups with rows whose names hold a text. */
export interface FoundGroups {
  GroupCount: number;
  /** The first of them. */
  Groups: { Position: number; Name: string }[];
}

/** One column against another. */
export interface Scatter extends ChartGroups {
  /** How many rows have both values. The series hold fewer points when they are thinned. */
  PointCount: number;
  Series: { Position: number; Group: string; XUom?: string; YUom?: string; X: number[]; Y: number[] }[];
}

export interface Chart extends ChartGroups {
  Lines: (Plot & { Column: string; Group: string; Uom?: string; Mode: InterpolationMode })[];
}
