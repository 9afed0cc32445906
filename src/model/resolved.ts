import type { SummaryType, TypeCode } from './codes';
import type { LongNumber } from './json';

/** A cell as `parseExactJson` reads it. A 64-bit integer or a decimal may be a `LongNumber`. */
export type JsonCell = string | number | LongNumber | boolean | null;

export interface DataItemField {
  Id: string;
  Name?: string;
  TypeCode: TypeCode;
  Uom?: string;
  IsKey: boolean;
  StreamReferenceName?: string;
  StreamId?: string;
}

export interface DataItem {
  Id: string;
  Name?: string;
  Description?: string;
  TypeId?: string;
  ResourceType: 'Stream' | 'Asset';
  TenantId: string;
  NamespaceId: string;
  CommunityId?: string;
  Tags: readonly string[];
  Metadata: { Name: string; Value?: unknown; TypeCode: TypeCode; Uom?: string; Description?: string }[];
  DataItemFields: DataItemField[];
  IneligibleDataItemFields: DataItemField[];
}

export interface Group {
  GroupingValues: { Value?: unknown; TypeCode: TypeCode; Uom?: string }[];
  DataItems: Record<string, DataItem[]>;
}

export type FieldKind = 'IndexField' | 'GroupingField' | 'DataField' | 'FieldId' | 'FieldUom';

interface Described {
  TypeCode: TypeCode;
  Uom?: string;
  SummaryType?: SummaryType;
  SummaryDirection?: 'Forward' | 'Backward';
}

export interface DataMapping extends Described {
  TargetId?: string;
  TargetTenantId?: string;
  TargetNamespaceId?: string;
  TargetCommunityId?: string;
  TargetFieldKey?: string;
  TargetStreamReferenceName?: string;
  FieldSetIndex?: number;
  FieldIndex?: number;
}

export interface FieldMapping extends Described {
  Id: string;
  Label: string;
  FieldKind: FieldKind;
  DataMappings: DataMapping[];
}

export interface FieldStatistics {
  FieldMappingCount: number;
  DataMappingCount: number;
  EmptyDataMappingCount: number;
  UnmappedGroupCount: number;
}

export interface Statistics {
  DataItemCount: number;
  GroupCount: number;
  FieldMappingCount: number;
  Queries: {
    QueryId: string;
    DataItemCount: number;
    DataItemWithIneligibleFieldsCount: number;
    IneligibleDataItemCount: number;
  }[];
  DataFieldSets: { DataItemCount: number; UnmappedDataItemCount: number; DataFields: FieldStatistics[] }[];
}

/** The `table` form. */
export interface TableBody {
  Columns: { Name: string; Type: TypeCode }[];
  Rows: JsonCell[][];
}
