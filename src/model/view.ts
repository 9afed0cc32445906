import * as z from 'zod/mini';
import { SUMMARY_TYPES, typeCode } from './codes';
import { listOf, numbered } from './lenient';
import { viewOptionsSchema } from './options';

const source = numbered({
  NotApplicable: 0,
  Id: 1,
  Name: 2,
  PropertyId: 3,
  PropertyName: 4,
  Metadata: 5,
  Tags: 6,
  TenantId: 7,
  TenantName: 8,
  NamespaceId: 9,
  NamespaceName: 10,
  CommunityId: 11,
  CommunityName: 12,
});

const optionalText = z.optional(z.string());

export const fieldSchema = z.object({
  Source: z._default(source, 'NotApplicable'),
  Keys: listOf(z.string()),
  StreamReferenceNames: listOf(z.string()),
  Label: optionalText,
  IncludeUom: z._default(z.boolean(), false),
  SummaryType: z._default(numbered(SUMMARY_TYPES), 'None'),
  SummaryDirection: z.optional(numbered({ None: 0, Forward: 1, Backward: 2 })),
});

export const querySchema = z.object({
  Id: z.string(),
  Kind: z._default(numbered({ Stream: 1, Asset: 2 }), 'Stream'),
  Value: optionalText,
  SourceKind: z.optional(numbered({ Default: 0, Namespace: 1, Community: 2 })),
  SourceId: optionalText,
});

export const fieldSetSchema = z.object({
  QueryId: z.string(),
  DataFields: listOf(fieldSchema),
  IdentifyingField: z.optional(fieldSchema),
});

/** What each property means is in definition-help.ts, so that the first table does not wait for that text. */
export const dataViewSchema = z.object({
  Id: optionalText,
  Name: optionalText,
  Description: optionalText,
  IndexField: z.optional(fieldSchema),
  Queries: listOf(querySchema),
  DataFieldSets: listOf(fieldSetSchema),
  GroupingFields: listOf(fieldSchema),
  DefaultStartIndex: optionalText,
  DefaultEndIndex: optionalText,
  DefaultInterval: optionalText,
  IndexTypeCode: z._default(typeCode, 'DateTime'),
  Shape: z._default(numbered({ Standard: 0, Narrow: 1 }), 'Standard'),
  Designer: z.optional(viewOptionsSchema),
});

export type DataView = z.output<typeof dataViewSchema>;
export type SavedView = DataView & { Id: string; Name: string };
export type Field = z.output<typeof fieldSchema>;
export type FieldSource = Field['Source'];
export type Query = z.output<typeof querySchema>;
export type FieldSet = z.output<typeof fieldSetSchema>;

export const DEFAULT_INDEX_LABEL = '{DefaultIndexName}';

export const isProperty = ({ Source }: Field): boolean => Source === 'PropertyId' || Source === 'PropertyName';
export const isKeyed = (f: Field): boolean => isProperty(f) || f.Source === 'Metadata' || f.Source === 'Tags';
export const mayGroup = (f: Field): boolean => f.Source !== 'NotApplicable' && !isProperty(f);
export const isSummarised = (f: Field): boolean => isProperty(f) && f.SummaryType !== 'None';

export const newField = (Source: FieldSource, more: Partial<Field> = {}): Field => ({
  Source,
  Keys: [],
  StreamReferenceNames: [],
  IncludeUom: false,
  SummaryType: 'None',
  ...more,
});

export const metadataField = (key: string): Field => newField('Metadata', { Keys: [key], Label: '{Key}' });

export const newView = (Id: string, more: Partial<DataView> = {}): SavedView => ({
  Queries: [],
  DataFieldSets: [],
  GroupingFields: [],
  IndexTypeCode: 'DateTime',
  Shape: 'Standard',
  ...more,
  Id,
  Name: more.Name ?? Id,
});

/** The part of a definition that the service runs. */
export const withoutOptions = <View extends DataView>(view: View): View => ({ ...view, Designer: undefined });

function compactField(f: Field) {
  return {
    Source: f.Source === 'NotApplicable' ? undefined : f.Source,
    Keys: f.Keys.length ? f.Keys : undefined,
    StreamReferenceNames: f.StreamReferenceNames.length ? f.StreamReferenceNames : undefined,
    Label: f.Label,
    IncludeUom: f.IncludeUom || undefined,
    SummaryType: f.SummaryType === 'None' ? undefined : f.SummaryType,
    SummaryDirection: f.SummaryType === 'None' ? undefined : f.SummaryDirection,
  };
}

/** The definition as people read and export it: in the usual order, and without what a field has by default. */
export function definitionText(view: DataView): string {
  const compact = {
    Id: view.Id,
    Name: view.Name,
    Description: view.Description,
    IndexField: view.IndexField && compactField(view.IndexField),
    Queries: view.Queries,
    DataFieldSets: view.DataFieldSets.map((set) => ({
      QueryId: set.QueryId,
      IdentifyingField: set.IdentifyingField && compactField(set.IdentifyingField),
      DataFields: set.DataFields.map(compactField),
    })),
    GroupingFields: view.GroupingFields.map(compactField),
    DefaultStartIndex: view.DefaultStartIndex,
    DefaultEndIndex: view.DefaultEndIndex,
    DefaultInterval: view.DefaultInterval,
    IndexTypeCode: view.IndexTypeCode,
    Shape: view.Shape,
    Designer: view.Designer,
  };
  // Lists of keys and the entries of Columns go on one line. A line break cannot stand inside a JSON string, so only
  // layout is matched.
  const listOfTexts = /\[\n((?: *"(?:[^"\\]|\\.)*",?\n)+) *\]/g;
  const columnEntry = /\{\n( {8}"(?:From|Label)": .*\n(?: {8}.*\n)*) {6}\}/g;
  const joined = (lines: string) => lines.trim().replace(/\n */g, ' ');
  const text = JSON.stringify(compact, null, 2)
    .replace(listOfTexts, (_, lines: string) => `[${joined(lines)}]`)
    .replace(columnEntry, (_, lines: string) => `{ ${joined(lines)} }`);
  return `${text}\n`;
}

/** The label tokens that the editors offer, and what each becomes. */
export const LABEL_TOKENS = {
  IdentifyingValue: 'The value of the field under Identify by',
  Key: "The field's first key",
  Uom: "The unit's abbreviation",
  SummaryType: "The summary's name",
  SummaryDirection: 'Forward or Backward',
  QueryId: "The query's id",
  StreamReferenceName: "An asset field's first stream reference",
  NamespaceId: 'The namespace that the items come from',
  CommunityName: 'The community that the query searches',
};
