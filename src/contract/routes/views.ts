import type { DataItem, FieldMapping, Group } from '../../model/resolved';
import type { FieldSet, SavedView } from '../../model/view';
import type { ResolvedItems, StatisticsAnswer, TablePage } from '../parts/answers';
import type { ViewBody } from '../parts/bodies';
import type { CacheQuery, ListQuery, PageQuery, RangeQuery, TablePageQuery } from '../parts/queries';

interface ResolvedPage<Item> {
  query: CacheQuery & PageQuery;
  answer: ResolvedItems<Item>;
}

interface FieldSets {
  query: CacheQuery;
  answer: ResolvedItems<FieldSet>;
}

interface ViewStatistics {
  query: CacheQuery;
  answer: StatisticsAnswer;
}

interface ServiceRows {
  query: CacheQuery & RangeQuery & TablePageQuery;
  answer: TablePage;
}

/** The same route for an unsaved definition in the body. */
type Preview<SavedRoute> = SavedRoute & { body: ViewBody };

export interface ViewRoutes {
  /** Lists the views. */
  'GET DataViews': { query: ListQuery; answer: SavedView[] };
  /** Creates a view, with a generated id if it has none. */
  'POST DataViews': { body: ViewBody; answer: SavedView | null };
  /** Reads a view. */
  'GET DataViews/:id': { answer: SavedView };
  /** Creates a view, or redirects to an identical one. */
  'POST DataViews/:id': { body: ViewBody; answer: SavedView | null };
  /** Creates or replaces a view, and answers with it only if it is new. */
  'PUT DataViews/:id': { body: ViewBody; answer: SavedView | null };
  /** Deletes a view. */
  'DELETE DataViews/:id': { answer: null };

  /** Lists the items that a query of a view finds. */
  'GET DataViews/:id/Resolved/DataItems/:queryId': ResolvedPage<DataItem>;
  /** Lists the items that a query of a view finds and cannot use. */
  'GET DataViews/:id/Resolved/IneligibleDataItems/:queryId': ResolvedPage<DataItem>;
  /** Lists the groups of a view. */
  'GET DataViews/:id/Resolved/Groups': ResolvedPage<Group>;
  /** Lists the columns of a view, with what fills them in each group. */
  'GET DataViews/:id/Resolved/FieldMappings': ResolvedPage<FieldMapping>;
  /** Lists the fields that a view could show and does not. */
  'GET DataViews/:id/Resolved/AvailableFieldSets': FieldSets;
  /** Lists all fields that a view could show. */
  'GET DataViews/:id/Resolved/AllFieldSets': FieldSets;
  /** Counts the items, groups and mappings of a view. */
  'GET DataViews/:id/Resolved/Statistics': ViewStatistics;
  /** Reads the rows of a view at even steps, as the service does. */
  'GET DataViews/:id/Data/Interpolated': ServiceRows;
  /** Reads the rows of a view at its events, as the service does. */
  'GET DataViews/:id/Data/Stored': ServiceRows;

  /** Lists the items that a query of a definition finds. */
  'POST Preview/DataViews/Resolved/DataItems/:queryId': Preview<ResolvedPage<DataItem>>;
  /** Lists the items that a query of a definition finds and cannot use. */
  'POST Preview/DataViews/Resolved/IneligibleDataItems/:queryId': Preview<ResolvedPage<DataItem>>;
  /** Lists the groups of a definition. */
  'POST Preview/DataViews/Resolved/Groups': Preview<ResolvedPage<Group>>;
  /** Lists the columns of a definition, with what fills them in each group. */
  'POST Preview/DataViews/Resolved/FieldMappings': Preview<ResolvedPage<FieldMapping>>;
  /** Lists the fields that a definition could show and does not. */
  'POST Preview/DataViews/Resolved/AvailableFieldSets': Preview<FieldSets>;
  /** Lists all fields that a definition could show. */
  'POST Preview/DataViews/Resolved/AllFieldSets': Preview<FieldSets>;
  /** Counts the items, groups and mappings of a definition. */
  'POST Preview/DataViews/Resolved/Statistics': Preview<ViewStatistics>;
  /** Reads the rows of a definition at even steps, as the service does. */
  'POST Preview/DataViews/Data/Interpolated': Preview<ServiceRows>;
  /** Reads the rows of a definition at its events, as the service does. */
  'POST Preview/DataViews/Data/Stored': Preview<ServiceRows>;
}
