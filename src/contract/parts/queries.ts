// The query parameters that several routes share.

export interface PageQuery {
  /** How many entries to pass over. */
  skip: number;
  /** How many entries a page has at most. */
  count: number;
}

export interface OrderQuery extends PageQuery {
  /** The property to sort by, with `asc` or `desc` after it. */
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
  /** The same for the start alone. */
  startBoundaryType: BoundaryType;
  /** The same for the end alone. */
  endBoundaryType: BoundaryType;
}

export interface StoredEventsQuery extends IndexQuery, BoundaryQuery, PageQuery {
  /** Which event to take where there is none at an `index`. */
  searchMode: 'Exact' | 'ExactOrNext' | 'Next' | 'ExactOrPrevious' | 'Previous';
  /** Reads backwards from `startIndex`. */
  reversed: boolean;
  /** Asks for a window in pages: empty for the first page, and then the token of the last answer. */
  continuationToken: string;
}

export interface InterpolatedEventsQuery extends IndexQuery {
  /** How many indexes to spread evenly over the window. */
  count: number;
}

export interface SummariesQuery extends WindowQuery {
  /** Into how many equal parts the window is cut. */
  count: number;
}

export interface EventFormQuery {
  /** A list of events, or a table without or with a row of headings. */
  form: 'default' | 'table' | 'tableh';
}

export interface CacheQuery {
  /** Whether a saved view keeps its resolution or is resolved again. */
  cache: 'Preserve' | 'Refresh';
  /** Leads to a later page of rows, which keeps the resolution of the first page. */
  continuationToken: string;
}

export interface RangeQuery extends WindowQuery {
  /** The step between rows. */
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
  /** Rows at the events, and not at even steps. */
  stored: boolean;
}

export interface CountingQuery {
  /**
   * For how many milliseconds a filter's rows are counted. If that is not enough, the answer has the rows found so far
   * and the header `Counted-Share`, and the next request counts on from there.
   */
  countingTime: number;
}

export interface TableFormQuery {
  /** The form in which the rows are written. */
  form: 'default' | 'table' | 'tableh' | 'csv' | 'csvh' | 'parquet';
}

export interface TablePageQuery extends PageQuery, TableFormQuery {
  /** Where the page starts, as the link in the previous answer has it. */
  continuationToken: string;
}

export interface OverwriteQuery {
  /** Streams that are stored already keep none of their events. */
  overwrite: boolean;
}

export interface ImportQuery extends OverwriteQuery {
  /** Stores everything at once. Without it, the import waits under an id. */
  apply: boolean;
}
