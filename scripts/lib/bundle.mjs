// Bundles the TypeScript in www/.

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { callsOf, PARTS, partName } from './parts.mjs';
import { root, stop } from './run.mjs';

export const wasmPath = (name) => join(root, `pkg/${name}/cortexture_bg.wasm`);

const isBuilt = (name) => existsSync(wasmPath(name));

/** The whole modules in pkg/. A quick build leaves some out. */
export const built = ['single', 'threads', 'formats'].filter(isBuilt);

/** Their parts, of which a quick build has none. */
export const builtParts = Object.keys(PARTS)
  .flatMap((part) => built.map((build) => partName(part, build)))
  .filter(isBuilt);

export const shortHash = (parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 10);

/** A page that names no encoding, or another than UTF-8, would misread anything else. */
export const toAscii = (code) =>
  code.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The chunks that the bundler makes. `generated` gives the text of each `virtual:` module. */
export async function generate({ generated, plugins = [], ...options }, outputOptions) {
  const virtual = {
    name: 'virtual',
    resolveId: (id) => (id.startsWith('virtual:') ? `\0${id}` : null),
    load: (id) => (id.startsWith('\0virtual:') ? generated[id.slice('\0virtual:'.length)] : null),
  };
  const build = await rolldown({
    cwd: root,
    plugins: [virtual, ...plugins],
    transform: {
      target: 'es2022',
      define: outputOptions.format === 'esm' ? {} : { 'import.meta': '{}' },
    },
    moduleTypes: { '.glsl': 'text' },
    checks: { pluginTimings: false },
    ...options,
  });
  const { output } = await build.generate(outputOptions);
  await build.close();
  return output;
}

/** Bundles `input` into one script, in ASCII. */
export async function bundle(input, { format, minify = true, ...options }) {
  const output = { format, minify, codeSplitting: false };
  const [{ code }] = await generate({ input: join(root, input), ...options }, output);
  return toAscii(code);
}

/** The script of the worker that runs one module, with that module's bindings in it. */
function workerScript(name) {
  // wasm-bindgen-rayon's own script needs module workers and a URL to import. Ours needs neither.
  const pool = {
    name: 'pool',
    resolveId: (id) => (id.includes('workerHelpers') ? join(root, 'www/lab/worker/pool.ts') : null),
  };
  const path = JSON.stringify(join(root, `pkg/${name}/cortexture.js`));
  return bundle('www/lab/worker/main.ts', {
    format: 'iife',
    generated: { bindings: `import * as all from ${path}; export const bindings = { ...all };` },
    plugins: [pool],
  });
}

/** The text of `virtual:worker` for these modules, and of each `virtual:NAME-worker` that it loads. */
export async function workerModules(modules) {
  if (!built.includes('single')) stop('pkg/ is missing. Run `npm run build:wasm`.');
  const texts = {};
  for (const name of modules) {
    texts[`${name}-worker`] = `export const source = ${JSON.stringify(await workerScript(name))};`;
  }
  const scripts = modules.map((name) => `'${name}': () => import('virtual:${name}-worker')`);
  const present = Object.keys(PARTS).filter((part) => modules.includes(partName(part, 'single')));
  const parts = JSON.stringify(Object.fromEntries(present.map((part) => [part, callsOf(part)])));
  return { ...texts, worker: `export const scripts = { ${scripts} }, parts = ${parts};` };
}
