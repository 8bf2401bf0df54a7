// The browsers that the tests drive. Each has a variable that points at one of your own.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { which } from './run.mjs';

/** Where macOS and Windows keep a program, which is not on PATH there. */
const installed = (onMac, onWindows) =>
  [join('/Applications', onMac), join(process.env.ProgramFiles ?? '/', onWindows)].find(existsSync);

export const chromiumPath = () =>
  process.env.CHROMIUM ??
  which('chromium', 'chromium-browser', 'google-chrome') ??
  installed(
    'Google Chrome.app/Contents/MacOS/Google Chrome',
    'Google/Chrome/Application/chrome.exe',
  );

export const chromedriverPath = () => process.env.CHROMEDRIVER ?? which('chromedriver');

export const firefoxPath = () =>
  process.env.FIREFOX ??
  which('firefox-esr', 'firefox') ??
  installed('Firefox.app/Contents/MacOS/firefox', 'Mozilla Firefox/firefox.exe');

/** WebKitGTK's driver, which starts its own browser. It runs on a virtual screen. */
export const webkitDriverPath = () =>
  which('xvfb-run') && (process.env.WEBKIT_DRIVER ?? which('WebKitWebDriver'));

/** Software WebGL 2, and a camera that shows a test pattern without asking. */
export const CHROMIUM_FLAGS = [
  '--enable-unsafe-swiftshader',
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  '--disable-quic',
];
