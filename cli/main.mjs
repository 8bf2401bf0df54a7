#!/usr/bin/env node
// The `cortexture` command.

import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { exportSite } from './export.mjs';
import { writeScorm } from './scorm.mjs';
import { serve } from './serve.mjs';

const USAGE = `Usage:
  cortexture depth FILE... --out DIR        Recover each image's surface from its texture
  cortexture boundaries FILE... --out DIR   Find each image's texture boundaries
  cortexture regions FILE... --out DIR      Divide each image into regions of one texture
  cortexture depth --help                   List the options of one of these
  cortexture serve [--port N]               Serve the site on this computer, with threads
  cortexture scorm LESSON FILE.zip          Write a lesson as a package for a course system
  cortexture export DIR                     Write the site to a folder, for any static host
  cortexture --version`;

function portNumber(text) {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new Error(`--port cannot be "${text}". Give a whole number from 0 to 65535.`);
}

async function main() {
  const [first, ...args] = process.argv.slice(2);
  if (['depth', 'boundaries', 'regions'].includes(first)) {
    // Loaded late, because it needs dist/, and the other commands say how to build that.
    const { runBatch } = await import('./batch/run.mjs');
    return runBatch(first, args);
  }
  if (first === 'scorm') return writeScorm(args);
  const { values, positionals } = parseArgs({
    options: {
      port: { type: 'string', short: 'p' },
      help: { type: 'boolean', short: 'h' },
      version: { type: 'boolean' },
    },
    allowPositionals: true,
  });
  const [command, ...rest] = positionals;
  if (values.help) return console.log(USAGE);
  if (values.version) {
    const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
    return console.log(JSON.parse(manifest).version);
  }
  if (command === 'serve' && rest.length === 0) return serve(portNumber(values.port));
  if (command === 'export' && rest.length === 1) return exportSite(rest[0]);
  throw new Error(USAGE);
}

main().catch((error) => {
  console.error(
    error.code?.startsWith('ERR_PARSE_ARGS') ? `${error.message}\n${USAGE}` : error.message,
  );
  process.exitCode = 1;
});
