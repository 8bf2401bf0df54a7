// Files as cameras, microscopes, maps and editors save them give the results of their clean twins.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { createLab } from 'cortexture';
import {
  joined,
  jpeg,
  jpegSegment,
  npy,
  pairFiles,
  png,
  pngChunk,
  raster,
  TAG,
  tiff,
  withSegments,
} from '../formats/writers.mjs';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const fixture = (name) => readFileSync(new URL(`../formats/files/${name}`, import.meta.url));
const count = ({ data }) => data.filter((value) => value > 0).length;
const changed = (plane, level) => ({
  ...plane,
  data: Float32Array.from(raster(plane, level).samples),
});
const worst = (a, b) =>
  a.data.reduce((most, value, at) => Math.max(most, Math.abs(value - b.data[at])), 0);

const { image: mosaic } = await lab.mosaic({ seed: 7, width: 192, height: 160, regions: 3 });
const scene = await lab.scene({ size: 128 });
const pair = await lab.stereoPair({ texture: 'broadband', slant: 60, width: 128, height: 96 });
const clean = await lab.textureBoundaries(mosaic);
const of = (pixel) => raster(mosaic, pixel);
const isSpeck = (x, y) => (31 * x + 17 * y * y) % 499 === 0;
const isHole = (x, y) => isSpeck(x, y) || y < 3 || (x >> 4 === 2 && y >> 4 === 3);

/** The boundaries are those of the clean mosaic, to within two pixels. */
async function assertBoundaries(image, name) {
  const { boundaries, notes } = await lab.textureBoundaries(image);
  const near = (from, to) => {
    const steps = [-2, -1, 0, 1, 2].flatMap((dy) =>
      [-2, -1, 0, 1, 2].map((dx) => dy * to.width + dx),
    );
    const matched = from.data.filter(
      (value, at) => value > 0 && steps.some((step) => to.data[at + step] > 0),
    );
    return matched.length / count(from);
  };
  const shares = [near(boundaries, clean.boundaries), near(clean.boundaries, boundaries)];
  assert.ok(
    shares.every((share) => share > 0.85),
    `${name}: ${shares}`,
  );
  return notes;
}

describe('range', () => {
  test('8 to 14 bits in a wider file give the same grey levels, and a note', async () => {
    for (const bits of [8, 10, 12, 14]) {
      const levels = of((grey) => grey * (2 ** bits - 1));
      const inverted = of((grey) => (1 - grey) * (2 ** bits - 1));
      for (const file of [
        png(levels, { bits: 16 }),
        png(
          of((grey) => Array(3).fill(grey * (2 ** bits - 1))),
          { bits: 16 },
        ),
        tiff({ ...levels, Type: Uint32Array }),
        tiff({ ...inverted, Type: Uint16Array, tags: { [TAG.photometric]: 0 } }),
        npy(levels, Uint16Array, '<u2', { fortran: true }),
      ]) {
        const picture = await lab.decode(file);
        assert.ok(worst(picture, mosaic) < 0.002, `${bits} bits`);
        assert.match(picture.notes[0], new RegExp(`use ${bits} of`));
      }
    }
  });

  test('a file that fills its container, or has 8 bits, is left as it is', async () => {
    const faint = changed(mosaic, (grey) => grey / 10);
    for (const [file, expected] of [
      [
        png(
          of((grey) => 65535 * grey),
          { bits: 16 },
        ),
        mosaic,
      ],
      [tiff({ ...of((grey) => 4095 * grey), bits: 12 }), mosaic],
      [tiff({ ...of((grey) => grey), Type: Float32Array }), mosaic],
      [png(of((grey) => 25.5 * grey)), faint],
    ]) {
      const picture = await lab.decode(file);
      assert.ok(worst(picture, expected) < 0.002);
      assert.equal(picture.notes, undefined);
    }
  });

  test('values of any scale and offset give the same boundaries, and a note', async () => {
    for (const [Type, scale, offset] of [
      [Float32Array, 1e-9, 0],
      [Float32Array, 1e30, 0],
      [Float32Array, 2, -1],
      [Float64Array, 1, 1e9],
      [Float64Array, 1e300, 0],
      [Int16Array, 3000, -1000],
      [BigInt64Array, 255, 0],
      [Uint16Array, 900, 29000],
    ]) {
      const picture = await lab.decode(tiff({ ...of((grey) => scale * grey + offset), Type }));
      await assertBoundaries(picture, `${Type.name} × ${scale}`);
      assert.match(picture.notes.join(), /stretched/);
    }
  });

  test('no-data values, NaN and outliers do not spoil the rest', async () => {
    const holed = (code, Type, tags) =>
      tiff({ ...of((grey, x, y) => (isHole(x, y) ? code : 10 + 4000 * grey)), Type, tags });
    const specked = (outlier, Type) =>
      tiff({ ...of((grey, x, y) => (isSpeck(x, y) ? outlier(x) : 4000 * grey)), Type });
    for (const [name, file, note] of [
      ['NaN', holed(Number.NaN, Float32Array), /hold no value/],
      ['infinity', holed(Number.POSITIVE_INFINITY, Float64Array), /hold no value/],
      ['declared 0', holed(0, Uint16Array, { [TAG.noData]: '0' }), /hold no value/],
      [
        'declared in single precision',
        holed(0.1, Float32Array, { [TAG.noData]: '0.1' }),
        /hold no value/,
      ],
      ['undeclared −9999', holed(-9999, Float32Array), /hold no value/],
      ['undeclared −32768', holed(-32768, Int16Array), /hold no value/],
      ['undeclared 10³⁶', holed(9.96921e36, Float32Array), /hold no value/],
      ['saturated pixels', specked(() => 65535, Uint16Array), /12 of.*clipped/],
      ['hot pixels', specked((x) => 6000 + 300 * x, Uint16Array), /12 of.*clipped/],
    ]) {
      const picture = await lab.decode(file);
      await assertBoundaries(picture, name);
      assert.match(picture.notes.join(), note, name);
      assert.equal(picture.mask, undefined, name);
      const { data } = await lab.decode(file, { maxSide: 50 });
      assert.ok(Math.max(...data) - Math.min(...data) > 0.2, `${name}, reduced`);
    }
  });

  test('data that end at an outline give it as the mask', async () => {
    const within = (grey, x, y) => (scene.mask.data[128 * y + x] > 0.5 ? grey : Number.NaN);
    const { mask } = await lab.decode(npy(raster(scene.image, within), Float64Array, '<f8'));
    assert.equal(count(mask), scene.mask.data.filter((value) => value > 0.5).length);
  });

  test('a faint plane gives the same boundaries, but a given threshold stays in its grey levels', async () => {
    assert.deepEqual([clean.threshold, clean.notes], [17, []]);
    for (const [gain, offset] of [
      [0.4, 0.3],
      [0.1, 0.8],
      [1 / 256, 0],
    ]) {
      const faint = changed(mosaic, (grey) => gain * grey + offset);
      assert.match((await assertBoundaries(faint, gain))[0], /faint.*threshold/);
      const given = await lab.textureBoundaries(faint, { threshold: 17 });
      assert.deepEqual([given.threshold, given.notes], [17, []]);
      assert.ok(
        worst(
          given.ridges,
          changed(clean.ridges, (step) => gain * step),
        ) <
          0.05 * gain * 17,
      );
      assert.ok(count(given.boundaries) < count(clean.boundaries));
    }
    await assertBoundaries(
      changed(mosaic, (grey, x, y) => (isSpeck(x, y) ? 1 : grey / 16)),
      'specks',
    );
  });

  test('a faint plane gives the same depth and regions, and a note', async () => {
    const faint = (plane) => changed(plane, (grey) => grey / 256);
    const { mask } = scene;
    const [full, dim] = await Promise.all(
      [scene.image, faint(scene.image)].map((image) => lab.shapeFromTexture(image, { mask })),
    );
    assert.ok((await lab.compareDepth(full.depth, dim.depth, { mask })).correlation > 0.99);
    assert.match(dim.notes[0], /faint/);
    const [truth, found] = await Promise.all(
      [mosaic, faint(mosaic)].map((image) => lab.segmentTexture(image)),
    );
    assert.ok(truth.regionCount > 1);
    assert.ok((await lab.scoreSegmentation(truth.labels, found)).adjustedRand > 0.97);
    assert.match(found.notes[0], /faint/);
  });
});

describe('transparency', () => {
  test('ink of any shade on a clear ground is the picture, premultiplied or not', async () => {
    for (const shade of [0, 90, 160, 210, 255]) {
      const straight = of((grey) => [shade, shade, shade, 255 * (1 - grey)]);
      const multiplied = of((grey) => [shade * (1 - grey), 255 * (1 - grey)]);
      const picture = await lab.decode(png(straight));
      const ground = shade > 170 ? 0 : 1;
      const seen = changed(mosaic, (grey) => (shade / 255) * (1 - grey) + ground * grey);
      assert.ok(worst(picture, seen) < 0.002, `shade ${shade}`);
      assert.ok(
        count((await lab.textureBoundaries(picture)).boundaries) > count(clean.boundaries) / 2,
      );
      assert.equal(picture.mask, undefined);
      const pixels = { ...mosaic, data: Uint8ClampedArray.from(straight.samples, Math.round) };
      for (const twin of [
        await lab.decode(tiff({ ...straight, tags: { [TAG.extra]: 2 } })),
        await lab.decode(tiff({ ...multiplied, tags: { [TAG.extra]: 1 } })),
        await lab.toPlane(pixels),
      ]) {
        assert.ok(worst(twin, picture) < 0.005, `shade ${shade}`);
      }
    }
  });

  test('what was erased is seen as white, and its outline is the mask', async () => {
    const picture = await lab.decode(png(of((grey, x) => [255 * grey, x < 80 ? 255 : 0])));
    assert.ok(
      worst(
        picture,
        changed(mosaic, (grey, x) => (x < 80 ? grey : 1)),
      ) < 0.002,
    );
    assert.equal(count(picture.mask), 80 * 160);
  });

  test('opacity that is no outline is no mask', async () => {
    const toEdge = (x, y) => [Math.min(x, 191 - x), Math.min(y, 159 - y)];
    const clear = {
      row: (_, y) => y === 0,
      frame: (x, y) => Math.min(...toEdge(x, y)) < 3,
      corners: (x, y) => toEdge(x, y).reduce((a, b) => a + b) < 16,
      'all but dots': (x, y) => Math.hypot((x % 16) - 8, (y % 16) - 8) > 5,
      'a ramp': (x) => x / 191,
    };
    for (const [name, share] of Object.entries(clear)) {
      const picture = await lab.decode(
        png(of((grey, x, y) => [255 * grey, 255 * (1 - share(x, y))])),
      );
      assert.equal(picture.mask, undefined, name);
    }
  });

  test('a fourth band of data is left out, whatever the file calls it', async () => {
    const bands = of((grey, x, y) => [255 * grey, 255 * grey, 255 * grey, 20 + ((x * y) % 200)]);
    const unused = png(of((grey) => [255 * grey, 0]));
    for (const file of [
      unused,
      tiff(bands),
      ...[0, 1, 2].map((kind) => tiff({ ...bands, tags: { [TAG.extra]: kind } })),
    ]) {
      const picture = await lab.decode(file);
      assert.ok(worst(picture, mosaic) < 0.002);
      assert.equal(picture.mask, undefined);
    }
  });
});

test('a mask selects the same pixels however a tool saved it', async () => {
  const truth = changed(scene.mask, (value) => Number(value > 0.5));
  const marks = (inside, outside) =>
    raster(truth, (marked, x, y) => {
      const value = marked ? inside : outside;
      return typeof value === 'function' ? value(x, y) : value;
    });
  const [black, white, red] = [
    [0, 0, 0],
    [255, 255, 255],
    [128, 0, 0],
  ];
  const indexed = (...palette) => png(marks(1, 0), { palette });
  const files = {
    '0 and 255': png(marks(255, 0)),
    '0 and 1': png(marks(1, 0)),
    '0 and 1 in 16 bits': png(marks(1, 0), { bits: 16 }),
    '0 and 1 in 64 bits': tiff({ ...marks(1, 0), Type: BigInt64Array }),
    'one bit': png(marks(1, 0), { bits: 1 }),
    booleans: npy(marks(1, 0), Uint8Array, '|b1'),
    'tifffile’s booleans': tiff({
      ...marks(1, 0),
      bits: 1,
      tags: { [TAG.photometric]: 0, [TAG.software]: 'tifffile.py' },
    }),
    'ImageJ’s TIFF': tiff({
      ...marks(255, 0),
      tags: { [TAG.photometric]: 0, [TAG.description]: 'ImageJ=1.54' },
    }),
    'ImageJ’s PNG': png(marks(255, 0), {
      palette: Array.from({ length: 256 }, (_, at) => Array(3).fill(255 - at)),
    }),
    JPEG: jpeg(marks(255, 0)),
    labels: png(marks((x) => 1 + 30 * (x >> 4), 0)),
    'dark palette': indexed(black, red),
    'colour map': indexed([68, 1, 84], [253, 231, 37]),
    'blank palette': indexed(black, black),
    'palette in another order': png(marks(0, 1), { palette: [white, black] }),
    'clear palette entry': png(marks(1, 0), {
      palette: [white, black],
      chunks: [pngChunk('tRNS', [0])],
    }),
    'red on white': png(marks(red, white)),
    'white in alpha': png(marks([255, 255], [255, 0])),
    'black in alpha': png(marks([0, 255], [0, 0])),
    'a tint in alpha': png(marks([...red, 90], [...red, 0])),
    'a cut-out': png(marks((x, y) => [(x * y) % 256, 255], [255, 0])),
    'a stray clear row': png(marks([255, 255], (_, y) => [0, y ? 255 : 0])),
    'Photoshop’s channel': tiff({
      ...marks([...white, 255], [...white, 0]),
      tags: { [TAG.extra]: 0 },
    }),
  };
  for (const [name, file] of Object.entries(files)) {
    const { mask } = await lab.shapeFromTexture(scene.image, { mask: await lab.decode(file) });
    assert.equal(worst(mask, truth), 0, name);
  }
  const plane = changed(truth, (marked) => marked / 255);
  assert.equal(worst((await lab.shapeFromTexture(scene.image, { mask: plane })).mask, truth), 0);
  const unsure = changed(truth, (marked, x) => (marked * x) / 400);
  await assert.rejects(lab.shapeFromTexture(scene.image, { mask: unsure }), /empty/);
});

describe('untidy files', () => {
  const levels = of((grey) => 255 * grey);
  const small = { width: 16, height: 12, samples: Array(192).fill(60) };
  const [photo, thumbnail, drawing] = [jpeg(levels), jpeg(small), png(levels)];
  const exif = (error) => jpegSegment(0xe1, `Exif\0\0${thumbnail.toString('latin1')}`, error);
  const reduced = { ...small, tags: { [TAG.subfile]: 1 } };

  test('a whole picture opens, and never as its thumbnail', async () => {
    for (const [name, file] of Object.entries({
      'no end marker': withSegments(photo, exif()).subarray(0, -2),
      'junk between segments': withSegments(
        photo,
        jpegSegment(0xfe, ''),
        Buffer.from('junk\0\xff', 'latin1'),
      ),
      'broken metadata': withSegments(
        photo,
        jpegSegment(0xe2, 'ICC_PROFILE\0'),
        jpegSegment(0xee, 'x'),
      ),
      'a thumbnail outside its segment': withSegments(photo, exif(-thumbnail.length)),
      'a thumbnail half outside it': withSegments(photo, exif(2 - thumbnail.length)),
      'a thumbnail first': Buffer.concat([thumbnail, photo]),
      'a preview last': Buffer.concat([photo, thumbnail]),
      'no IEND': drawing.subarray(0, -12),
      'no checksum': drawing.subarray(0, -16),
      'a bad chunk': png(levels, {
        chunks: [pngChunk('gAMA', [1]), pngChunk('tEXt', [65, 0]).fill(0, 10)],
      }),
      'a thumbnail page': tiff(reduced, levels),
      'an unmarked one': tiff(small, levels),
      'a sub-directory': tiff({ ...reduced, hasChild: true }, levels),
    })) {
      const picture = await lab.decode(file);
      assert.equal(picture.width, mosaic.width, name);
      assert.ok(worst(picture, mosaic) < 0.02, name);
    }
    const gif = fixture('colour.gif');
    assert.deepEqual(
      await lab.decode(Buffer.from(gif).fill(0, 6, 10).subarray(0, -1)),
      await lab.decode(gif),
    );
    assert.match((await lab.decode(tiff(levels, levels))).notes[0], /2 pages/);
  });

  test('a part of a picture, or a thumbnail alone, is refused by name', async () => {
    const cut = photo.subarray(0, photo.length / 2);
    for (const [file, message] of [
      [withSegments(cut, exif()), /cut short/],
      [Buffer.concat([cut, Buffer.of(0xff, 0xd9)]), /cut short/],
      [Buffer.concat([thumbnail, cut]), /cut short/],
      [withSegments(photo.subarray(0, 40), exif(-thumbnail.length)), /cut short/],
      [tiff(reduced), /thumbnail of 16 × 12/],
      [tiff({ ...small, tags: { [TAG.dng]: 1 } }), /raw file/],
      [
        tiff({ ...small, hasChild: true }, { ...levels, tags: { [TAG.photometric]: 32803 } }),
        /raw file/,
      ],
    ]) {
      await assert.rejects(lab.decode(file), { message });
    }
  });

  test('a file that would take over 512 MB is refused from its header', async () => {
    const progressive = Buffer.from(fixture('colour-progressive.jpg'));
    progressive.set([32, 0, 32, 0, 3, 1, 0x11], progressive.indexOf('ffc2', 0, 'hex') + 5);
    const oneStrip = tiff({ ...small, Type: Float64Array, tags: { 256: 8192, 257: 8192 } });
    for (const file of [progressive, oneStrip]) {
      await assert.rejects(lab.decode(file, { maxSide: 512 }), {
        code: 'file',
        message: /8192 × 8192.*memory.*512 MB/,
      });
    }
    const floats = tiff({ ...small, Type: Float32Array, tags: { 256: 8192, 257: 8192 } });
    await assert.rejects(lab.decode(floats), { message: /memory.*maxSide/ });
  });
});

describe('stereo pairs', () => {
  const files = pairFiles(pair);
  const grey = (plane) => raster(plane, (level) => 255 * level);
  const assertEyes = (read, name) => {
    for (const eye of ['left', 'right'])
      assert.ok(worst(read[eye], pair[eye]) < 0.02, `${name}: ${eye}`);
  };

  test('each form is told, and gives each eye its image', async () => {
    for (const [name, bytes] of Object.entries(files)) {
      const read = await lab.decodePair(new File([bytes], name));
      assert.deepEqual(
        [read.form, read.evidence],
        [name.split('.')[0], /JPS|mpo/.test(name) ? 'declared' : 'content'],
      );
      assertEyes(read, name);
    }
  });

  test('a JPS file’s own descriptor, and then the caller, have the last word', async () => {
    const described = (flags) =>
      withSegments(
        jpeg(grey(joined(pair.left, pair.right))),
        jpegSegment(0xe3, `_JPSJPS_\0\x04\0${flags}\x02\x01`),
      );
    assertEyes(await lab.decodePair(new File([described('\x04')], 'a.jps')), 'left first');
    assert.equal((await lab.decodePair(described('\x06'))).left.width, 256);
    assertEyes(await lab.decodePair(described('\0'), { form: 'parallel' }), 'given');
    await assert.rejects(lab.decodePair(described('\0'), { form: 'anaglyph' }), /grey/);
    await assert.rejects(lab.decodePair(described('\0'), { form: 'sideways' }), { code: 'option' });
  });

  test('one eye’s image, a tinted one, and a photograph with a gain map are not taken for pairs', async () => {
    const gainMap = withSegments(
      jpeg(grey(pair.right)),
      jpegSegment(0xe1, 'http://ns.adobe.com/xap/1.0/\0hdrgm:Version'),
    );
    const photo = withSegments(jpeg(grey(pair.left)), jpegSegment(0xe2, 'MPF\0'));
    const tinted = png(raster(pair.left, (level) => [255 * level, 200 * level, 200 * level]));
    for (const file of [photo, tinted, Buffer.concat([photo, gainMap])]) {
      assert.equal((await lab.decodePair(file)).evidence, 'none');
    }
  });
});
