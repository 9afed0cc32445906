import type {
  CellOrigin,
  Chart,
  ColumnChoices,
  ColumnValues,
  ColumnProfile,
  Completions,
  Extent,
  FirstValue,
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
  /** Puts no `'` before CSV text that a spreadsheet would run as a formula. */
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
  /** Where it ends. */
  to: number;
}

export interface DesignerRoutes {
  /** Reads a view, with its editor's text if that is not a valid definition. */
  'GET Designer/Drafts/:id': { answer: OpenView };
  /** Saves an editor's text as the view, or beside it if it is not a valid definition. */
  'PUT Designer/Drafts/:id': { body: DraftBody; answer: SavedDraft };

  /** Counts what a definition's first query finds, and with `offers` lists their fields. */
  'POST Designer/Query': { query: { offers: boolean }; body: ViewBody; answer: QueryReport };
  /** Completes the text of a definition's first query at `offset`. */
  'POST Designer/Completions': { query: { offset: number }; body: ViewBody; answer: Completions };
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
  /** Gives a few points that sketch each of those columns, and its number of events, in its first group. */
  'POST Designer/Sketches': {
    query: { column: readonly string[] };
    body: ViewBody;
    answer: { Id: string; EventCount: number; Points: (number | null)[] }[];
  };
  /** Lists the different values of one of those columns, or of a grouping column. */
  'POST Designer/ColumnValues': { query: { column: string }; required: 'column'; body: ViewBody; answer: ColumnValues };
  /** Lists the takes and units that a column of the table can have. */
  'POST Designer/ColumnChoices': {
    query: { column: string };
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
   * Writes events as the long Parquet table that a view's SQL reads: those of the streams behind a definition's columns.
   * With no body or `{}` they are those of the namespace, or of `allNamespaces`.
   * The header `Designer-Notes` says what was left out.
   */
  'POST Designer/Events': { query: { allNamespaces: boolean }; body: ViewBody; answer: Download };
  /** Says which cells of a page lie outside their stream's events. */
  'POST Designer/Extrapolated': { query: DesignedRangeQuery & PageQuery; body: ViewBody; answer: ExtrapolatedRows };

  /** Lists a definition's problems, and their fixes unless `fixes` is false. */
  'POST Designer/Problems': {
    query: DesignedRangeQuery & { fixes: boolean };
    body: ViewBody;
    answer: { Items: Problem[] };
  };
  /** Suggests layouts for what a definition's queries find. */
  'POST Designer/Suggestions': { body: ViewBody; answer: { Items: Suggestion[] } };
  /** Explains where one cell comes from. */
  'POST Designer/Origin': {
    query: DesignedRangeQuery & { row: number; column: number };
    body: ViewBody;
    answer: CellOrigin;
  };
  /** Gives each column's histogram and its share of nulls. */
  'POST Designer/Profiles': { query: DesignedRangeQuery; body: ViewBody; answer: Profiles };
  /** Gives one column's minimum, maximum and longest gap, with their rows. */
  'POST Designer/ColumnProfile': {
    query: DesignedRangeQuery & { column: number };
    body: ViewBody;
    answer: ColumnProfile;
  };
  /** Gives the points of one column against another, for each chosen group. */
  'POST Designer/Scatter': { query: ScatterQuery; body: ViewBody; answer: Scatter };
  /** Gives a line for each chosen column and group. */
  'POST Designer/Chart': { query: ChartQuery; body: ViewBody; answer: Chart };
}
