// `npm start`: installs what is missing, builds, and serves the site. Arguments go to `serve`.

import { installNodePackages } from './lib/install.mjs';
import { run, which } from './lib/run.mjs';
import { isFresh } from './lib/source-hash.mjs';

installNodePackages();
if (!isFresh()) {
  const stale = 'pkg/ was not built from the present Rust sources';
  if (which('cargo')) {
    console.log(`${stale}. Rebuilding it, which takes a few minutes.`);
    run(process.execPath, ['scripts/build-wasm.mjs']);
  } else {
    console.warn(`${stale}, and Rust is not installed. Using it as it is.`);
  }
}
run(process.execPath, ['scripts/build.mjs']);

process.argv.splice(2, 0, 'serve');
await import('../cli/main.mjs');
