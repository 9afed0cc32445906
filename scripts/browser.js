import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';
import { tool } from './prepare.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** A Chromium that comes inside an npm package, with the libraries that a bare Linux lacks. */
async function packagedBrowser() {
  // The package unpacks its libraries and fonts only where it takes itself to be on a serverless host.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  const path = await packaged.executablePath();
  process.env.FONTCONFIG_PATH ??= join(tmpdir(), 'fonts');
  return path;
}

/** The browser for tests: the setting, else one on PATH, else Playwright's, else the packaged one. */
export async function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.DESIGNER_BROWSER ?? [...onPath, chromium.executablePath()].find(existsSync);
  if (found) return found;
  if (process.platform === 'linux' && process.arch === 'x64') return packagedBrowser();
  tool('playwright/cli.js', ['install', 'chromium']);
  return chromium.executablePath();
}
