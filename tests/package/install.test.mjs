// The package as a user gets it: installed outside the checkout, where Rust cannot be run.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { HEADERS } from '../../cli/headers.mjs';
import { filesHandler, listen } from '../../cli/serve.mjs';
import { chromiumPath } from '../../scripts/lib/browsers.mjs';
import { portable, root } from '../../scripts/lib/run.mjs';

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'cortexture-')));
after(() => fs.rmSync(scratch, { recursive: true }));

const hosts = join(root, 'tests/hosts/node_modules');
const esbuild = createRequire(`${hosts}/`)('esbuild');
const VITES = {
  5: join(hosts, 'vite-5'),
  7: join(hosts, 'vite-7'),
  8: join(root, 'node_modules/vite'),
};
const NPM_12 = [process.execPath, join(hosts, 'npm-12/bin/npm-cli.js')];

/** The words of the README's command, between `npm` and the repository's URL. */
const FROM_GIT = /^npm (install .*)git\+/m
  .exec(fs.readFileSync(join(root, 'README.md'), 'utf8'))[1]
  .trim()
  .split(' ');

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
  execFileSync(...portable(command, args), { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();

/** Each gives the command that installs the package. */
const SOURCES = {
  'npm pack'() {
    const args = ['pack', '--json', '--ignore-scripts', '--pack-destination', scratch];
    const [{ filename }] = Object.values(JSON.parse(run(root, 'npm', ...args)));
    return ['npm', 'install', join(scratch, filename)];
  },
  /** A repository of the working tree, so that what is tested is what would be committed. */
  'a git URL, by npm 12'() {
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
    return [...NPM_12, ...FROM_GIT, `git+${pathToFileURL(repository)}`];
  },
};

const USE = `import { createLab } from 'cortexture';
createLab({ threads: 2 }).then(async (lab) => {
  const { image } = await lab.texturePair();
  const picture = await lab.decode(await lab.encode(image, { format: 'png' }));
  const { gradient } = await lab.textureBoundaries(picture, { inhibition: 'A' });
  console.log('threads', lab.threads, 'peak', gradient.data.some((value) => value > 0));
}).catch((error) => console.log('failed:', error.message));\n`;
const PRINTED = 'threads 2 peak true';

let browser;
after(() => browser?.close());

async function printedAt(url) {
  browser ??= await chromium.launch({ executablePath: chromiumPath() });
  const page = await browser.newPage();
  const predicate = (message) => /^(threads|failed)/.test(message.text());
  const printed = page.waitForEvent('console', { predicate, timeout: 90_000 });
  await page.goto(url);
  return (await printed.finally(() => page.close())).text();
}

function testTypes(app) {
  const check = (text, ...flags) => {
    write(join(app, 'use.ts'), text);
    const tsc = [join(root, 'node_modules/typescript/bin/tsc'), '--noEmit', '--strict'];
    const target = ['--module', 'nodenext', '--target', 'es2022'];
    run(app, process.execPath, ...tsc, ...target, ...flags, 'use.ts');
  };
  const canvas = USE.replace('(picture,', "(document.createElement('canvas'),");

  test('its types check a use, and refuse a wrong option', () => {
    check(canvas);
    assert.throws(() => check(USE.replace("'A'", "'E'")), { stdout: /"E"/ });
  });

  test('its types check in a project without the DOM, and still refuse what is no image', () => {
    const types = ['--types', 'node', '--typeRoots', join(root, 'node_modules/@types')];
    check(USE, '--lib', 'es2022', ...types);
    const text = USE.replace('(picture,', "('photo.jpg',");
    assert.throws(() => check(text, '--lib', 'es2022', '--skipLibCheck', ...types), {
      stdout: /ImageInput/,
    });
  });
}

function testVite(app, version, folder) {
  test(`createLab works in Vite ${version}, in development and built`, async () => {
    const vite = await import(pathToFileURL(join(folder, 'dist/node/index.js')));
    const serving = { headers: HEADERS, host: '127.0.0.1', port: 0 };
    const config = {
      root: app,
      configFile: false,
      logLevel: 'error',
      optimizeDeps: { force: true },
      server: serving,
      preview: serving,
    };
    const development = async () => (await vite.createServer(config)).listen();
    const built = () => vite.build(config).then(() => vite.preview(config));
    for (const start of [development, built]) {
      const server = await start();
      const printed = printedAt(server.resolvedUrls.local[0]).finally(() => server.close());
      assert.equal(await printed, PRINTED);
    }
  });
}

function testEsbuild(app) {
  const lib = join(app, 'node_modules/cortexture/dist/lib');
  const copyModules = (to) =>
    fs.cpSync(lib, to, { recursive: true, filter: (path) => !path.endsWith('.js') });

  /** Bundles a program into a folder of its own, and gives what it prints after `prepare`. */
  async function printedBy(t, contents, { prepare, ...options }) {
    const outdir = fs.mkdtempSync(join(scratch, 'bundle-'));
    const stdin = { contents, resolveDir: app };
    await esbuild.build({ stdin, outdir, bundle: true, logLevel: 'error', ...options });
    const type = options.format === 'esm' ? 'type="module"' : '';
    write(join(outdir, 'index.html'), `<!doctype html><script ${type} src="stdin.js"></script>`);
    prepare?.(outdir);
    // As the server of an app does, it answers an unknown path with the page.
    const locate = (path) =>
      [path, 'index.html'].map((name) => join(outdir, name)).find(fs.existsSync);
    const { url, close } = await listen(filesHandler(locate));
    t.after(close);
    return printedAt(`${url}index.html`);
  }

  for (const format of ['esm', 'iife']) {
    test(`bundled by esbuild as ${format}, it names a cure that works`, async (t) => {
      assert.match(
        await printedBy(t, USE, { format }),
        /Copy node_modules\/cortexture\/dist\/lib\/\*\.wasm beside/,
      );
      assert.equal(await printedBy(t, USE, { format, prepare: copyModules }), PRINTED);
    });
  }

  test('createLab takes the URL of the modules, as a folder or one by one', async (t) => {
    const given = (modules) => USE.replace('threads: 2', `threads: 2, modules: ${modules}`);
    const prepare = (folder) => copyModules(join(folder, 'wasm'));
    assert.equal(await printedBy(t, given("'/wasm'"), { prepare }), PRINTED);
    const imports = ['threads', 'formats'].map(
      (name) => `import ${name} from 'cortexture/${name}.wasm';`,
    );
    const program = imports.join('') + given('{ threads, formats }');
    assert.equal(await printedBy(t, program, { loader: { '.wasm': 'file' } }), PRINTED);
  });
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
      run(app, ...source(), '--prefer-offline', '--no-audit', '--no-fund');
    });

    test('createLab works in Node', () => {
      assert.equal(run(app, process.execPath, '--no-warnings', 'main.js'), PRINTED);
    });

    testTypes(app);
    testVite(app, 8, VITES[8]);
    // Both sources give the same files, so the older bundlers try only one.
    if (index === 0) {
      for (const version of [5, 7]) testVite(app, version, VITES[version]);
      testEsbuild(app);
    }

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

    test('cortexture scorm writes a lesson', () => {
      run(app, 'npx', '--no', 'cortexture', 'scorm', 'two-eyes', 'lesson.zip');
      const files = unzipSync(fs.readFileSync(join(app, 'lesson.zip')));
      assert.match(strFromU8(files['imsmanifest.xml']), /dent from a bump/);
      assert.match(strFromU8(files['index.html']), /data-lesson="two-eyes".*cortexture-lab/s);
    });

    test('cortexture serve listens on loopback', async (t) => {
      const args = ['node_modules/cortexture/cli/main.mjs', 'serve', '--port', '0'];
      const server = spawn(process.execPath, args, { cwd: app, env });
      t.after(() => server.kill() && once(server, 'exit'));
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, 'data'));
      assert.match(await (await fetch(url)).text(), /<title>Cortexture/);
    });
  });
}
