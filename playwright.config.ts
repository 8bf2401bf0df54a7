import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, chromiumPath } from './scripts/lib/browsers.mjs';

export default defineConfig({
  globalSetup: './tests/e2e/support/setup.ts',
  // The models and software WebGL already use every core.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: { executablePath: chromiumPath(), args: CHROMIUM_FLAGS },
    screenshot: 'only-on-failure',
    // Or the site's service worker would isolate the page that is meant to have one thread.
    serviceWorkers: 'block',
  },
  projects: [
    { name: 'single', testDir: 'tests/e2e', use: { baseURL: process.env.SINGLE_URL } },
    {
      name: 'threads',
      testDir: 'tests/e2e',
      // A test with this tag does not depend on the build.
      grepInvert: /@once/,
      use: { baseURL: process.env.THREADS_URL },
    },
    { name: 'hosting', testDir: 'tests/hosting' },
  ],
});
