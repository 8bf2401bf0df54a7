// Splits the site's code at each `import()`, into classic scripts that www/loader.ts runs.

import { basename, dirname, join } from 'node:path';
import { bundle, generate, shortHash, toAscii } from './bundle.mjs';
import { root } from './run.mjs';

/** What the bundler makes of `import` and of `import()`. */
const STATIC = /\brequire\((["'`])\.\/([\w.-]+\.js)\1\)/g;
const DYNAMIC = /Promise\.resolve\(\)\.then\(\(\)=>require\(("[\w.-]+")\)\)/g;

/** Names that last from one build to the next, so that a new export replaces the old files. */
function fileNameOf({ name, facadeModuleId }) {
  const own = name === 'index' && facadeModuleId ? basename(dirname(facadeModuleId)) : name;
  return `${own.replace('_virtual_', '')}.chunk.js`;
}

/**
 * The text of each file, by name. `entries` gives the source of each script that a page may name.
 * Such a script holds all that it imports statically, and what it may load later lies beside it.
 */
export async function splitScripts(entries, options) {
  const input = Object.fromEntries(
    Object.entries(entries).map(([file, source]) => [basename(file, '.js'), join(root, source)]),
  );
  const chunks = await generate(
    { input, platform: 'browser', ...options },
    {
      format: 'cjs',
      strict: true,
      minify: true,
      minifyInternalExports: true,
      comments: { legal: true, annotation: false, jsdoc: false },
      chunkFileNames: fileNameOf,
      entryFileNames: '[name].js',
    },
  );
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const version = shortHash(chunks.map(({ code }) => code));

  const withImports = (name) => {
    const all = new Set([name]);
    for (const one of all) for (const other of byName.get(one).imports) all.add(other);
    return [...all];
  };
  const scriptOf = (name) => {
    const { code: bundled, dynamicImports } = byName.get(name);
    const code = toAscii(bundled).replace(STATIC, 'require("$2")').replace(DYNAMIC, '$$load($1)');
    const lost = dynamicImports.find(
      (other) => !withImports(name).includes(other) && !code.includes(`$load("${other}")`),
    );
    if (lost) throw new Error(`${name} would not load ${lost}. Import it from a module in www/.`);
    return `globalThis["cortexture:${name}:${version}"]=(exports,require,$load)=>{${code}};\n`;
  };

  const later = [...new Set(chunks.flatMap(({ dynamicImports }) => dynamicImports))];
  const needs = Object.fromEntries(later.map((name) => [name, withImports(name)]));
  const files = {};
  for (const entry of Object.keys(entries)) {
    const first = withImports(entry);
    const values = Object.entries({ entry, needs, version });
    const text = values.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`);
    const generated = { chunks: text.join('\n') };
    const loader = await bundle('www/loader.ts', { format: 'iife', generated });
    files[entry] = first.map(scriptOf).join('') + loader;
    for (const name of Object.values(needs).flat()) {
      if (!first.includes(name)) files[name] ??= scriptOf(name);
    }
  }
  return files;
}
