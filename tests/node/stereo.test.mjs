// The stereo methods as JavaScript sees them. tests/stereo checks the science.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const peakOf = (values) => values.indexOf(Math.max(...values));

test('the geometry gives the paper’s values, and stays finite edge on', async () => {
  assert.equal((await lab.orientationDisparity()).toFixed(1), '12.8');
  assert.equal((await lab.stereoGeometry()).fusionLimit.toFixed(1), '82.6');
  const { disparity } = await lab.disparityCurves({ slants: [70, 85], spins: [0, 90] });
  assert.deepEqual(
    disparity.map((curve) => curve[1].toFixed(1)),
    ['20.2', '73.1'],
  );
  const edgeOn = await lab.stereoGeometry({ slant: 90, interpupillaryCm: 0 });
  assert.ok(Object.values(edgeOn).every(Number.isFinite));
  await assert.rejects(lab.orientationDisparity({ distanceCm: 0 }), /distanceCm cannot be 0/);
});

test('the survey gives the figures in the docs', async () => {
  const { left, mean, deviation, shareUnderOneDegree } = await lab.disparitySurvey();
  assert.equal(left.length, 250_000);
  assert.deepEqual(
    [mean.toFixed(1), deviation.toFixed(1), shareUnderOneDegree.toFixed(2)],
    ['3.1', '4.3', '0.37'],
  );
});

test('a pair excites the unit that is tuned to it, and gives its slant back', async () => {
  const { left, right } = await lab.stereoPair({
    texture: 'grating',
    slant: 70,
    width: 40,
    height: 50,
  });
  const { binocular } = await lab.populationResponse(left, right, { fano: 0 });
  const best = peakOf(binocular.low);
  const unit = { left: binocular.left[best], right: binocular.right[best] };
  assert.deepEqual(unit, { left: 100, right: 80 });
  const { slants, bySlant } = await lab.unitTuning({ ...unit, texture: 'grating' });
  assert.equal(slants[peakOf(bySlant)], 70);
  const { slant, deviation } = await lab.estimateSlant(left, right, { texture: 'grating' });
  assert.ok(Math.abs(slant - 70) < 3 * deviation && deviation < 1, `${slant} ± ${deviation}`);
});

test('a slant is declined if the texture is not the one named', async () => {
  const { left, right } = await lab.stereoPair({ texture: 'broadband', slant: 40 });
  const sound = await lab.estimateSlant(left, right, { texture: 'broadband' });
  const unsound = await lab.estimateSlant(left, right, { texture: 'grating' });
  assert.deepEqual([sound.declined, unsound.declined, unsound.interval], [false, true, [-90, 90]]);
  assert.ok(unsound.misfit > 2 * sound.misfit);
});

test('training reports its progress, and can be cancelled part way', async () => {
  const stop = new AbortController();
  const onProgress = (fraction) => fraction > 0 && stop.abort();
  const study = lab.fisherInformation({ method: 'trained', signal: stop.signal, onProgress });
  await assert.rejects(study, { name: 'AbortError' });
  const { disparity, deviation } = await lab.fisherInformation({ slants: [80] });
  assert.ok(Math.abs(deviation.disparity[0] * Math.sqrt(disparity[0]) - 1) < 1e-12);
});
