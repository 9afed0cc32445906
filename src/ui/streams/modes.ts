import { useMemo } from 'react';
import type { ExtrapolationMode, InterpolationMode } from '../../model/codes';
import { readAs } from '../../model/lenient';
import { type SdsType, sdsTypeSchema } from '../../model/stream';
import { EVERYTHING, useAnswer } from '../client/queries';
import { pathIn } from '../client/request';
import { useNamespace } from '../state/route';

export type StoredType = SdsType & { Id: string };

/** The namespace's types, with names for their codes. */
export function useTypes(): StoredType[] {
  const { data } = useAnswer<unknown[]>('data', pathIn(useNamespace(), 'Types'), { query: EVERYTHING });
  return useMemo(() => data?.map((type) => readAs(sdsTypeSchema, type) as StoredType) ?? [], [data]);
}

export const INTERPOLATION_WORDS: Record<InterpolationMode, string> = {
  Continuous: 'Linear',
  StepwiseContinuousLeading: 'Hold the earlier value',
  StepwiseContinuousTrailing: 'Hold the later value',
  Discrete: 'Nothing between events',
  ContinuousNullableLeading: 'Linear; earlier value beside a null',
  ContinuousNullableTrailing: 'Linear; later value beside a null',
};

export const EXTRAPOLATION_WORDS: Record<ExtrapolationMode, string> = {
  All: 'Extend both ways',
  None: 'No values',
  Forward: 'Extend after the last event',
  Backward: 'Extend before the first event',
};

/** The options of a mode that may be left unset. */
export const modeOptions = <Mode extends string>(words: Record<Mode, string>, unset: string) =>
  [['', unset], ...Object.entries<string>(words)] as [Mode | '', string][];
