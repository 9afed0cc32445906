// The answers that src/model has no type for, since only the routes make them.
import type { AccessList, Asset, AssetType, Reference, ResolvedAsset, Status } from '../../model/asset';
import type { TypeCode } from '../../model/codes';
import type { OpenView } from '../../model/designer';
import type { ErrorBody } from '../../model/fault';
import type { ImportReport } from '../../model/import';
import type { Statistics, TableBody } from '../../model/resolved';
import type { Dated, EventValue, SdsProperty, SdsStream, SdsType, StreamEvent } from '../../model/stream';

/** Marks an answer that is read as bytes or text. No value has this type. */
export interface Download {
  isDownload: true;
}

/** Rows in the form that the request names. */
export interface TablePage extends Download {
  inTableForm: TableBody;
}

export interface NamespaceAnswer {
  Id: string;
  Name: string;
  Description: string;
}

/** The service writes the enums of types and streams as numbers. */
export type WithModeNumbers<T> = Omit<T, 'InterpolationMode' | 'ExtrapolationMode'> & {
  InterpolationMode?: number;
  ExtrapolationMode?: number;
};

type NestedTypes = 'BaseType' | 'GenericArguments' | 'DerivedTypes' | 'Properties';

export interface NumberedType extends WithModeNumbers<Omit<SdsType, 'SdsTypeCode' | NestedTypes>> {
  SdsTypeCode?: number;
  BaseType?: NumberedType;
  GenericArguments?: NumberedType[];
  DerivedTypes?: NumberedType[];
  Properties?: (WithModeNumbers<Omit<SdsProperty, 'SdsType'>> & { SdsType?: NumberedType })[];
}

export type TypeAnswer = NumberedType & Dated & { Id: string };

export interface StreamAnswer extends WithModeNumbers<Omit<SdsStream, 'PropertyOverrides'>>, Dated {
  PropertyOverrides?: WithModeNumbers<NonNullable<SdsStream['PropertyOverrides']>[number]>[];
}

export interface ResolvedStreamAnswer extends StreamAnswer {
  Resolved: true;
  Type: SdsType & Dated;
}

export interface UnitAnswer {
  Id: string;
  Abbreviation: string;
  Name: string;
  DisplayName: string;
  QuantityId: string;
  ConversionFactor: number;
  ConversionOffset: number;
}

/** Events in the forms `table` and `tableh`. */
export interface EventTable {
  Name: string;
  Columns: { Name: string; Type: TypeCode }[];
  Rows: EventValue[][];
}

export type EventsInForm = StreamEvent[] | EventTable;

export interface EventPage {
  Results: EventsInForm;
  /** Null on the last page. */
  ContinuationToken: string | null;
}

export type AssetAnswer = Asset & Dated;
export type AssetTypeAnswer = AssetType & Dated;

export interface ResolvedReference extends Reference {
  StreamReferenceName: string;
  Type: TypeAnswer;
  PropertyMaps: { Id: string; SourcePropertyId: string }[];
}

export interface ResolvedStatus {
  StatusDefinitionType: 'Unspecified' | 'StreamPropertyMapping';
  Status?: Status & { StreamId?: string; SourcePropertyId?: string };
  UnresolvedStatus?: { Reason: string };
}

export interface ResolvedAssetAnswer extends Omit<ResolvedAsset, 'Status'>, ResolvedStatus, Dated {
  Resolved: true;
  UnresolvedMetadata: never[];
  Streams: ResolvedReference[];
}

export interface ReferenceErrors {
  OperationId: string;
  Error: string;
  Reason: string;
  ChildErrors: Record<string, ErrorBody>;
}

/** What was read from each of an asset's streams, by the name of its reference. */
export interface AssetData<Entry> {
  Results: Record<string, Entry[]>;
  Errors: ReferenceErrors | null;
}

export type BulkIdName = 'AssetId' | 'AssetTypeId' | 'StreamId';

export interface BulkResult<Entry> {
  Data: Entry[];
  ChildErrors: (ErrorBody & { StatusCode: number } & Partial<Record<BulkIdName, unknown>>)[];
}

export interface PartialSuccess<Entry> extends BulkResult<Entry> {
  OperationId: string;
  Error: string;
  Reason: string;
}

/** The bare list when nothing failed. */
export type BulkAnswer<Entry> = Entry[] | PartialSuccess<Entry>;

type AccessEntry = AccessList['RoleTrusteeAccessControlEntries'][number];

export interface AccessListAnswer {
  /** `AccessType` is 0 for allowed and 1 for denied. */
  RoleTrusteeAccessControlEntries: (Omit<AccessEntry, 'AccessType'> & { AccessType: 0 | 1 })[];
}

export interface ResolvedItems<Item> {
  TimeOfResolution: string;
  Items: Item[];
}

/** The numbers stand at the top and again under `Item`, as clients look in either place. */
export interface StatisticsAnswer extends Statistics {
  TimeOfResolution: string;
  Item: Statistics;
}

/** For each column, the stretches of rows that lie outside its stream's events. `to` is left out of each. */
export type ExtrapolatedRows = [from: number, to: number][][];

export interface SavedDraft extends OpenView {
  /** Why the text could not become the view, and was kept beside it. */
  Refusal?: string;
}

export interface ImportAnswer extends ImportReport {
  /** The id under which the import waits. One that was applied at once has none, nor has a sample. */
  Id?: string;
}
