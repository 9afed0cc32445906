import type { Community } from '../../model/asset';
import type { AccessListAnswer } from '../parts/answers';
import type { AccessListBody, CommunityBody, JsonPatch } from '../parts/bodies';
import type { ListQuery } from '../parts/queries';

export interface AccessRoutes {
  /** Reads a type's access list. */
  'GET Types/:id/AccessControl': { answer: AccessListAnswer };
  /** Replaces a type's access list. */
  'PUT Types/:id/AccessControl': { body: AccessListBody; answer: null };
  /** Changes a type's access list with a JSON Patch. */
  'PATCH Types/:id/AccessControl': { body: JsonPatch; answer: null };

  /** Reads a stream's access list. */
  'GET Streams/:id/AccessControl': { answer: AccessListAnswer };
  /** Replaces a stream's access list. */
  'PUT Streams/:id/AccessControl': { body: AccessListBody; answer: AccessListAnswer };
  /** Changes a stream's access list with a JSON Patch. */
  'PATCH Streams/:id/AccessControl': { body: JsonPatch; answer: null };

  /** Reads an asset type's access list. */
  'GET AssetTypes/:id/AccessControl': { answer: AccessListAnswer };
  /** Replaces an asset type's access list. */
  'PUT AssetTypes/:id/AccessControl': { body: AccessListBody; answer: null };
  /** Changes an asset type's access list with a JSON Patch. */
  'PATCH AssetTypes/:id/AccessControl': { body: JsonPatch; answer: null };

  /** Reads an asset's access list. */
  'GET Assets/:id/AccessControl': { answer: AccessListAnswer };
  /** Replaces an asset's access list. */
  'PUT Assets/:id/AccessControl': { body: AccessListBody; answer: AccessListAnswer };
  /** Changes an asset's access list with a JSON Patch. */
  'PATCH Assets/:id/AccessControl': { body: JsonPatch; answer: null };

  /** Reads a view's access list. */
  'GET DataViews/:id/AccessControl': { answer: AccessListAnswer };
  /** Replaces a view's access list. */
  'PUT DataViews/:id/AccessControl': { body: AccessListBody; answer: null };
  /** Changes a view's access list with a JSON Patch. */
  'PATCH DataViews/:id/AccessControl': { body: JsonPatch; answer: null };

  /** Lists the roles that the access lists of streams and assets name. */
  'GET /Designer/Roles': { answer: string[] };

  /** Lists the communities. */
  'GET /Communities': { query: ListQuery; answer: Community[] };
  /** Reads a community. */
  'GET /Communities/:id': { answer: Community };
  /** Creates or replaces a community. */
  'PUT /Communities/:id': { body: CommunityBody; answer: Community };
  /** Deletes a community. */
  'DELETE /Communities/:id': { answer: null };
}
