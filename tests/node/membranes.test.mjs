import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

test('a mosaic is segmented and scored against its truth', async () => {
  const { image, labels, textures } = await lab.mosaic({ regions: 3, textures: 'patterns' });
  const found = await lab.segmentTexture(image, { threshold: 0.7 });
  assert.ok(found.labels.data instanceof Uint32Array);
  assert.equal(found.regionCount, textures.length);
  assert.deepEqual(
    found.contours.data,
    found.ridges.data.map((value) => (value > 0.7 ? value : 0)),
  );
  const score = await lab.scoreSegmentation(labels, {
    boundaries: found.contours,
    labels: found.labels,
  });
  assert.ok(score.adjustedRand > 0.9 && score.outlines.f > 0.9 && score.boundaries.f > 0.6);
  await assert.rejects(lab.scoreSegmentation(labels, {}), /nothing to score/);
  await assert.rejects(lab.scoreSegmentation(image, { labels }), /Uint32Array/);
});

test('a preset gives its values, and the recording has a plane for each channel', async () => {
  const { image } = await lab.mosaic({ width: 64, height: 48 });
  const { parameters, frames, channels } = await lab.segmentTexture(image, {
    preset: 'mondrian',
    lambda: 9,
    frames: true,
  });
  assert.deepEqual(parameters, { lambda: 9, alpha: 0.02, gammaScale: 2, gammaOrientation: 1 });
  assert.deepEqual(channels[10], { periodPx: 8, orientationDeg: 45 });
  assert.deepEqual(
    [frames.length, frames[20].channels.length, frames[20].line.width],
    [21, 24, 16],
  );
  assert.equal((await lab.waveletReconstruction(image)).wavelets.length, 24);
});

test('several objects come back in one scene', async () => {
  const { image } = await lab.scene({ shape: 'objects' });
  const { labels, mask, objectCount } = await lab.surfaces(image);
  assert.equal(objectCount, 3);
  assert.deepEqual(mask.data, Float32Array.from(labels.data, Math.sign));
});

test('the largest image, recorded, needs less than half of the 512 MB allowed', async () => {
  const fresh = await createLab({ threads: 1 });
  after(() => fresh.dispose());
  const [width, height] = [2048, 1024];
  const data = Float32Array.from({ length: width * height }, (_, at) =>
    at % width < width / 2 ? (at % 8) / 7 : (Math.floor(at / width) % 8) / 7,
  );
  for (const preset of ['confirmed', 'luminance']) {
    const found = await fresh.segmentTexture({ width, height, data }, { preset, frames: true });
    assert.equal(found.regionCount, 2);
  }
  assert.ok(fresh.memoryBytes < 256 * 2 ** 20, `${fresh.memoryBytes} bytes`);
});
