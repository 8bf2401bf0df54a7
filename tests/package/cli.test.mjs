// The server, the export and the SCORM command, from this checkout. install.test.mjs runs them as installed.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { listen, siteHandler } from '../../cli/serve.mjs';
import { root } from '../../scripts/lib/run.mjs';

const cli = (...args) =>
  spawnSync(process.execPath, [join(root, 'cli/main.mjs'), ...args], {
    encoding: 'utf8',
    timeout: 60_000,
  });

function folder(t) {
  const path = fs.mkdtempSync(join(tmpdir(), 'cortexture-'));
  t.after(() => fs.rmSync(path, { recursive: true }));
  return path;
}

test('the server gives the site, and nothing outside it', async (t) => {
  const { url, close } = await listen(siteHandler());
  t.after(close);
  // Not fetch, which would tidy the path before sending it.
  const ask = async (path, method = 'GET') =>
    (await once(request(url, { path, method }).end(), 'response'))[0].resume();
  const { statusCode, headers } = await ask('/single.wasm?v=1');
  assert.deepEqual([statusCode, headers['content-type']], [200, 'application/wasm']);
  assert.equal(headers['document-isolation-policy'], 'isolate-and-credentialless');
  for (const path of [
    '/../lib/node.js',
    '/%2e%2e/lib/node.js',
    '/..\\..\\package.json',
    '/%',
    '//',
  ]) {
    assert.equal((await ask(path)).statusCode, 404, path);
  }
  assert.equal((await ask('/', 'POST')).statusCode, 405);
  assert.match(cli('serve', '--port', new URL(url).port).stderr, /cannot be used.*--port/);
});

test('export keeps other files, and writes nothing if one is in the way', (t) => {
  const target = folder(t);
  for (const name of ['notes.txt', 'index.html']) fs.writeFileSync(join(target, name), 'mine');
  const { status, stderr } = cli('export', target);
  assert.equal(status, 1);
  assert.match(stderr, /its own index\.html/);
  assert.deepEqual(fs.readdirSync(target).sort(), ['index.html', 'notes.txt']);
  fs.renameSync(join(target, 'index.html'), join(target, 'course.html'));
  assert.equal(cli('export', target).status, 0);
  assert.equal(fs.readFileSync(join(target, 'notes.txt'), 'utf8'), 'mine');
});

test("export replaces an earlier export's files, unless they were edited", (t) => {
  const target = join(folder(t), 'new/folder');
  assert.equal(cli('export', target).status, 0);
  const [script, manifest] = ['cortexture.js', '.cortexture-export.json'].map((f) =>
    join(target, f),
  );
  fs.writeFileSync(script, 'older');
  assert.match(cli('export', target).stderr, /its own cortexture\.js/);
  const files = { 'cortexture.js': createHash('sha256').update('older').digest('hex') };
  fs.writeFileSync(manifest, JSON.stringify({ files }));
  assert.equal(cli('export', target).status, 0);
  assert.match(fs.readFileSync(script, 'utf8'), /cortexture-lab/);
});

test('scorm writes a package, and replaces a file only when forced', (t) => {
  const file = join(folder(t), 'new/lee.zip');
  assert.equal(cli('scorm', 'lee', file).status, 0);
  const written = fs.readFileSync(file);
  fs.writeFileSync(file, 'mine');
  assert.match(cli('scorm', 'lee', file).stderr, /exists already.*--force/);
  assert.equal(fs.readFileSync(file, 'utf8'), 'mine');
  assert.equal(cli('scorm', 'lee', file, '--force').status, 0);
  assert.ok(fs.readFileSync(file).equals(written));
});

test('scorm names what is wrong with its arguments, and writes nothing', (t) => {
  const target = folder(t);
  fs.writeFileSync(join(target, 'file'), '');
  for (const [args, message] of [
    [['lee'], /Usage: cortexture scorm.*two-eyes/s],
    [['constructor', join(target, 'a.zip')], /no lesson “constructor”.*gomez-neumann, /],
    [['lee', join(target, 'a.html')], /ends in \.zip/],
    [['lee', join(target, 'file/a.zip')], /cannot be written/],
  ]) {
    const { status, stderr } = cli('scorm', ...args);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
  assert.deepEqual(fs.readdirSync(target), ['file']);
});

test('a wrong command gets the usage', () => {
  for (const args of [[], ['export'], ['serve', '--host']]) {
    const { status, stderr } = cli(...args);
    assert.equal(status, 1);
    assert.match(stderr, /Usage/);
  }
  assert.match(cli('serve', '--port', 'eighty').stderr, /whole number/);
});
