import { buildBench, buildCli, buildSite, install, tool } from './prepare.js';

install();
buildSite();
buildCli();
buildBench();
const { findBrowser } = await import('./browser.js');
process.env.DESIGNER_BROWSER = findBrowser();
tool('.cache/bench/main.mjs', process.argv.slice(2), { stdio: 'inherit' });
