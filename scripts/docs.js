// Rewrites the generated parts of the manual.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, root } from './prepare.js';

install();
const { runnerImport } = await import('vite');
const { module } = await runnerImport(join(root, 'scripts/docs/generate.ts'));
for (const { path, text } of await module.generatedPages()) writeFileSync(path, text);
