// Retakes the manual's pictures in docs/images, by following its first page in the built site.
import { findBrowser } from './browser.js';
import { buildSite, install, tool } from './prepare.js';

install();
buildSite();
const env = { ...process.env, DESIGNER_BROWSER: findBrowser(), DESIGNER_PICTURES: '1' };
tool('playwright/cli.js', ['test', 'e2e/first-view.spec.ts'], { env });
