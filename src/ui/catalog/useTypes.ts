import { useMemo } from 'react';
import { readAs } from '../../model/lenient';
import { type SdsType, sdsTypeSchema } from '../../model/stream';
import { EVERYTHING, useAnswer } from '../client/queries';
import { useNamespace } from '../state/route';

export type StoredType = SdsType & { Id: string };

/** The namespace's types, with names for their codes. */
export function useTypes(): StoredType[] {
  const { data } = useAnswer('data', 'GET Types', { path: { namespace: useNamespace() }, query: EVERYTHING });
  return useMemo(() => data?.map((type) => ({ ...readAs(sdsTypeSchema, type), Id: type.Id })) ?? [], [data]);
}
