// Makes dist/site.

import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { SITE } from '../../cli/site.mjs';
import {
  built,
  builtParts,
  bundle,
  shortHash,
  toAscii,
  wasmPath,
  workerModules,
} from './bundle.mjs';
import { splitScripts } from './chunks.mjs';
import { HOST_FILES } from './host-files.mjs';
import { root } from './run.mjs';

/** The source of each script that a page may name. */
const ENTRIES = { 'site.js': 'www/isolation/main.ts', 'cortexture.js': 'www/element/index.ts' };

/** Shows if site.js is missing, as when the page is opened from inside a ZIP file. */
const WITHOUT_SCRIPT = `<p id="without-script">Loading Cortexture. If this stays, site.js is missing:
keep the folder's files together, or open cortexture.html, which needs no others.</p>`;

const write = (name, content) => writeFileSync(join(SITE, name), content);

/**
 * Either of these would end, or change the parsing of, the element that holds the script.
 * A SCORM package is made of the scripts that have the attribute.
 */
const inline = (code) =>
  `<script data-cortexture>${code.replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>`;

/** `wholeWorkers` is what `workerModules` gives for the whole modules alone. */
export async function buildSite(wholeWorkers) {
  mkdirSync(SITE, { recursive: true });
  const names = [...built, ...builtParts];
  const modules = names.map((name) => readFileSync(wasmPath(name)));
  const version = shortHash(modules);
  const carriers = {};
  for (const [index, name] of names.entries()) {
    const packed = gzipSync(modules[index], { level: 9 }).toString('base64');
    carriers[name] = `globalThis["cortexture:${name}:${version}"]="${packed}";\n`;
    write(`${name}.wasm`, modules[index]);
    write(`${name}.wasm.js`, carriers[name]);
  }

  // In a script of its own, so that no view's first result waits for it.
  const stored = readFileSync(join(root, 'www/site/reproductions/stored.json'), 'utf8');
  const table = `globalThis["cortexture:reproductions"]=${toAscii(JSON.stringify(JSON.parse(stored)))};\n`;
  write('reproductions.js', table);

  const options = (workers) => ({
    generated: { ...workers, site: `export const version = '${version}';` },
    resolve: { conditionNames: ['cortexture-site', 'browser', 'import', 'default'] },
  });
  const app = await bundle('www/site/single-file.ts', { format: 'iife', ...options(wholeWorkers) });
  const scripts = await splitScripts(ENTRIES, options(await workerModules(names)));
  for (const [name, text] of Object.entries(scripts)) write(name, text);
  copyFileSync(join(root, 'www/isolation/isolate.js'), join(SITE, 'isolate.js'));

  const page = readFileSync(join(root, 'www/site/index.html'), 'utf8');
  const tag = `<script src="site.js?v=${shortHash([scripts['site.js']])}" defer></script>`;
  write(
    'index.html',
    page.replace('</head>', `${tag}\n</head>`).replace('</body>', `${WITHOUT_SCRIPT}\n</body>`),
  );
  // The replacement is a function, so that a `$` in the code is not read as a pattern.
  const everything = [carriers.single, table, app, carriers.formats].filter(Boolean).map(inline);
  write(
    'cortexture.html',
    page.replace('</body>', () => `${everything.join('\n')}\n</body>`),
  );

  for (const [name, text] of Object.entries(HOST_FILES)) write(name, text);
  const extras = join(root, 'www/site/public');
  if (existsSync(extras)) cpSync(extras, SITE, { recursive: true });
}
