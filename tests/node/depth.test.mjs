import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const scene = await lab.scene({ shape: 'wavy', seed: 7001 });

test('a scene is recovered under its own mask and under the automatic one', async () => {
  for (const mask of [scene.mask, 'auto']) {
    const { depth, modules, orientations } = await lab.shapeFromTexture(scene.image, { mask });
    const { correlation } = await lab.compareDepth(scene.depth, depth, { mask: scene.mask });
    assert.ok(correlation > 0.9, `r is ${correlation}`);
    assert.equal(modules, undefined);
    assert.equal(orientations.planes.length, orientations.angles.length);
  }
});

test('a plane is read with its pose, which turns it to the front', async () => {
  const floor = await lab.scene({ shape: 'plane', slant: 35, fieldOfView: 50, seed: 7001 });
  const { reading } = await lab.shapeFromTexture(floor.image);
  assert.equal(reading.surface, 'plane');
  assert.ok(Math.abs(reading.plane.slant - 35) < 6 && Math.abs(reading.plane.tilt - 90) < 5);

  const colour = new Uint8ClampedArray(4 * floor.image.data.length).map((_, at) => 60 * (at % 4));
  const front = await lab.frontView({ ...floor.image, colour }, reading.plane);
  const middle = 4 * (front.width * (front.height >> 1) + (front.width >> 1));
  assert.deepEqual([...front.colour.slice(middle, middle + 4)], [0, 60, 120, 255]);
  const shown = (row) =>
    front.mask.data.subarray(row * front.width, (row + 1) * front.width).reduce((a, b) => a + b);
  assert.ok(shown(10) > 1.5 * shown(front.height - 10), 'the far edge is the wider');
  await assert.rejects(lab.frontView({ ...floor.image, colour: colour.slice(4) }), /colour has/);
});

test('the cascade reads the shape through its slant gate, in cycles of feedback', async () => {
  const ball = await lab.scene({ shape: 'hemisphere', seed: 7001 });
  const correlation = async (options) => {
    const { depth } = await lab.shapeFromTexture(ball.image, { readout: 'cascade', ...options });
    return (await lab.compareDepth(ball.depth, depth)).correlation;
  };
  assert.ok((await correlation({ feedback: false })) < -0.5);
  assert.ok((await correlation({ cycles: 1 })) > 0.9);
  assert.ok((await correlation({ slantGate: false })) < 0.9);
  assert.ok((await correlation({})) > 0.98);
});

test('channels come on request, with a field for each', async () => {
  const { modules } = await lab.shapeFromTexture(scene.image, { channels: true });
  assert.deepEqual(
    modules.map(({ channels, fields }) => [channels.length, fields.length]),
    [40, 40, 40, 16].map((count) => [count, count]),
  );
});

test('without a truth, a comparison gives only the section', async () => {
  const ends = { from: { x: 20, y: 150 }, to: { x: 120, y: 150 } };
  const { recovered, ...rest } = await lab.compareDepth(null, scene.depth, ends);
  assert.equal(recovered.length, 101);
  assert.deepEqual(rest, { error: null, correlation: null, sectionError: null, truth: null });
});

test('bad options are refused by name', async () => {
  for (const [options, message] of [
    [{ mask: 'automatic' }, /mask cannot be "automatic"/],
    [{ flips: [{ x: 3 }] }, /flips is not a point/],
    [{ flips: 'middle' }, /flips must be a list/],
    [{ channels: 1 }, /channels/],
    [{ slantGate: 'off' }, /slantGate/],
    [{ readOut: 'cascade' }, /no option "readOut"/],
  ]) {
    await assert.rejects(lab.shapeFromTexture(scene.image, options), { code: 'option', message });
  }
  await assert.rejects(lab.compareDepth(null, scene.depth, { start: 1 }), /no option "start"/);
});
