import { buildBench, buildCli, buildSite, install, tool } from './prepare.js';
import { findSpark } from './spark.js';

install();
buildSite();
buildCli();
buildBench();
const { findBrowser } = await import('./browser.js');
process.env.DESIGNER_BROWSER = findBrowser();
if (process.argv.includes('sql')) process.env.DESIGNER_SPARK_PYTHON = findSpark();
tool('.cache/bench/main.mjs', process.argv.slice(2), { stdio: 'inherit' });
