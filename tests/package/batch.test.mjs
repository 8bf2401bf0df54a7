// The depth, boundaries and regions commands.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';
import { parse as parseNpy } from 'npyjs';
import { BoundaryOptions, DepthOptions, SegmentOptions } from '../../dist/command-line.js';
import { root } from '../../scripts/lib/run.mjs';
import { png, raster } from '../formats/writers.mjs';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const scene = await lab.scene({ size: 128 });
const { image } = await lab.mosaic({ seed: 7, width: 160, height: 128, regions: 2 });
const mosaic = png(
  raster(image, (grey) => 4095 * grey),
  { bits: 16 },
);
const body = png(raster(scene.image, (grey) => 255 * grey));
const count = ({ data }) => String(data.filter((value) => value > 0.5).length);

/** A folder of files, in which to run commands. */
function folder(t, files) {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'cortexture-'));
  t.after(() => fs.rmSync(cwd, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(cwd, name)), { recursive: true });
    fs.writeFileSync(join(cwd, name), bytes);
  }
  const read = (name) => fs.readFileSync(join(cwd, name));
  const cells = (line) =>
    [...`${line},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g)].map(
      ([, quoted, bare]) => bare ?? quoted.replaceAll('""', '"'),
    );
  return {
    read,
    list: (name) => fs.readdirSync(join(cwd, name)).sort(),
    array: (name) => parseNpy(new Uint8Array(read(name)).buffer).data,
    run: (line) =>
      spawnSync(process.execPath, [join(root, 'cli/main.mjs'), ...line.split(' ')], {
        cwd,
        encoding: 'utf8',
        timeout: 120_000,
      }),
    rows(name) {
      const [names, ...rows] = String(read(name)).trimEnd().split('\r\n').map(cells);
      return rows.map((row) => Object.fromEntries(names.map((column, at) => [column, row[at]])));
    },
  };
}

test('boundaries gives the API’s result with the same options, and a bad file stops nothing', async (t) => {
  const { run, rows, array, list } = folder(t, { 'bad.png': 'text', 'a,"b".png': mosaic });
  const { status, stderr } = run(
    'boundaries bad.png gone.png a,"b".png --out out --sigma 10 --pixels-per-degree=28 --inhibition A',
  );
  assert.equal(status, 1);
  assert.match(
    stderr,
    /bad\.png failed: .*not an image.*gone\.png failed: There is no such file.*\[3\/3\].*1 of 3 analysed, 2 failed/s,
  );
  const expected = await lab.textureBoundaries(await lab.decode(mosaic), {
    sigma: 10,
    pixelsPerDegree: 28,
    inhibition: 'A',
  });
  assert.deepEqual(array('out/a,"b".gradient.npy'), expected.gradient.data);
  const [bad, gone, good] = rows('out/boundaries.csv');
  assert.deepEqual([bad.status, gone.status, good.status], ['failed', 'failed', 'ok']);
  assert.deepEqual([good.file, good.boundary_pixels], ['a,"b".png', count(expected.boundaries)]);
  assert.ok(good.boundary_pixels > 0);
  assert.match(good.notes, /12 of/);
  assert.equal(good.options, 'inhibition=A sigma=10 pixels-per-degree=28');
  assert.equal(list('out').length, 4);
});

test('inputs of one name get results of their own', (t) => {
  const names = ['a/x.png', 'b/x.png', 'b/X.tif', 'c/a/x.png', 'y.png'];
  const { run, rows, list } = folder(t, Object.fromEntries(names.map((name) => [name, mosaic])));
  assert.equal(run('regions a b c/a y.png ./y.png --out out --regions 2 --quiet').status, 0);
  const summary = rows('out/regions.csv');
  assert.deepEqual(
    summary.map((row) => row.regions),
    Array(5).fill('2'),
  );
  assert.equal(new Set(summary.map((row) => row.results.toLowerCase())).size, 5);
  assert.equal(list('out').length, 1 + 3 * 5);
});

test('nothing is overwritten without --force, and an input not even then', (t) => {
  const { run, read, rows, list } = folder(t, { 'm.png': mosaic, 'm.boundaries.png': 'mine' });
  const refused = run('boundaries m.png --out .');
  assert.equal(refused.status, 1);
  assert.match(refused.stderr, /m\.boundaries\.png exists already.*--force/);
  assert.match(
    run('boundaries m.png m.boundaries.png --out . --force').stderr,
    /both an input and a result/,
  );
  assert.deepEqual([list('.').length, String(read('m.boundaries.png'))], [2, 'mine']);
  assert.equal(run('boundaries . --out . --force').status, 0);
  assert.equal(read('m.boundaries.png').toString('latin1', 1, 4), 'PNG');
  assert.equal(rows('boundaries.csv').length, 1);
});

test('depth takes a mask file, a folder of masks or the image’s own outline', async (t) => {
  const inside = (x, y) => scene.mask.data[128 * y + x] > 0.5;
  const { run, rows, array, list } = folder(t, {
    'in/one.png': body,
    'in/two.png': body,
    'in/wide.png': mosaic,
    'masks/one_mask.png': png(raster(scene.mask, (_, x, y) => Number(inside(x, y)))),
    'masks/wide.png': body,
    'alpha.png': png(raster(scene.image, (grey, x, y) => [255 * grey, 255 * inside(x, y)])),
  });
  assert.equal(run('depth in --mask masks --out a --mesh obj').status, 1);
  const [one, two, wide] = rows('a/depth.csv');
  assert.equal(one.mask_pixels, count(scene.mask));
  assert.match(two.error, /no mask for it/);
  assert.match(wide.error, /160 × 128 px, but its mask .* is 128 × 128/);
  assert.ok(list('a').includes('one.depth.obj'));
  const { depth, mask } = await lab.shapeFromTexture(await lab.decode(body), { mask: scene.mask });
  assert.deepEqual(
    array('a/one.depth.npy'),
    depth.data.map((value, at) => (mask.data[at] ? value : Number.NaN)),
  );

  assert.equal(run('depth in/one.png --mask alpha.png --out b --max-side 64').status, 0);
  assert.ok(Math.abs(rows('b/depth.csv')[0].mask_pixels / count(scene.mask) - 0.25) < 0.01);
  assert.equal(run('depth alpha.png in/one.png --out c').status, 0);
  assert.deepEqual(
    rows('c/depth.csv').map((row) => row.mask),
    ['outline', 'auto'],
  );
});

test('--help lists every option of the model, and a wrong flag is named before any work', (t) => {
  const { run, list } = folder(t, { 'm.png': mosaic });
  const { frames: _, ...segmenting } = SegmentOptions;
  for (const [command, table] of Object.entries({
    depth: DepthOptions,
    boundaries: BoundaryOptions,
    regions: segmenting,
  })) {
    const { status, stdout } = run(`${command} --help`);
    assert.equal(status, 0);
    const listed = stdout.replaceAll('-', '').toLowerCase();
    for (const name of Object.keys(table))
      assert.ok(listed.includes(`\n  ${name.toLowerCase()}`), name);
  }
  for (const [line, message] of [
    ['boundaries m.png', /Usage/],
    ['boundaries m.png --out out --sigma -3', /--sigma cannot be “-3”.*from 4 to 48/],
    ['boundaries m.png --sigma --out out', /--sigma needs a value/],
    ['regions m.png --out out --sigma 9', /no option --sigma/],
    ['depth m.png --out out --mask gone.png', /no such file/],
    ['depth m.png --out m.png', /Nothing can be written/],
  ]) {
    const { status, stderr } = run(line);
    assert.equal(status, 1, line);
    assert.match(stderr, message);
  }
  assert.deepEqual(list('.'), ['m.png']);
});
