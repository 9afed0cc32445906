import { FIRST_HANDLERS } from './first-handlers';
import type { Handlers } from './http/handler';
import { accessRoutes } from './routes/access';
import { assetViewRoutes } from './routes/asset-views';
import { assetRoutes } from './routes/assets';
import { bulkRoutes } from './routes/bulk';
import { eventRoutes } from './routes/events';
import { inspectRoutes } from './routes/inspect';
import { omfRoutes } from './routes/omf';
import { resolvedRoutes } from './routes/resolved';
import { resolvedAssetRoutes } from './routes/resolved-assets';
import { sqlRoutes } from './routes/sql';
import { typeRoutes } from './routes/types';
import { unitRoutes } from './routes/units';

export const ALL_HANDLERS: Handlers = {
  ...FIRST_HANDLERS,
  ...accessRoutes,
  ...assetViewRoutes,
  ...assetRoutes,
  ...bulkRoutes,
  ...eventRoutes,
  ...inspectRoutes,
  ...omfRoutes,
  ...resolvedRoutes,
  ...resolvedAssetRoutes,
  ...sqlRoutes,
  ...typeRoutes,
  ...unitRoutes,
};
