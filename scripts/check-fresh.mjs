// Fails if the committed pkg/ was not built from the committed sources.

import { stop } from './lib/run.mjs';
import { isFresh } from './lib/source-hash.mjs';

if (!isFresh()) {
  stop('pkg/ or docs/parameters.md is stale. Run `npm run build:wasm` and commit both.');
}
