// Runs clippy for the WebAssembly target, which alone sees src/wasm/. Arguments go to cargo.

import { run } from './lib/run.mjs';
import { cargoEnvironment, TARGET } from './lib/toolchain.mjs';

run(
  'cargo',
  ['clippy', '--target', TARGET, ...process.argv.slice(2), '--', '-D', 'warnings'],
  cargoEnvironment('single'),
);
