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

test('the fitted set is graduated, unless it is given a value or a continuation', async () => {
  const { image } = await lab.mosaic({ width: 64, height: 48 });
  for (const [given, continuation, lambda] of [
    [{}, 'graduated', 16],
    [{ alpha: 0.02 }, 'contraction', 12],
    [{ continuation: 'contraction' }, 'contraction', 12],
    [{ continuation: 'sigmoid', lambda: 5 }, 'sigmoid', 5],
  ]) {
    const found = await lab.segmentTexture(image, { preset: 'fitted', ...given });
    assert.deepEqual([found.continuation, found.parameters.lambda], [continuation, lambda]);
  }
  await assert.rejects(lab.segmentTexture(image, { continuation: 'gnc' }), /"graduated"/);
});

test('one row of a membrane beats the likelihood alone and the prior alone', async () => {
  const total = ({ misfit, roughness, tearing }) => misfit + roughness + tearing;
  const { likelihoodAlone, priorAlone, posterior } = await lab.membraneProfiles();
  assert.deepEqual([likelihoodAlone.misfit, priorAlone.roughness + priorAlone.tearing], [0, 0]);
  assert.ok(total(posterior) < Math.min(total(likelihoodAlone), total(priorAlone)) / 2);
  assert.deepEqual(posterior.tears, [30]);
  assert.deepEqual((await lab.membraneProfiles({ alpha: 1 })).posterior.tears, []);
  assert.ok((await lab.membraneProfiles({ alpha: 0.001 })).posterior.tears.length > 10);
  await assert.rejects(lab.membraneProfiles({ lambda: 0 }), { code: 'option' });
});

test('the predictions follow their options, up to the last seed', async () => {
  const options = { scatter: 0, gammaOrientation: 0, seed: 2 ** 32 - 1 };
  const { context, bandwidth, stepsDeg } = await lab.membranePredictions(options);
  assert.deepEqual(context.scattered.f, context.regular.f);
  assert.equal(context.regular.examples.length, stepsDeg.length);
  assert.ok(context.regular.f[9] > 0.8 && context.regular.f[0] < 0.2);
  const { input, relaxed } = bandwidth.grating;
  assert.ok(Math.abs(relaxed.widthDeg - input.widthDeg) < 1 && input.responses[4] === 1);
  await assert.rejects(lab.membranePredictions({ scatter: 91 }), { code: 'option' });
});

test('several objects come back in one scene', async () => {
  const { image } = await lab.scene({ shape: 'objects' });
  const { labels, mask, objectCount } = await lab.surfaces(image);
  assert.equal(objectCount, 3);
  assert.deepEqual(mask.data, Float32Array.from(labels.data, Math.sign));
});

/** One noise in grey, redder on the left and greener on the right at the same luma. */
function halves(width, height) {
  const colour = new Uint8ClampedArray(4 * width * height);
  const data = new Float32Array(width * height);
  for (let at = 0, state = 1; at < data.length; at++) {
    state = (state * 48271) % 2147483647;
    const [grey, hue] = [80 + (state % 96), at % width < width / 2 ? 1 : -1];
    colour.set([grey + 27 * hue, grey - 8 * hue, grey, 255], 4 * at);
    data[at] = grey / 255;
  }
  return { width, height, data, colour };
}

const share = ({ data }) => data.reduce((sum, value) => sum + value) / data.length;

test('regions, clicks and surfaces use colour, and the grey alone shows nothing', async () => {
  const picture = halves(160, 120);
  const { colour, ...grey } = picture;
  const pixels = { width: 160, height: 120, data: colour };
  for (const [image, count] of [
    [picture, 2],
    [grey, 1],
    [pixels, 2],
  ]) {
    assert.equal((await lab.segmentTexture(image)).regionCount, count);
    assert.equal((await lab.surfaces(image)).objectCount, count);
    const { mask } = await lab.shapeFromTexture(image, { mask: { x: 40, y: 60 } });
    assert.ok(Math.abs(share(mask) - 1 / count) < 0.02);
  }
  const clicks = [
    { x: 40, y: 60 },
    { x: 120, y: 60 },
    { x: 40, y: 60, remove: true },
  ];
  const { mask } = await lab.shapeFromTexture(picture, { mask: clicks });
  assert.deepEqual([mask.data[60 * 160 + 40], mask.data[60 * 160 + 120]], [0, 1]);
});

test('bad colour and bad points are refused with their cause', async () => {
  const picture = halves(64, 48);
  const bad = { ...picture, colour: picture.colour.subarray(4) };
  const refusal = { code: 'input', message: /3072 grey levels, but its colour has 12284 bytes/ };
  await assert.rejects(lab.segmentTexture(bad), refusal);
  await assert.rejects(lab.surfaces(bad), refusal);
  await assert.rejects(lab.shapeFromTexture(bad, { mask: 'auto' }), refusal);
  // A program may keep a field of that name for a purpose of its own.
  const { colour: _, ...grey } = picture;
  assert.deepEqual(
    (await lab.segmentTexture({ ...grey, colour: 'red' })).labels,
    (await lab.segmentTexture(grey)).labels,
  );
  const point = { x: 16, y: 24 };
  for (const [mask, message] of [
    [{ x: 3 }, /mask is not a point/],
    [{ x: 65, y: 0 }, /within the 64 × 48 px image/],
    [[point, null], /An entry of mask is not a point/],
    [{ ...point, remove: 'yes' }, /remove is not a flag/],
    [[], /from 1 to 100 points/],
    [Array(101).fill(point), /from 1 to 100 points/],
    [[point, { ...point, remove: true }], /nothing selected/],
  ]) {
    await assert.rejects(lab.shapeFromTexture(picture, { mask }), { code: 'option', message });
  }
});

test('the largest image in colour is divided and clicked within the 512 MB allowed', async () => {
  const fresh = await createLab({ threads: 1 });
  after(() => fresh.dispose());
  const picture = halves(2048, 1024);
  assert.equal((await fresh.segmentTexture(picture)).regionCount, 2);
  const { mask } = await fresh.shapeFromTexture(picture, { mask: { x: 500, y: 500 } });
  assert.ok(Math.abs(share(mask) - 0.5) < 0.02);
  assert.ok(fresh.memoryBytes < 512 * 2 ** 20, `${fresh.memoryBytes} bytes`);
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
