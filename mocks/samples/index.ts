import { fleet } from './fleet';
import type { Sample } from './random';
import { solar } from './solar';
import { tanks } from './tanks';

export const SAMPLES = { solar: [solar], tanks: [tanks], fleet: fleet() } satisfies Record<string, Sample>;

export const asFiles = (sample: Sample): { name: string; blob: Blob }[] =>
  sample.flatMap((part) =>
    Object.entries(part()).map(([name, content]) => ({ name, blob: new Blob([JSON.stringify(content)]) })),
  );
