import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const dent = await lab.stereoScene({ shape: 'wavy', relief: 'dent', noise: 0.02, seed: 7001 });
const { left, right, mask } = dent;
const score = async ({ depth }, truth = dent) =>
  (await lab.compareDepth(truth.depth, depth, { mask: truth.mask })).correlation;

test('two eyes see a dent, by each disparity cue, and one eye sees a bump', async () => {
  const both = await lab.shapeFromStereo(left, right, { mask });
  for (const surface of [both, both.cues.orientation, both.cues.position]) {
    assert.ok((await score(surface)) > 0.99);
  }
  assert.ok(both.reversed && both.alignment.matched);
  assert.equal(both.alignment.right, null);
  assert.match(both.notes.join(), /swapped/);
  const centre = 150 * 300 + 150;
  const weights = Object.values(both.cues).map(({ weight }) => weight.data[centre]);
  assert.ok(Math.abs(weights[0] + weights[1] + weights[2] - 1) < 1e-4);

  const one = await lab.shapeFromStereo(left, right, { mask, cues: ['texture'] });
  assert.ok((await score(one)) < -0.9);
  assert.deepEqual(Object.keys(one.cues), ['texture']);
  assert.deepEqual([one.alignment, one.orientationDisparity, one.reversed], [null, null, false]);
});

test('the map and the units at a place give the orientation disparity of Eq 2.1', async () => {
  for (const [relief, slant] of [
    ['bump', 60],
    ['dent', -60],
  ]) {
    const plane = await lab.stereoScene({ shape: 'plane', slant: 60, fieldOfView: 0, relief });
    const expected = await lab.orientationDisparity({ slant, tilt: 90, spin: 90 });
    const at = { x: 150, y: 150 };
    const tuning = await lab.placeTuning(plane.left, plane.right, { at });
    const peak = tuning.disparities[tuning.responses.indexOf(Math.max(...tuning.responses))];
    const found = await lab.shapeFromStereo(plane.left, plane.right, { cues: ['orientation'] });
    assert.ok(Math.abs(peak - expected) < 2, `${peak} against ${expected}`);
    assert.ok(Math.abs(tuning.estimate - expected) < 1);
    assert.ok(Math.abs(found.orientationDisparity.data[at.y * 300 + at.x] - expected) < 1);
    assert.ok(Math.abs(found.slant - 60) < 1 && Math.abs(plane.slant - 60) < 0.1);
  }
});

test('our regions part several objects, and only position disparity places them', async () => {
  const scene = await lab.stereoScene({ shape: 'objects', noise: 0.02, seed: 7001 });
  const run = (cues) => lab.shapeFromStereo(scene.left, scene.right, { mask: 'auto', cues });
  const found = await run();
  assert.equal(found.distances.length, 3);
  for (const [index, distance] of found.distances.entries()) {
    const own = scene.depth.data.filter(
      (_, at) => found.labels.data[at] === index + 1 && scene.mask.data[at],
    );
    const truth = own.reduce((sum, depth) => sum + depth) / own.length;
    assert.ok(Math.abs(distance - truth) < 4, `${distance} against ${truth}`);
  }
  const data = scene.mask.data.map((inside, at) => inside * found.mask.data[at]);
  const truth = { depth: scene.depth, mask: { ...scene.mask, data } };
  assert.ok((await score(found, truth)) > 0.98);
  assert.ok((await score(await run(['texture', 'orientation']), truth)) < 0.6);
});

test('what is no pair, cue or place is refused with its cure', async () => {
  const small = (await lab.scene({ size: 64 })).image;
  for (const [call, code, message] of [
    [() => lab.shapeFromStereo(left, small), 'input', /300 × 300 px, but the right is 64 × 64/],
    [() => lab.shapeFromStereo(left), 'input', /right image/],
    [() => lab.shapeFromStereo(left, right, { mask: small }), 'input', /mask is 64 × 64/],
    [() => lab.shapeFromStereo(left, right, { cues: [] }), 'option', /at least one/],
    [() => lab.shapeFromStereo(left, right, { cues: ['shading'] }), 'option', /"position"/],
    [() => lab.shapeFromStereo(left, right, { cues: 'texture' }), 'option', /a list/],
    [() => lab.shapeFromStereo(left, right, { distanceCm: 0 }), 'option', /distanceCm/],
    [() => lab.placeTuning(left, right), 'option', /at is not a point/],
    [() => lab.placeTuning(left, right, { at: { x: 301, y: 0 } }), 'option', /within/],
    [() => lab.stereoScene({ relief: 'hole' }), 'option', /"dent"/],
  ]) {
    await assert.rejects(call, { code, message });
  }
});
