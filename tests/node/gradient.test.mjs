import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

test('boundaries are the ridges above the threshold, and each names its channel', async () => {
  const { image } = await lab.texturePair({ left: 'brightBar', right: 'darkBar' });
  const found = await lab.textureBoundaries(image, { threshold: 10 });
  assert.ok(found.central && found.boundaries.data.some((value) => value > 0));
  assert.deepEqual(
    found.boundaries.data,
    found.ridges.data.map((value) => (value > 10 ? value : 0)),
  );
  const winner = found.channel.data[64 * 128 + 64];
  const { field, response } = await lab.textureChannel(image, winner);
  const sign = found.channels[winner].polarity === 'on' ? 1 : -1;
  const [onBright, onDark] = [32, 96].map((x) => response.data[64 * 128 + x]);
  assert.equal(field.data[(field.data.length - 1) / 2], sign);
  assert.ok(sign * (onBright - onDark) > 10);
});

test('the salience table holds the published figures beside every model', async () => {
  const { pairs, models } = await lab.salienceTable({ instances: 1, stimulus: { size: 64 } });
  assert.deepEqual(Object.keys(models), ['A', 'B', 'C', 'D']);
  assert.deepEqual([pairs.length, pairs[1].kroese, pairs[1].kroeseRank], [10, 88.1, 2]);
  assert.deepEqual(
    [models.B.predictions[0].published, models.B.predictions[3].published],
    [450, null],
  );
});

test('the largest image needs less than half of the 512 MB allowed', async () => {
  const [width, height] = [2048, 1024];
  const data = Float32Array.from({ length: width * height }, (_, at) =>
    at % width < width / 2 ? (at % 6) / 5 : 0.5,
  );
  const { central } = await lab.textureBoundaries({ width, height, data });
  assert.ok(central);
  assert.ok(lab.memoryBytes < 256 * 2 ** 20, `${lab.memoryBytes} bytes`);
});

test('each channel gives its true peak, and another first stage its own channels', async () => {
  const { image } = await lab.texturePair({ left: 'edge', right: 'mirrorEdge' });
  const usual = await lab.textureBoundaries(image);
  const finest = usual.channels.filter(({ cyclesPerDegree }) => cyclesPerDegree === 14);
  for (const { peakCyclesPerDegree: peak } of finest) assert.ok(peak > 5 && peak < 10.5, `${peak}`);
  const odd = await lab.textureBoundaries(image, { firstStage: 'withOdd' });
  assert.deepEqual([usual.channels.length, odd.channels.length], [192, 336]);
  const winner = odd.channel.data[64 * 128 + 64];
  assert.deepEqual(
    [odd.channels[winner].symmetry, odd.channels[winner].orientationDeg],
    ['odd', 90],
  );
  const { field } = await lab.textureChannel(image, winner, { firstStage: 'withOdd' });
  const middle = (field.data.length - 1) / 2;
  assert.ok(field.data[middle - 1] * field.data[middle + 1] < 0);
  assert.deepEqual((await lab.textureBoundaries(image)).gradient, usual.gradient);
  await assert.rejects(lab.textureBoundaries(image, { firstStage: 'odd' }), /"oddOnly"/);
});

test('figure and ground are exchanged, drawings included', async () => {
  const plus = [-1, 0, 1, 0, 0, -1, 0, 1];
  const stimulus = { left: 'drawn', leftStrokes: plus, right: 'L' };
  const drawn = await lab.figureAndGround({ instances: 1, stimulus });
  const usual = await lab.figureAndGround({ instances: 1 });
  assert.ok(usual.patches[0].ground < 0.8 * usual.patches[1].ground);
  for (const at of [0, 1]) {
    assert.ok(Math.abs(drawn.patches[at].ground - usual.patches[1 - at].ground) < 0.01);
  }
  await assert.rejects(lab.figureAndGround({ instances: 0 }), /instances/);
});
