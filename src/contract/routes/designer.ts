import type {
  CellOrigin,
  Chart,
  ColumnChoices,
  ColumnValues,
  ColumnProfile,
  Completions,
  Extent,
  FirstValue,
  FoundGroups,
  Listing,
  OpenView,
  Outline,
  Problem,
  Profiles,
  QueryReport,
  RangeInForce,
  Scatter,
  Suggestion,
  ViewColumnInfo,
} from '../../model/designer';
import type { SqlDialect } from '../../model/sql';
import type { Download, ExtrapolatedRows, SavedDraft, TablePage } from '../parts/answers';
import type { DraftBody, ViewBody } from '../parts/bodies';
import type {
  CacheQuery,
  CountingQuery,
  DesignedRangeQuery,
  PageQuery,
  TableFormQuery,
  TablePageQuery,
} from '../parts/queries';

export type DesignedRowsQuery = DesignedRangeQuery & TablePageQuery & CountingQuery;

export interface ExportQuery extends DesignedRangeQuery {
  /** The form in which the table is written. `xlsx` is an Excel workbook. */
  form: TableFormQuery['form'] | 'xlsx';
  /** Puts each column's unit into its name, as in `Power [kW]`. */
  units: boolean;
  /** Writes CSV for Excel: with a byte order mark, and times as `2024-06-03 08:00:00`. */
  excel: boolean;
  /** Leaves out the `'` that keeps a spreadsheet from running CSV text as a formula. */
  raw: boolean;
  /** Starts CSV with a byte order mark. */
  byteOrderMark: boolean;
  /** Writes CSV with semicolons between cells. */
  semicolons: boolean;
}

export interface SqlQuery extends Omit<DesignedRangeQuery, 'groupCount' | 'countPerGroup'> {
  /** The engine that will run the query. */
  dialect: SqlDialect;
  /** The table of events that it reads. Dots stand between the parts of its name, and a part may be quoted. */
  table: string;
}

export interface ChartGroupsQuery {
  /** The position of a group to draw. It may be repeated. */
  group: readonly number[];
  /** How many of the first groups with rows to draw, if `group` names none that has rows. */
  firstGroups: number;
}

export interface GroupSearchQuery extends DesignedRangeQuery {
  /** The text that a group's name must have in it, in any case. */
  find: string;
}

export interface ScatterQuery extends DesignedRangeQuery, ChartGroupsQuery {
  /** The position of the column on the horizontal axis. */
  x: number;
  /** The position of the column on the vertical axis. */
  y: number;
}

export interface ChartQuery extends DesignedRangeQuery, ChartGroupsQuery {
  /** The position of a column to draw. It may be repeated. */
  column: readonly number[];
  /** Where the drawn part of the axis starts. */
  from: number;
  /** Where the drawn part of the axis ends. */
  to: number;
}

export interface DesignerRoutes {
  /** Reads a view. If invalid JSON was left in its editor, that text comes with it. */
  'GET Designer/Drafts/:id': { answer: OpenView };
  /** Saves an editor's text as the view. Text that is no valid definition is kept beside the view instead. */
  'PUT Designer/Drafts/:id': { body: DraftBody; answer: SavedDraft };

  /** Counts the items that a definition's first query finds. */
  'POST Designer/Query': {
    query: {
      /** Also lists the fields that these items have. */
      offers: boolean;
    };
    body: ViewBody;
    answer: QueryReport;
  };
  /** Suggests how to complete the text of a definition's first query. */
  'POST Designer/Completions': {
    query: {
      /** The position of the cursor in the text. The default is its end. */
      offset: number;
    };
    body: ViewBody;
    answer: Completions;
  };
  /** Describes a definition's columns, and counts its items and groups. */
  'POST Designer/Outline': { body: ViewBody; answer: Outline };
  /** Lists a definition's items as rows of text. */
  'POST Designer/Items': { query: PageQuery; body: ViewBody; answer: Listing };
  /** Lists a definition's groups as rows of text. */
  'POST Designer/Groups': { query: PageQuery; body: ViewBody; answer: Listing };
  /** Lists a definition's columns as rows of text. */
  'POST Designer/Columns': { query: PageQuery; body: ViewBody; answer: Listing };
  /** Says where a definition's data starts and ends. */
  'POST Designer/Extent': { body: ViewBody; answer: Extent | null };
  /** Says where a definition's values begin, if its table starts with empty rows. */
  'POST Designer/FirstValue': { query: DesignedRangeQuery; body: ViewBody; answer: FirstValue | null };

  /** Lists a definition's own data columns, which the entries of its options name. */
  'POST Designer/ViewColumns': { body: ViewBody; answer: ViewColumnInfo[] };
  /** Gives a small sketch of each named data column and counts its events, both for its first group. */
  'POST Designer/Sketches': {
    query: {
      /** The name of a column. It may be repeated. */
      column: readonly string[];
    };
    body: ViewBody;
    answer: { Id: string; EventCount: number; Points: (number | null)[] }[];
  };
  /** Lists the different values of a data column or a grouping column. */
  'POST Designer/ColumnValues': {
    query: {
      /** The name of the column. */
      column: string;
    };
    required: 'column';
    body: ViewBody;
    answer: ColumnValues;
  };
  /** Lists the takes and units that a column of the table can have. */
  'POST Designer/ColumnChoices': {
    query: {
      /** The name of the column. */
      column: string;
    };
    required: 'column';
    body: ViewBody;
    answer: ColumnChoices;
  };

  /** Reads a definition's rows, with its options. */
  'POST Designer/Rows': { query: DesignedRowsQuery; body: ViewBody; answer: TablePage };
  /** Reads a view's rows, with its options. */
  'GET Designer/Views/:id/Rows': { query: CacheQuery & DesignedRowsQuery; answer: TablePage };
  /** Gives the range that a definition's rows have. */
  'POST Designer/Range': { query: DesignedRangeQuery; body: ViewBody; answer: RangeInForce | null };
  /** Writes a definition's whole table as a file. */
  'POST Designer/Export': { query: ExportQuery; body: ViewBody; answer: Download };
  /** Gives a definition's table as one query over a table of events. */
  'POST Designer/Sql': { query: SqlQuery; required: 'dialect'; body: ViewBody; answer: { Sql: string } };
  /**
   * Writes the Parquet table of events that a view's SQL reads. With a definition as the body, it holds the streams behind
   * the columns, from any namespace. With no body or `{}`, it holds all streams of the namespace.
   */
  'POST Designer/Events': {
    query: {
      /** Without a definition, writes the streams of every namespace. */
      allNamespaces: boolean;
    };
    body: ViewBody;
    answer: Download;
  };
  /** Says which cells of a page lie outside their stream's events. */
  'POST Designer/Extrapolated': { query: DesignedRangeQuery & PageQuery; body: ViewBody; answer: ExtrapolatedRows };

  /** Lists a definition's problems with their fixes. */
  'POST Designer/Problems': {
    query: DesignedRangeQuery & {
      /** With `false`, no fixes are worked out. */
      fixes: boolean;
    };
    body: ViewBody;
    answer: { Items: Problem[] };
  };
  /** Suggests layouts for what a definition's queries find. */
  'POST Designer/Suggestions': { body: ViewBody; answer: { Items: Suggestion[] } };
  /** Explains where one cell comes from. */
  'POST Designer/Origin': {
    query: DesignedRangeQuery & {
      /** The position of the row, counted from 0. */
      row: number;
      /** The position of the column, counted from 0. */
      column: number;
    };
    body: ViewBody;
    answer: CellOrigin;
  };
  /** Gives each column's histogram and its share of nulls. */
  'POST Designer/Profiles': { query: DesignedRangeQuery; body: ViewBody; answer: Profiles };
  /** Gives one column's minimum, maximum and longest gap, with their rows. */
  'POST Designer/ColumnProfile': {
    query: DesignedRangeQuery & {
      /** The position of the column, counted from 0. */
      column: number;
    };
    body: ViewBody;
    answer: ColumnProfile;
  };
  /** Gives the points of one column against another, for each chosen group. */
  'POST Designer/Scatter': { query: ScatterQuery; body: ViewBody; answer: Scatter };
  /** Finds the groups that a chart can draw, by their names. */
  'POST Designer/ChartGroups': { query: GroupSearchQuery; body: ViewBody; answer: FoundGroups };
  /** Gives a line for each chosen column and group. */
  'POST Designer/Chart': { query: ChartQuery; body: ViewBody; answer: Chart };
}
