import type { Stream } from '../store/records';
import { catalogsOf } from './catalog';

export const streamCatalog = catalogsOf<Stream>({
  fields: {
    Id: ({ definition }) => definition.Id,
    Name: ({ definition }) => definition.Name,
    Description: ({ definition }) => definition.Description,
    TypeId: ({ definition }) => definition.TypeId,
    Tags: ({ tags }) => tags,
  },
  metadata: ({ metadata }) => metadata,
  metadataPaths: false,
});
