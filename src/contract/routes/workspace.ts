import type { ImportReport, ImportSettings, ImportedFile, TagPattern } from '../../model/import';
import type { Comparison, PullReport, PullSize, Pushed, Remote, RemoteView } from '../../model/remote';
import type { DataView } from '../../model/view';
import type { Download, ImportAnswer, NamespaceAnswer } from '../parts/answers';
import type { CompareBody, PushBody, ServiceBody, ViewBody } from '../parts/bodies';
import type { DesignedRangeQuery, ImportQuery, OverwriteQuery } from '../parts/queries';

/** The service has none of the parameters that are `never` here, so a comparison refuses them. */
export interface CompareQuery extends DesignedRangeQuery {
  timeZone: never;
  groupCount: never;
  countPerGroup: never;
}

export interface PushQuery {
  /** Writes nothing, and only says how the service's view differs. */
  look: boolean;
  /** Whether to replace a different view that has the same id. */
  replace: boolean;
}

export interface WorkspaceRoutes {
  /** Lists the namespaces. */
  'GET /Namespaces': { answer: NamespaceAnswer[] };
  /** Reads a namespace. */
  'GET /Namespaces/:namespace': { answer: NamespaceAnswer };
  /** Creates the namespace if it does not exist. */
  'PUT Designer/Namespace': { answer: NamespaceAnswer };
  /** Deletes the namespace with all that it holds. */
  'DELETE Designer/Namespace': { answer: null };
  /** Writes every namespace into one workspace file. */
  'GET /Designer/Workspace': { answer: Download };

  /** Reads files, and reports what importing them does. Only the page and the commands can hand it files. */
  'POST Designer/Imports': { query: ImportQuery; body: ImportSettings; files: true; answer: ImportAnswer };
  /** Stores a waiting import. */
  'POST Designer/Imports/:id': { query: OverwriteQuery; answer: ImportReport };
  /** Drops a waiting import. */
  'DELETE Designer/Imports/:id': { answer: null };

  /** Lists the imported tables, and says which of them a definition draws on. */
  'POST Designer/Files': { body: ViewBody; answer: ImportedFile[] };
  /** Gives a definition back with the columns of an imported table added. */
  'POST Designer/Files/Join': {
    query: {
      /** The name of the imported table. */
      source: string;
    };
    body: ViewBody;
    answer: DataView;
  };
  /** Says how the names of a definition's tags repeat for several units, if they do. */
  'POST Designer/TagPattern': { body: ViewBody; answer: TagPattern | null };
  /** Stores the parts of tag names as metadata, and gives the definition back grouped by unit. */
  'POST Designer/TagGroups': { body: ViewBody; answer: DataView };

  /** Says where the namespace was pulled from. */
  'GET Designer/Remote': { answer: Remote | null };
  /** Lists the views on the service. */
  'POST Designer/Remote/Views': { body: ServiceBody; answer: RemoteView[] };
  /** Counts what a pull would copy. */
  'POST Designer/Remote/Size': { body: ServiceBody & Remote; answer: PullSize };
  /** Copies a window of a namespace from the service, as an import. */
  'POST Designer/Remote/Pull': { query: ImportQuery; body: ServiceBody & Remote; answer: ImportAnswer & PullReport };
  /** Creates or replaces a view on the service. */
  'POST Designer/Remote/Push': { query: PushQuery; body: PushBody; answer: Pushed };
  /** Compares the service's table of a definition with ours. */
  'POST Designer/Remote/Compare': { query: CompareQuery; body: CompareBody; answer: Comparison };
}
