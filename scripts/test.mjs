// `npm test`: installs what is missing, builds from source and runs every check.
//
//   npm test                  every step, stopping at the first that fails
//   npm test -- quick         the everyday checks, with no WebAssembly build
//   npm test -- lint node     only these, on pkg/ and dist/ as they are

import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromedriverPath, chromiumPath } from './lib/browsers.mjs';
import {
  cargoTool,
  installHostPackages,
  installNodePackages,
  TOOL_BIN,
  wasmBindgen,
} from './lib/install.mjs';
import { checkNodeVersion } from './lib/node-version.mjs';
import { output, root, run, stop, which } from './lib/run.mjs';
import { isFresh } from './lib/source-hash.mjs';
import { installTestPrograms } from './lib/test-programs.mjs';
import { cargoEnvironment } from './lib/toolchain.mjs';

const WASM_PACK_VERSION = '0.15.1';

const node = (...args) => run(process.execPath, args);
const npx = (...args) => run('npx', ['--no', '--', ...args]);
const wasmPack = () => cargoTool('wasm-pack', 'wasm-pack', WASM_PACK_VERSION);

/** First, so that what only root can do is asked for before the long steps. */
function install() {
  if (!which('cargo'))
    stop('The tests need Rust. Install it from https://rustup.rs and try again.');
  installTestPrograms();
  for (const [command, component] of [
    ['fmt', 'rustfmt'],
    ['clippy', 'clippy'],
  ]) {
    if (!output('cargo', [command, '--version'])) run('rustup', ['component', 'add', component]);
  }
  cargoEnvironment('single');
  installNodePackages();
  installHostPackages();
  wasmBindgen();
  wasmPack();
}

/**
 * The tests run on pkg/, which is what users get. A build's bytes depend on the machine, so a fresh
 * pkg/ is left alone and compared with a second build.
 */
function build() {
  if (isFresh()) {
    node('scripts/build-wasm.mjs', '--out', 'target/pkg');
    node('scripts/compare-builds.mjs', 'pkg', 'target/pkg');
  } else {
    console.log('pkg/ is stale, so it is rebuilt. Commit it with the sources.');
    node('scripts/build-wasm.mjs');
  }
  node('scripts/build.mjs');
}

/** The linters, the Rust unit tests, each model through the API, and each view in Chromium. */
function quick() {
  installNodePackages();
  STEPS.lint();
  run('cargo', ['test', '--locked', '--lib']);
  if (!isFresh()) console.warn('pkg/ is not a full build of the sources. It is tested as it is.');
  node('scripts/build.mjs');
  nodeTests('tests/node', /^(depth|gradient|membranes|stereo)\./);
  npx('playwright', 'test', '--project=single', 'stored.spec');
}

/** What `npm test` runs, in order. */
const STEPS = {
  install,
  build,
  lint() {
    run('cargo', ['fmt', '--check']);
    npx('biome', 'check', '--error-on-warnings');
    npx('tsc');
  },
  clippy() {
    run('cargo', ['clippy', '--all-targets', '--', '-D', 'warnings']);
    node('scripts/clippy-wasm.mjs', '--lib', '--test', 'browser');
  },
  rust() {
    run('cargo', ['test', '--locked']);
  },
  browser() {
    const env = cargoEnvironment('single');
    const driver = ['--headless', '--chrome', '--chromedriver', chromedriverPath()];
    const cargo = [
      '--profile',
      'quick',
      '--no-default-features',
      '-F',
      'models',
      '--test',
      'browser',
    ];
    run(wasmPack(), ['test', '--mode', 'no-install', ...driver, ...cargo], {
      ...env,
      PATH: [TOOL_BIN, env.PATH ?? process.env.PATH].join(delimiter),
      WASM_BINDGEN_TEST_TIMEOUT: '120',
      WASM_BINDGEN_TEST_WEBDRIVER_JSON: webDriverSettings(),
    });
  },
  node: () => nodeTests('tests/node'),
  pages: () => npx('playwright', 'test'),
  package: () => nodeTests('tests/package'),
};

const BY_NAME = { ...STEPS, quick };

function nodeTests(folder, only = /./) {
  const all = readdirSync(join(root, folder));
  const files = all.filter((name) => name.endsWith('.test.mjs') && only.test(name));
  node('--test', '--test-reporter=spec', ...files.map((name) => `${folder}/${name}`));
}

function webDriverSettings() {
  // Chromium does not start as root with its sandbox on.
  const args = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const path = join(root, 'target/webdriver.json');
  writeFileSync(path, JSON.stringify({ 'goog:chromeOptions': { binary: chromiumPath(), args } }));
  return path;
}

checkNodeVersion();
const asked = process.argv.slice(2);
const known = Object.keys(BY_NAME);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) stop(`There is no step called ${unknown}. The steps are: ${known.join(', ')}.`);

const times = (asked.length > 0 ? asked : Object.keys(STEPS)).map((name) => {
  console.log(`\n== ${name}`);
  const start = performance.now();
  BY_NAME[name]();
  return `${name} ${Math.round((performance.now() - start) / 1000)} s`;
});
console.log(`\nPassed: ${times.join(', ')}.`);
