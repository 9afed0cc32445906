// Runs the comparisons of src/sql on Spark. With --short, it runs fewer random cases.
import { install, tool } from './prepare.js';
import { findSpark } from './spark.js';

install();
process.env.DESIGNER_SPARK_PYTHON = findSpark();
process.env.SQL_ENGINE = 'spark';
process.env.FUZZ_RUNS ??= process.argv.includes('--short') ? '1' : '15';
tool('vitest/vitest.mjs', ['run', 'src/sql/view-sql.test.ts', '--testTimeout=3600000'], { stdio: 'inherit' });
