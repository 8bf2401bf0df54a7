// `decode` through WebAssembly, and `encode` against readers that share no code with it.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';
import { parse as parseNpy } from 'npyjs';
import { PNG } from 'pngjs';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';

const FOLDER = new URL('../formats/files/', import.meta.url);
const file = (name) => readFileSync(new URL(name, FOLDER));
const readPng = (bytes) => PNG.sync.read(Buffer.from(bytes), { skipRescale: true });
const channel = (png, index) => [...png.data.filter((_, at) => at % 4 === index)];

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const depth = { width: 3, height: 2, data: Float32Array.of(-1, 0, 0.5, 1, 3, 900) };
const mask = { width: 3, height: 2, data: Float32Array.of(1, 1, 1, 1, 1, 0) };
const labels = { width: 3, height: 2, data: Uint32Array.of(0, 1, 2, 2, 9, 0) };

test('decode takes bytes, a view into more bytes, a buffer or a blob', async () => {
  const bytes = new Uint8Array(file('clear.png'));
  const picture = await lab.decode(bytes);
  assert.deepEqual([picture.width, picture.height], [27, 21]);
  assert.deepEqual([...picture.mask.data.slice(8, 10)], [0, 1]);
  const view = Uint8Array.of(7, ...bytes, 7).subarray(1, -1);
  for (const input of [view, bytes.buffer, new Blob([bytes], { type: 'image/jpeg' })]) {
    assert.deepEqual(await lab.decode(input), picture);
  }
});

test('a reduced picture keeps its upright original size', async () => {
  const { data, ...sizes } = await lab.decode(file('colour-turned-6.jpg'), { maxSide: 9 });
  assert.deepEqual(sizes, { width: 9, height: 7, originalWidth: 27, originalHeight: 21 });
  assert.ok(data[0] < 0.1 && data.at(-1) > 0.9);
});

test('colour comes on request, opaque, beside the same grey levels', async () => {
  for (const name of ['colour.png', 'colour-turned-6.tif', 'clear.png']) {
    const { colour, ...grey } = await lab.decode(file(name), { colour: true });
    assert.deepEqual(grey, await lab.decode(file(name)));
    assert.deepEqual([...colour.slice(4 * 26, 4 * 27)], [255, 0, 144, 255]);
    assert.deepEqual([...colour.slice(0, 3)], name === 'clear.png' ? [255, 255, 255] : [0, 0, 0]);
    assert.equal((await lab.toPlane({ ...grey, colour })).colour, colour);
    const { width, height } = grey;
    assert.deepEqual((await lab.toPlane({ width, height, data: colour })).colour, colour);
  }
  for (const name of ['grey.png', 'grey-palette-big.tif']) {
    assert.ok(!('colour' in (await lab.decode(file(name), { colour: true }))));
  }
});

test('decode names what is wrong', async () => {
  for (const [input, options, code, message] of [
    [new Uint8Array(), {}, 'file', /empty/],
    [new Uint8Array(101 << 20), {}, 'file', /101 MB/],
    [Buffer.from('\0\0\0\x18ftypheic'), {}, 'format', /HEIC/],
    ['photo.jpg', {}, 'input', /Uint8Array or a Blob/],
    [file('grey.png'), { maxSide: 0 }, 'option', /maxSide/],
  ]) {
    await assert.rejects(lab.decode(input, options), { code, message });
  }
});

test('damaged copies give grey levels or a refusal', async () => {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
  const outcomes = new Set();
  for (const name of readdirSync(FOLDER)) {
    for (let copy = 0; copy < 20; copy++) {
      const bytes = file(name);
      for (let change = below(4); change >= 0; change--) bytes[below(bytes.length)] = below(256);
      const outcome = await lab.decode(bytes, { maxSide: 64 }).then(
        ({ data }) => (data.every((value) => value >= 0 && value <= 1) ? 'read' : name),
        (error) => error.code ?? String(error),
      );
      outcomes.add(outcome);
    }
  }
  assert.deepEqual([...outcomes].sort(), ['file', 'format', 'read']);
});

test('a 16-bit PNG gives the depth back through its recorded range', async () => {
  const bytes = Buffer.from(await lab.encode(depth, { format: 'png16', mask }));
  const at = bytes.indexOf('tEXtRange\0');
  const text = bytes.toString('latin1', at + 10, at + 4 + bytes.readUInt32BE(at - 4));
  const [low, high] = text.split(' ').map(Number);
  const png = readPng(bytes);
  assert.deepEqual([png.width, png.height, png.depth], [3, 2, 16]);
  const values = channel(png, 0).map((level) => low + ((level - 1) / 65534) * (high - low));
  assert.ok(values.slice(0, 5).every((value, pixel) => Math.abs(value - depth.data[pixel]) < 1e-4));
  assert.deepEqual(channel(png, 3).map(Math.sign), [...mask.data]);
});

test('an 8-bit PNG holds grey levels, and refuses other values unless they are masked out', async () => {
  const levels = { ...depth, data: Float32Array.of(-0.001, 0, 0.5, 1, 1.001, 900) };
  const png = readPng(await lab.encode(levels, { format: 'png', mask }));
  assert.deepEqual(channel(png, 0), [0, 0, 128, 255, 255, 0]);
  for (const value of [-0.01, 1.01]) {
    await assert.rejects(
      lab.encode({ ...levels, data: levels.data.with(5, value) }, { format: 'png' }),
      {
        code: 'input',
        message: /at x = 2, y = 1.*only 0 to 1.*"png16"/,
      },
    );
  }
});

test('.npy holds the exact values, and NaN outside the mask', async () => {
  const read = async (...args) => parseNpy((await lab.encode(...args)).buffer);
  const floats = await read(depth, { format: 'npy', mask });
  assert.deepEqual(
    [floats.shape, [...floats.data]],
    [
      [2, 3],
      [-1, 0, 0.5, 1, 3, Number.NaN],
    ],
  );
  assert.deepEqual((await read(labels, { format: 'npy' })).data, labels.data);
});

test("a label is its pixel's index in the palette, or past 255 its level", async () => {
  const png = readPng(await lab.encode(labels));
  const colours = png.palette.map(String);
  const index = (pixel) => colours.indexOf(png.data.subarray(4 * pixel, 4 * pixel + 4).join());
  assert.deepEqual(
    labels.data.map((_, pixel) => index(pixel)),
    labels.data,
  );
  const many = { width: 2, height: 1, data: Uint32Array.of(3, 700) };
  assert.deepEqual(channel(readPng(await lab.encode(many)), 0), [3, 700]);
});

test('both meshes hold the same triangles, facing the viewer, within the mask', async () => {
  const text = new TextDecoder().decode(await lab.encode(depth, { format: 'obj', mask }));
  const obj = new OBJLoader().parse(text).children[0].geometry;
  const ply = new PLYLoader().parse((await lab.encode(depth, { format: 'ply', mask })).buffer);
  const positions = (geometry) => [...geometry.attributes.position.array];
  assert.deepEqual(positions(ply).join(' '), '0 1 4 0 0 2 1 0 0 1 1 3 2 1 2.5');
  assert.deepEqual(positions(obj), positions(ply.toNonIndexed()));
  assert.equal(obj.attributes.position.count, 9);
  obj.computeVertexNormals();
  assert.ok(obj.attributes.normal.array.every((value, at) => at % 3 !== 2 || value > 0));
  const scaled = await lab.encode(depth, { format: 'ply', mask, relief: 0.5 });
  assert.equal(positions(new PLYLoader().parse(scaled.buffer))[2], 1.5);
});

test('encode names what is wrong', async () => {
  for (const [map, options, message] of [
    [depth, { format: 'tiff' }, /"png16"/],
    [depth, { format: 'labels' }, /Uint32Array/],
    [labels, { format: 'obj' }, /"labels" or "npy"/],
    [labels, { mask }, /no mask/],
    [depth, { mask: { ...mask, width: 2, height: 3 } }, /mask is 2 × 3/],
    [{ ...depth, data: depth.data.with(4, Number.NaN) }, {}, /NaN at x = 1, y = 1/],
    [
      { ...depth, data: depth.data.with(0, -3e38).with(5, 3e38) },
      { format: 'ply' },
      /more than a mesh/,
    ],
    [{ ...labels, data: labels.data.with(0, 65536) }, {}, /more than a PNG/],
    [depth, { format: 'obj', step: 8 }, /too small/],
  ]) {
    await assert.rejects(lab.encode(map, options), { message });
  }
});
