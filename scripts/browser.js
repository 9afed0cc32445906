import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';
import { run, tool } from './prepare.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const OS_RELEASE = '/etc/os-release';

function installedBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find(existsSync);
}

// Debian alone: Ubuntu's package of the same name is a snap, which does not run in a container.
const isRootOnDebian = () =>
  process.getuid?.() === 0 && existsSync(OS_RELEASE) && /^ID=debian$/m.test(readFileSync(OS_RELEASE, 'utf8'));

function installDebianBrowser() {
  console.error("No browser was found. Installing Debian's chromium...");
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  const apt = (...args) => run('apt-get', ['-qq', '-o', 'Acquire::Retries=3', ...args], options);
  apt('update');
  apt('install', '--no-install-recommends', 'chromium', 'fonts-liberation');
}

/** The browser for tests: the setting, else one on PATH, else Playwright's. Installs one where there is none. */
export function findBrowser() {
  const found = process.env.DESIGNER_BROWSER ?? installedBrowser();
  if (found) return found;
  if (isRootOnDebian()) installDebianBrowser();
  else tool('playwright/cli.js', ['install', 'chromium']);
  return installedBrowser();
}
