import * as z from 'zod/mini';
import { SUMMARY_TYPES, typeCode } from './codes';
import { described, listOf, numbered, optionalText } from './lenient';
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

const field = z.object({
  Source: described("Where the field's values come from.", z._default(source, 'NotApplicable')),
  Keys: described('Property ids, metadata keys or tags. The first key that an item has is used.', listOf(z.string())),
  StreamReferenceNames: described("For an asset's property: the references to try, in order.", listOf(z.string())),
  Label: optionalText('The column name. Tokens such as {IdentifyingValue}, {Key} and {Uom} are filled in.'),
  IncludeUom: described('Adds a column that holds the unit.', z._default(z.boolean(), false)),
  SummaryType: described(
    'Summarises each interval in place of interpolating.',
    z._default(numbered(SUMMARY_TYPES), 'None'),
  ),
  SummaryDirection: described(
    'Whether the summary covers the interval after the index (Forward) or before it (Backward).',
    z.optional(numbered({ None: 0, Forward: 1, Backward: 2 })),
  ),
});

const query = z.object({
  Id: described('The name by which field sets refer to this query.', z.string()),
  Kind: described('Whether it finds streams or assets.', z._default(numbered({ Stream: 1, Asset: 2 }), 'Stream')),
  Value: optionalText('The search, such as Site:North AND pump*. An empty one finds nothing.'),
  SourceKind: described(
    "Where to search: the view's namespace (Default), another namespace, or a community.",
    z.optional(numbered({ Default: 0, Namespace: 1, Community: 2 })),
  ),
  SourceId: optionalText('The namespace or community to search.'),
});

const fieldSet = z.object({
  QueryId: described('The query whose items these fields show.', z.string()),
  DataFields: described('The columns. Each repeats for every item in a group.', listOf(field)),
  IdentifyingField: described('Tells the items of a group apart, and lines them up across groups.', z.optional(field)),
});

export const dataViewSchema = z.object({
  Id: optionalText('At most 100 characters, without /.'),
  Name: optionalText('The name shown in lists. It defaults to the id.'),
  Description: optionalText('What the view is for.'),
  IndexField: described('The first column. Only its label counts.', z.optional(field)),
  Queries: described('The searches that find the streams and assets.', listOf(query)),
  DataFieldSets: described('The fields to show for each query.', listOf(fieldSet)),
  GroupingFields: described('Each combination of these values gets its own rows.', listOf(field)),
  DefaultStartIndex: optionalText('The first index, when a request gives none.'),
  DefaultEndIndex: optionalText('The last index, when a request gives none.'),
  DefaultInterval: optionalText('The step between rows: [d.]hh:mm:ss for time, else a number.'),
  IndexTypeCode: described('Only streams with this type of index take part.', z._default(typeCode, 'DateTime')),
  Shape: described(
    'Standard has a column for each field; Narrow has a row for each value.',
    z._default(numbered({ Standard: 0, Narrow: 1 }), 'Standard'),
  ),
  Designer: described(
    'The options that only this designer has. The service never gets them.',
    z.optional(viewOptionsSchema),
  ),
});

export type DataView = z.output<typeof dataViewSchema>;
export type SavedView = DataView & { Id: string; Name: string };
export type Field = z.output<typeof field>;
export type FieldSource = Field['Source'];
export type Query = z.output<typeof query>;
export type FieldSet = z.output<typeof fieldSet>;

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
