// Lesions and stages as JavaScript sees them. tests/lesions.rs checks what each lesion does.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const { image } = await lab.mosaic({ seed: 7 });
const { left, right } = await lab.stereoPair({ slant: 70 });

const CALLS = [
  [(more) => lab.shapeFromTexture(image, { readout: 'cascade', ...more }), { grouping: true }],
  [(more) => lab.textureBoundaries(image, more), { simple: true }],
  [(more) => lab.segmentTexture(image, more), { surface: true }],
  [(more) => lab.estimateSlant(left, right, more), { binocular: true }],
];

test('a lesion lasts for its own call, and an empty one changes nothing', async () => {
  for (const [call, lesion] of CALLS) {
    const intact = await call();
    assert.match((await call({ lesion })).notes.join(), /No signal/);
    assert.deepEqual(await call(), intact);
    assert.deepEqual(await call({ lesion: { orientations: [], scales: [] } }), intact);
  }
});

test('a bad lesion is refused, with what it could be', async () => {
  for (const [call] of CALLS) {
    await assert.rejects(call({ lesion: { cortex: true } }), /lesion.*"cortex".*orientations/);
    await assert.rejects(call({ lesion: { scales: [9] } }), /lesion.*scales.*from 1 to \d/);
    await assert.rejects(call({ lesion: 'all' }), { code: 'option' });
  }
  await assert.rejects(lab.textureBoundaries(image, { stages: 1 }), /stages is not a flag/);
});

test('asking for the stages changes no result', async () => {
  for (const [call, count] of [
    [CALLS[1][0], 32],
    [CALLS[2][0], 24],
  ]) {
    const { stages, ...rest } = await call({ stages: true });
    assert.equal(stages.simple.length, count);
    assert.deepEqual(rest, await call());
  }
});

test('boundaries are compared with a reference, which must be of their size', async () => {
  const column = (x, width = 40) => ({
    width,
    height: 32,
    data: new Float32Array(32 * width).map((_, at) => Number(at % width === x)),
  });
  const near = await lab.compareBoundaries(column(10), column(12));
  assert.deepEqual(near, { precision: 1, recall: 1, f: 1, found: 32, reference: 32 });
  assert.equal((await lab.compareBoundaries(column(10), column(30))).f, 0);
  await assert.rejects(lab.compareBoundaries(column(10), column(10, 50)), /50 × 32.*40 × 32/);
});
