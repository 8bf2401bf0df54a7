// Writes a lesson as a SCORM 1.2 package.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { SITE, siteFiles } from './site.mjs';

const usage = (catalogue) => `Usage: cortexture scorm LESSON FILE.zip [--force]

Writes a lesson as a SCORM 1.2 package, to upload to a course system.
--force overwrites FILE.zip. LESSON is one of:
${Object.entries(catalogue)
  .map(([name, { title }]) => `  ${name.padEnd(17)}${title}`)
  .join('\n')}`;

function write(file, bytes, force) {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes, { flag: force ? 'w' : 'wx' });
  } catch ({ code, syscall }) {
    throw new Error(
      code === 'EEXIST' && syscall === 'open'
        ? `${file} exists already, so nothing was written. Choose another name, or add --force to overwrite.`
        : `${file} cannot be written (${code}). Choose another place.`,
    );
  }
}

export async function writeScorm(args) {
  // First, because it says how to build what is imported next.
  siteFiles();
  const { CATALOGUE, quote, scormPackage, scriptsIn } = await import('../dist/command-line.js');
  const { values, positionals } = parseArgs({
    args,
    options: { force: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
    allowPositionals: true,
  });
  if (values.help) return console.log(usage(CATALOGUE));
  if (positionals.length !== 2) throw new Error(usage(CATALOGUE));
  const [lesson, file] = positionals;
  if (!Object.hasOwn(CATALOGUE, lesson)) {
    const names = Object.keys(CATALOGUE).join(', ');
    throw new Error(`There is no lesson ${quote(lesson)}. Give one of ${names}.`);
  }
  if (!/\.zip$/i.test(file)) {
    throw new Error(`Course systems take only a name that ends in .zip, such as ${lesson}.zip.`);
  }
  const scripts = scriptsIn(readFileSync(join(SITE, 'cortexture.html'), 'utf8'));
  write(file, scormPackage(lesson, scripts), values.force);
  console.log(`Wrote ${resolve(file)}. Upload it to your course system as a SCORM package.`);
}
