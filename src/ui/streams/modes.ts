import type { ExtrapolationMode, InterpolationMode } from '../../model/codes';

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
