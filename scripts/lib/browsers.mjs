// The browsers that the tests drive. Set CHROMIUM or FIREFOX to use one that is not on PATH.

import { which } from './run.mjs';

export const chromiumPath = () =>
  process.env.CHROMIUM ?? which('chromium', 'chromium-browser', 'google-chrome');

export const firefoxPath = () => process.env.FIREFOX ?? which('firefox-esr', 'firefox');

/** Software WebGL 2, and a camera that shows a test pattern without asking. */
export const CHROMIUM_FLAGS = [
  '--enable-unsafe-swiftshader',
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  '--disable-quic',
];
