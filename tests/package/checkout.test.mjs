// A clone on someone else's machine: an older Node, a broken install, Windows, no apt.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/lib/run.mjs';

/** A folder with these of the project's files, and nothing installed. */
function copyOf(t, ...paths) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'cortexture '));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  for (const path of paths) fs.cpSync(join(root, path), join(folder, path), { recursive: true });
  return folder;
}

const SCRIPTS = ['scripts', 'package.json', 'package-lock.json'];

function node(cwd, args, env = process.env) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    encoding: 'utf8',
  });
  return { status, text: stdout + stderr };
}

const calling = (name, file) => [
  '-e',
  `import('./scripts/lib/${file}').then((lib) => lib.${name})`,
];

const asNode = (version) => [
  '--import',
  `data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '${version}' })`,
];

test('too old a Node is refused before anything is installed', (t) => {
  const clone = copyOf(t, ...SCRIPTS);
  for (const script of ['start', 'build', 'test']) {
    const { status, text } = node(clone, [...asNode('22.11.0'), `scripts/${script}.mjs`]);
    assert.equal(status, 1);
    assert.match(text, /needs Node .*22\.12.*this is 22\.11\.0/);
  }
  assert.ok(!fs.existsSync(join(clone, 'node_modules')));
  const passes = (version) =>
    node(clone, [...asNode(version), ...calling('checkNodeVersion()', 'node-version.mjs')])
      .status === 0;
  const versions = ['18.20.0', '20.18.3', '20.19.0', '21.7.0', '22.12.0', '24.0.0'];
  assert.deepEqual(versions.filter(passes), ['20.19.0', '22.12.0', '24.0.0']);
});

test('engines asks for what the bundler does', () => {
  const { engines } = JSON.parse(fs.readFileSync(join(root, 'package.json'), 'utf8'));
  const { packages } = JSON.parse(fs.readFileSync(join(root, 'package-lock.json'), 'utf8'));
  assert.equal(engines.node, packages['node_modules/rolldown'].engines.node);
});

test('an install that lacks the bundler’s binary heals, and a sound one is left alone', (t) => {
  const clone = copyOf(t, ...SCRIPTS);
  const env = { ...process.env, npm_config_prefer_offline: 'true' };
  const install = () => node(clone, calling('installNodePackages()', 'install.mjs'), env);
  const loads = () => node(clone, ['--input-type=module', '-e', "import 'rolldown'"]).status === 0;
  fs.cpSync(join(root, 'node_modules'), join(clone, 'node_modules'), {
    recursive: true,
    verbatimSymlinks: true,
  });
  assert.deepEqual(install(), { status: 0, text: '' });
  const binaries = join(clone, 'node_modules/@rolldown');
  for (const name of fs.readdirSync(binaries).filter((one) => one.startsWith('binding'))) {
    fs.rmSync(join(binaries, name), { recursive: true });
  }
  assert.ok(!loads());
  assert.equal(install().status, 0);
  assert.ok(loads());
});

test('a checkout that asks for CRLF gets LF, and its binary files whole', (t) => {
  const files = ['biome.json', 'tests/formats/files/grey.pgm'];
  const clone = copyOf(t, '.gitattributes', ...files);
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: clone, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git('checkout-index', '--all', '--prefix=out/');
  for (const path of files) {
    assert.ok(
      fs.readFileSync(join(clone, 'out', path)).equals(fs.readFileSync(join(root, path))),
      path,
    );
  }
});

test('npm starts without a shell or a PATH, as it must on Windows', (t) => {
  const npm = join(root, 'tests/hosts/node_modules/npm-12/bin/npm-cli.js');
  const args = calling("run('npm', ['--version'])", 'run.mjs');
  assert.match(node(copyOf(t, ...SCRIPTS), args, { PATH: '', npm_execpath: npm }).text, /^12\./);
});

test('without apt, the tests say how to point at one’s own browsers', {
  skip: process.platform !== 'linux',
}, (t) => {
  const clone = copyOf(t, ...SCRIPTS);
  const install = (more) =>
    node(clone, calling('installTestPrograms()', 'test-programs.mjs'), {
      PATH: '',
      XDG_CACHE_HOME: clone,
      ...more,
    });
  const refused = install();
  assert.equal(refused.status, 1);
  assert.match(refused.text, /Firefox: install it, or set FIREFOX/);
  assert.doesNotMatch(refused.text, /firefox-esr|apt/);
  const own = {
    CHROMIUM: process.execPath,
    CHROMEDRIVER: process.execPath,
    FIREFOX: process.execPath,
  };
  const accepted = install(own);
  assert.equal(accepted.status, 0);
  assert.match(accepted.text, /skipped:\s+WebKitGTK/);
  assert.equal(install({ ...own, CI: 'true' }).status, 1);
  assert.match(
    install({ FIREFOX: 'nowhere' }).text,
    /FIREFOX is nowhere, but there is no such file/,
  );
});
