// What each property of a definition means. The JSON editor's hover, the published JSON Schema and docs/definition.md all
// come from here, so run `npm run docs` after a change. Nothing that the first table needs may import this.
import type { SummaryType } from './codes';
import type { DataView, Field, FieldSet, FieldSource, Query } from './view';

/** Its texts may have `code` in them, and no other Markdown. */
export interface PropertyHelp {
  meaning: string;
  /** What holds when the property is left out, where its schema has no default. */
  byDefault?: string;
  /** For an enum, what each value means. */
  values?: Record<string, string>;
}

export type HelpFor<T> = Record<keyof T, PropertyHelp>;

export const VIEW_HELP: HelpFor<DataView> = {
  Id: { meaning: 'Identifies the view. It has at most 100 characters, and no `/`.' },
  Name: { meaning: 'The name shown in lists.', byDefault: 'the `Id`' },
  Description: { meaning: 'What the view is for.' },
  IndexField: {
    meaning: "Names the table's first column, which holds each row's time or other index. Only its `Label` is used.",
    byDefault: 'the label `{DefaultIndexName}`',
  },
  Queries: { meaning: 'The searches that find the streams and assets to show. What they find are the items.' },
  DataFieldSets: { meaning: 'Which columns to show for the items of each query.' },
  GroupingFields: {
    meaning: 'Splits the items into groups by these fields, such as the site. Each group gets its own rows.',
  },
  DefaultStartIndex: { meaning: 'The time or index at which the table starts, unless a request gives another.' },
  DefaultEndIndex: { meaning: 'The time or index at which the table ends, unless a request gives another.' },
  DefaultInterval: {
    meaning:
      'The step between rows. For times, write `[d.]hh:mm:ss`, such as `00:15:00`, or `1.00:00:00` for a day. For other indexes, write a number.',
  },
  IndexTypeCode: { meaning: "The type of the table's index. Streams with another type of index are left out." },
  Shape: {
    meaning: 'How the values are laid out.',
    values: {
      Standard: 'Each field has its own columns',
      Narrow: 'Each value has its own row, with its name in the column `Field`',
    },
  },
  Designer: {
    meaning: "The view's options, such as averages, formulas and a filter. They are never sent to the service.",
  },
};

export const QUERY_HELP: HelpFor<Query> = {
  Id: { meaning: 'The name by which field sets refer to this query. No other query of the view may have it.' },
  Kind: { meaning: 'Whether the query finds streams or assets.' },
  Value: { meaning: 'What to search for, such as `Site:North AND pump*`. An empty search finds nothing.' },
  SourceKind: {
    meaning: "Where to search. `Default` is the view's own namespace. The others need a `SourceId`.",
    byDefault: '`Default`',
  },
  SourceId: { meaning: 'The id of the namespace or community to search.' },
};

export const FIELD_SET_HELP: HelpFor<FieldSet> = {
  QueryId: { meaning: 'The `Id` of the query whose items these fields show.' },
  DataFields: { meaning: 'What to show of each item. Each field gives one column for every item in a group.' },
  IdentifyingField: {
    meaning:
      'Tells the items of a group apart, for example by what they measure. Items of different groups share their columns if they have the same value here.',
  },
};

const SOURCES: Record<FieldSource, string> = {
  NotApplicable: 'Nothing. Only `IndexField` may have this source',
  Id: "The item's id",
  Name: "The item's name",
  PropertyId: 'The readings of the property whose id is in `Keys`. It cannot group or identify',
  PropertyName: 'The readings of the property whose name is in `Keys`. It cannot group or identify',
  Metadata: 'The value of the metadata whose key is in `Keys`',
  Tags: "Those of the item's tags that are in `Keys`, joined by commas",
  TenantId: 'The id of the tenant that the item comes from',
  TenantName: 'The name of that tenant, which here is its id',
  NamespaceId: 'The id of the namespace that the item comes from',
  NamespaceName: 'The name of that namespace, which here is its id',
  CommunityId: 'The id of the community in which the query found the item',
  CommunityName: 'The name of that community',
};

const SUMMARIES: Record<SummaryType, string> = {
  None: "No summary. The column shows the value at the row's index",
  Count: 'The number of stored events in the interval',
  Minimum: 'The lowest stored value',
  Maximum: 'The highest stored value',
  Range: 'The maximum less the minimum',
  Mean: "The mean of the segments between events, each counted once. It is not Excel's `AVERAGE`",
  StandardDeviation: 'The standard deviation of those segments, as a sample',
  PopulationStandardDeviation: 'The standard deviation of those segments, as a whole population',
  Total: "The total of those segments. It is neither Excel's `SUM` nor an energy",
  Skewness: 'How lopsided the values of those segments are',
  Kurtosis: 'How heavy the tails of their distribution are',
  WeightedMean: 'The average over time: each segment counts by its length',
  WeightedStandardDeviation: 'As `StandardDeviation`, with each segment counted by its length',
  WeightedPopulationStandardDeviation: 'As `PopulationStandardDeviation`, with each segment counted by its length',
};

export const FIELD_HELP: HelpFor<Field> = {
  Source: { meaning: 'What the field shows of an item.', values: SOURCES },
  Keys: {
    meaning:
      'The properties, metadata keys or tags to show. Of several properties or metadata keys, each item shows the first that it has.',
  },
  StreamReferenceNames: {
    meaning: "For an asset's property: the names of the asset's streams in which to look for it, in order.",
  },
  Label: {
    meaning:
      "The column's name. Tokens such as `{IdentifyingValue}` are filled in. Data fields and grouping fields must have one.",
  },
  IncludeUom: { meaning: 'Adds a column that holds the unit of measure.' },
  SummaryType: {
    meaning: "For a property: shows one of the service's summaries of each interval, instead of a single value.",
    values: SUMMARIES,
  },
  SummaryDirection: {
    meaning: "Whether the summary covers the interval after the row's index (`Forward`) or before it (`Backward`).",
    byDefault: '`Forward`',
  },
};

/** The label tokens that are filled in, but that the editors do not offer. */
export const OTHER_LABEL_TOKENS = {
  TenantId: 'The tenant that the items come from',
  TenantName: 'The same as `{TenantId}`',
  NamespaceDescription: 'The same as `{NamespaceId}`',
  CommunityId: 'The id of the community that the query searches',
  DefaultIndexName: 'In the label of `IndexField`: `Timestamp` for a time, and `Index` for any other index',
};
