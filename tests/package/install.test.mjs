// The package as a user gets it: installed outside the checkout, where Rust cannot be run.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import * as vite from 'vite';
import { HEADERS } from '../../cli/headers.mjs';
import { chromiumPath } from '../../scripts/lib/browsers.mjs';
import { root } from '../../scripts/lib/run.mjs';

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'cortexture-')));
after(() => fs.rmSync(scratch, { recursive: true }));

function write(path, text, options) {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, text, options);
}

// Rust may share a folder with programs that are needed, so it is hidden behind ones that fail.
for (const tool of ['cargo', 'rustc', 'rustup', 'wasm-bindgen']) {
  write(join(scratch, 'no-rust', tool), '#!/bin/sh\nexit 127\n', { mode: 0o755 });
}
const own = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.startsWith(root));
const env = { ...process.env, PATH: [join(scratch, 'no-rust'), ...own].join(delimiter) };
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();

const SOURCES = {
  'npm pack'() {
    const args = ['pack', '--json', '--ignore-scripts', '--pack-destination', scratch];
    return join(scratch, Object.values(JSON.parse(run(root, 'npm', ...args)))[0].filename);
  },
  /** A repository of the working tree, so that what is tested is what would be committed. */
  'a git URL'() {
    const repository = join(scratch, 'repository');
    const listed = run(root, 'git', 'ls-files', '--cached', '--others', '--exclude-standard');
    for (const path of [...listed.split('\n'), 'pkg'].filter((p) => fs.existsSync(join(root, p)))) {
      fs.cpSync(join(root, path), join(repository, path), { recursive: true });
    }
    const git = (...args) =>
      run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
    git('init');
    git('add', '--force', '.');
    git('commit', '--no-gpg-sign', '--message', 'Test');
    return `git+${pathToFileURL(repository)}`;
  },
};

const USE = `import { createLab } from 'cortexture';
createLab({ threads: 2 }).then(async (lab) => {
  const { image } = await lab.texturePair();
  const picture = await lab.decode(await lab.encode(image, { format: 'png' }));
  const { gradient } = await lab.textureBoundaries(picture, { inhibition: 'A' });
  console.log('threads', lab.threads, 'peak', gradient.data.some((value) => value > 0));
});\n`;
const PRINTED = 'threads 2 peak true';

async function printedAt(url) {
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  try {
    const page = await browser.newPage();
    const predicate = (message) => message.text().startsWith('threads');
    const printed = page.waitForEvent('console', { predicate, timeout: 90_000 });
    await page.goto(url);
    return (await printed).text();
  } finally {
    await browser.close();
  }
}

for (const [index, [name, source]] of Object.entries(SOURCES).entries()) {
  describe(`installed from ${name}`, () => {
    const app = join(scratch, `app ${index}`);
    before(() => {
      write(join(app, 'package.json'), '{ "type": "module", "private": true }');
      write(join(app, 'main.js'), USE);
      write(
        join(app, 'index.html'),
        '<!doctype html><script type="module" src="main.js"></script>',
      );
      run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source());
    });

    test('createLab works in Node', () => {
      assert.equal(run(app, process.execPath, '--no-warnings', 'main.js'), PRINTED);
    });

    test('its types check a use, and refuse a wrong option', () => {
      const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit', '--strict'];
      const check = (text) => {
        write(join(app, 'use.ts'), text);
        run(app, process.execPath, ...tsc, '--module', 'nodenext', '--target', 'es2022', 'use.ts');
      };
      check(USE);
      assert.throws(() => check(USE.replace("'A'", "'E'")), { stdout: /"E"/ });
    });

    test('createLab works in a Vite app, in development and built', async () => {
      const serving = { headers: HEADERS, host: '127.0.0.1', port: 0 };
      const config = {
        root: app,
        configFile: false,
        logLevel: 'error',
        server: serving,
        preview: serving,
      };
      const development = async () => (await vite.createServer(config)).listen();
      const built = () => vite.build(config).then(() => vite.preview(config));
      for (const start of [development, built]) {
        const server = await start();
        assert.equal(
          await printedAt(server.resolvedUrls.local[0]).finally(() => server.close()),
          PRINTED,
        );
      }
    });

    test('cortexture export writes the site', () => {
      run(app, 'npx', '--no', 'cortexture', 'export', 'site');
      const written = fs.readdirSync(join(app, 'site'));
      for (const file of [
        'index.html',
        'cortexture.js',
        'cortexture.html',
        '.htaccess',
        '_headers',
      ]) {
        assert.ok(written.includes(file), file);
      }
    });

    test('cortexture serve listens on loopback', async (t) => {
      const args = ['--no', '--', 'cortexture', 'serve', '--port', '0'];
      const server = spawn('npx', args, { cwd: app, env, detached: true });
      t.after(() => process.kill(-server.pid));
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, 'data'));
      assert.match(await (await fetch(url)).text(), /<title>Cortexture/);
    });
  });
}
