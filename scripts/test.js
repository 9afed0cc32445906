import { buildCli, buildSite, install, tool } from './prepare.js';

install();
buildSite();
buildCli();
tool('vitest/vitest.mjs', ['run'], { stdio: 'inherit' });
const { findBrowser } = await import('./browser.js');
process.env.DESIGNER_BROWSER = findBrowser();
tool('playwright/cli.js', ['test'], { stdio: 'inherit' });
