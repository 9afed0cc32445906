// The query parameters that several routes share.

export interface PageQuery {
  /** How many entries or rows to skip. */
  skip: number;
  /** The most entries or rows to give. A list gives 100 by default. */
  count: number;
}

export interface OrderQuery extends PageQuery {
  /** The property to sort by, and the direction, as in `name desc` or `id asc`. */
  orderby: string;
  /** With `false`, the answer has no `Total-Count` header. */
  includeTotalCount: boolean;
}

export interface SearchQuery {
  /** A search, such as `Site:North AND pump*`. Without it, everything is listed. */
  query: string;
}

export type ListQuery = SearchQuery & OrderQuery;

export interface WindowQuery {
  /** The first index. */
  startIndex: string;
  /** The last index. */
  endIndex: string;
}

/** Single indexes, or else a window. */
export interface IndexQuery extends WindowQuery {
  /** An index. It may be repeated. */
  index: readonly string[];
}

type BoundaryType = 'Exact' | 'Inside' | 'Outside' | 'ExactOrCalculated';

export interface BoundaryQuery extends WindowQuery {
  /** Which event counts as lying at each end of the window. */
  boundaryType: BoundaryType;
  /** As `boundaryType`, for the start alone. */
  startBoundaryType: BoundaryType;
  /** As `boundaryType`, for the end alone. */
  endBoundaryType: BoundaryType;
}

export interface StoredEventsQuery extends IndexQuery, BoundaryQuery, PageQuery {
  /** Which event to take where there is none at an `index`. */
  searchMode: 'Exact' | 'ExactOrNext' | 'Next' | 'ExactOrPrevious' | 'Previous';
  /** Reads backwards from `startIndex`. */
  reversed: boolean;
  /** Reads a window in pages. Leave it empty for the first page, and then send the token from the last answer. */
  continuationToken: string;
}

export interface InterpolatedEventsQuery extends IndexQuery {
  /** How many indexes to spread evenly over the window. The default is 100. */
  count: number;
}

export interface SummariesQuery extends WindowQuery {
  /** Into how many equal parts the window is cut. The default is 1. */
  count: number;
}

export interface EventFormQuery {
  /** `default` gives a list of events, `table` gives a table, and `tableh` adds a row of headings to it. */
  form: 'default' | 'table' | 'tableh';
}

export interface CacheQuery {
  /** `Preserve` keeps the items and columns that a saved view found last time. `Refresh` finds them again. */
  cache: 'Preserve' | 'Refresh';
  /** Where a later page starts, as the link in the previous answer gives it. All pages show the same items. */
  continuationToken: string;
}

export interface RangeQuery extends WindowQuery {
  /** The step between rows: `[d.]hh:mm:ss`, a number, or a calendar step such as `P1D`, `P1W`, `P1M`, `P1Y` or `PT8H`. */
  interval: string;
  /** The zone in which times are written and dates are read. */
  timeZone: string;
  /** Only this many groups get rows. */
  groupCount: number;
  /** Each group gets at most this many rows. */
  countPerGroup: number;
}

/** For the table with the view's options. What is left out comes from the view, and else from its data. */
export interface DesignedRangeQuery extends RangeQuery {
  /** `true` gives a row for each stored event, and `false` gives rows at even steps. */
  stored: boolean;
}

export interface CountingQuery {
  /** The most milliseconds to spend on counting the rows that a filter keeps. */
  countingTime: number;
}

export interface TableFormQuery {
  /** The format of the rows. `default` and `table` are JSON, and an `h` at the end adds a row of headings. */
  form: 'default' | 'table' | 'tableh' | 'csv' | 'csvh' | 'parquet';
}

export interface TablePageQuery extends PageQuery, TableFormQuery {
  /** Where a later page starts, as the link in the previous answer gives it. All pages show the same items. */
  continuationToken: string;
}

export interface OverwriteQuery {
  /** Drops the stored events of each stream that is imported again. */
  overwrite: boolean;
}

export interface ImportQuery extends OverwriteQuery {
  /** Stores everything at once. Without it, the import waits under an id. */
  apply: boolean;
}
