// The site's smaller modules. Each holds only what one view calls, and is linked from the same
// compiled code as the whole module, so it costs no second compilation and gives the same bits.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.mjs';

/** The files of src/wasm/ whose exports each has. The whole module answers any other call. */
export const PARTS = {
  depth: ['depth', 'front_view', 'scene'],
  eyes: ['depth', 'cues'],
  boundaries: ['gradient', 'membranes'],
  stereo: ['stereo'],
};

/** What the worker and wasm-bindgen need of every module. */
const RUNTIME = /^(__|wbg_|reportPanics|initThreadPool)/;

/** The names of the calls that a part answers. */
export function callsOf(part) {
  const source = PARTS[part].map((file) => readFileSync(join(root, `src/wasm/${file}.rs`), 'utf8'));
  const exported = source.join('').matchAll(/#\[wasm_bindgen(?:\(js_name = |\]\s+pub fn )(\w+)/g);
  return [...exported].map(([, name]) => name);
}

/** Those of the whole module's exported symbols that a part keeps. */
export function symbolsOf(part, symbols) {
  const calls = callsOf(part);
  return symbols.filter((symbol) => {
    // wasm-bindgen adds a hash to each name, and exports a function that describes its type.
    const name = symbol.replace(/^__wbindgen_describe_/, '').replace(/_[0-9a-f]{16}$/, '');
    return RUNTIME.test(name) || calls.includes(name);
  });
}

/** The name of a part of the module `build`. */
export const partName = (part, build) => `${part}-${build}`;
