import type { SampleFiles } from './random';
import { solar } from './solar';
import { tanks } from './tanks';

export const SAMPLES = { solar, tanks };

export const asFiles = (files: SampleFiles): File[] =>
  Object.entries(files).map(([name, content]) => new File([JSON.stringify(content)], name));
