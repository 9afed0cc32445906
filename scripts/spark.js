// Finds a Python that has Spark, or installs conda-forge's.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { run } from './prepare.js';

const VERSION = '4.1';
const PREFIX = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'data-view-designer', `spark-${VERSION}`);
const INSTALLED = join(PREFIX, 'bin', 'python');

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;
const hasSpark = (python) => succeeds(python, '-c', 'import pyspark');
const hasJava = () => !!process.env.JAVA_HOME || succeeds('java', '-version');

function explainAndStop() {
  console.error(
    [
      'Spark was not found, and neither was micromamba, which would install it. Do one of these:',
      '- Install micromamba (https://mamba.readthedocs.io), and run this again.',
      `- Install pyspark ${VERSION} and Java 17 yourself, and name that Python in DESIGNER_SPARK_PYTHON.`,
    ].join('\n'),
  );
  process.exit(1);
}

function installSpark() {
  if (!succeeds('micromamba', '--version')) explainAndStop();
  console.error(`Installing conda-forge's pyspark in ${PREFIX}...`);
  const packages = [`pyspark=${VERSION}`, ...(hasJava() ? [] : ['openjdk=17'])];
  run('micromamba', [
    'create',
    '--yes',
    '--quiet',
    '--prefix',
    PREFIX,
    '--override-channels',
    '-c',
    'conda-forge',
    ...packages,
  ]);
}

/** The setting, else the Python on PATH if it has Spark, else one of our own, which is installed where it is missing. */
export function findSpark() {
  if (process.env.DESIGNER_SPARK_PYTHON) return process.env.DESIGNER_SPARK_PYTHON;
  if (hasJava() && hasSpark('python3')) return 'python3';
  if (!hasSpark(INSTALLED)) installSpark();
  const ownJava = join(PREFIX, 'lib', 'jvm');
  if (!hasJava() && existsSync(ownJava)) process.env.JAVA_HOME = ownJava;
  return INSTALLED;
}
