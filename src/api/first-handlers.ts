// The routes that the page asks before its first table. No other route may have a path that one of these matches.
import type { Handlers } from './http/handler';
import { designerRoutes } from './routes/designer';
import { draftRoutes } from './routes/drafts';
import { importedFileRoutes } from './routes/imported-files';
import { importRoutes } from './routes/imports';
import { namespaceRoutes } from './routes/namespaces';
import { rowRoutes } from './routes/rows';
import { sharingRoutes } from './routes/sharing';
import { streamRoutes } from './routes/streams';
import { viewRoutes } from './routes/views';

export const FIRST_HANDLERS = {
  ...namespaceRoutes,
  ...streamRoutes,
  ...sharingRoutes,
  ...viewRoutes,
  ...rowRoutes,
  ...designerRoutes,
  ...draftRoutes,
  ...importRoutes,
  ...importedFileRoutes,
} satisfies Partial<Handlers>;
