// The routes in the service's reference that we do not offer. docs/compatibility.md lists the same paths.
import { Fault } from '../model/fault';

interface MissingRoutes {
  /** Completes "The designer does not offer …". */
  what: string;
  /** What the paths stand under; the namespace unless given. */
  under?: 'tenant' | 'api';
  /** `*` is one segment, and `…` any number of them. A method may stand in front. */
  paths: readonly string[];
  instead?: string;
}

export const MISSING_ROUTES: readonly MissingRoutes[] = [
  { what: 'stream views', paths: ['StreamViews/…', 'PUT Streams/*/Type'] },
  { what: 'unit conversion on reads', paths: ['POST Streams/*/Data/Transform/…'] },
  {
    what: 'sampled reads',
    paths: ['Streams/*/Data/…/Sampled', 'Assets/*/Data/Sampled'],
    instead: 'Read Data/Interpolated or Data/Summaries.',
  },
  { what: 'joins of streams', paths: ['Bulk/Streams/Data/…'], instead: 'Join them in a data view.' },
  { what: 'quantities', paths: ['Quantities/…'], instead: 'Units gives the quantity of each unit.' },
  { what: 'reference counts or the history of metadata', paths: ['Types/*/ReferenceCount', 'Streams/*/ChangeData/…'] },
  { what: 'summaries of status', paths: ['Assets/*/Status/Summary'], instead: 'Read Status/Last.' },
  {
    what: 'search results, facets or completions',
    paths: ['Search/…'],
    instead: 'List Assets with query or filter[name].',
  },
  { what: 'schemas of data views', paths: ['DataViews/*/Schemas/…'], instead: 'Read Resolved/FieldMappings.' },
  {
    what: "the service's previews, progress and records of asset rules",
    paths: [
      'Preview/AssetRules/…',
      'Suggestion/AssetRules',
      'Admin/AssetRules/…',
      'AssetRules/*/Progress',
      'DELETE AssetRules/*/Errors',
      'AssetRules/*/Errors/Overwrite',
    ],
    instead: 'Rules have run by the time a write answers. Designer/RulePreview tries one out.',
  },
  { what: 'metadata rules', paths: ['MetadataRules/…', '*/MetadataRules/…'] },
  {
    what: 'owners, access rights, or default and bulk access lists',
    paths: ['…/Owner/…', '…/AccessRights/…', 'AccessControl/…', 'Bulk/…/AccessControl/…', 'AssetRules/*/AccessControl'],
    instead: 'Types, streams, assets, asset types and data views each have AccessControl.',
  },
  {
    what: 'the event store',
    paths: [
      'Events/…',
      'ReferenceData/…',
      'GraphQL/…',
      'AuthorizationTags/…',
      '…/EventTypes/…',
      '…/Enumerations/…',
      '…/ReferenceDataTypes/…',
    ],
  },
  { what: 'change signups or virtual tables', paths: ['Signups/…', 'VirtualTables/…', 'Shares/…'] },
  {
    what: 'the management of connections and edge systems',
    paths: ['OmfConnections/…', 'ClientFailover/…', 'SoftwareManagement/…', 'Logs', 'Metrics/…'],
  },
  {
    what: 'the management of tenants, users and clients',
    under: 'tenant',
    paths: [
      'PUT Namespaces/*',
      'Users/…',
      'Roles/…',
      'Invitations/…',
      'CommunityInvitations/…',
      'IdentityProviders/…',
      'AutomationIdentities/…',
      'Clients/…',
      'AuthorizationCodeClients/…',
      'ClientCredentialClients/…',
      'DeviceCodeClients/…',
      'HybridClients/…',
      'AccessControl/…',
      'AccessRights/…',
      'Features/…',
      'Health/…',
      'Icon',
      'Logs',
      'Regions',
      'Resources/…',
      'Search/…',
      'SubscriptionTerm/…',
      'Usage/…',
    ],
  },
  {
    what: "the service's routes outside a tenant",
    under: 'api',
    paths: [
      'Tenants/*',
      'Communities/…',
      'CommunityInvitations/…',
      'Search/…',
      'IdentityProviders/…',
      'Omf/Validation/…',
      'ServiceBlog/…',
    ],
  },
];

const BASES = { api: '', tenant: '/Tenants/*', namespace: '/Tenants/*/Namespaces/*' };

function segmentPattern(segment: string): string {
  if (segment === '…') return '(/[^/]+)*';
  return segment === '*' ? '/[^/]+' : `/${segment}`;
}

function matches(entry: string, base: string, method: string, path: string): boolean {
  const [onlyMethod, template] = entry.includes(' ') ? entry.split(' ') : [method, entry];
  const segments = `${base}/${template}`.split('/').slice(1);
  const pattern = new RegExp(`^/api/v1[^/]*${segments.map(segmentPattern).join('')}$`, 'i');
  return onlyMethod === method && pattern.test(path);
}

/** The fault for a request that no route took, if the service has such a route. */
export function notOffered(status: number, method: string, path: string): Fault | undefined {
  const missing = MISSING_ROUTES.find(({ paths, under = 'namespace' as const }) =>
    paths.some((entry) => matches(entry, BASES[under], method, path)),
  );
  if (!missing) return undefined;
  return new Fault(
    status,
    `The service has this route, but the designer does not offer ${missing.what}.`,
    missing.instead ?? 'Use the service for it. docs/compatibility.md lists what the designer lacks.',
  );
}
