import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 15_000,
    timezoneId: 'America/St_Johns',
    launchOptions: {
      executablePath: process.env.DESIGNER_BROWSER,
      args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
    },
  },
});
