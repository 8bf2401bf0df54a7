// The lab's queue, workers and errors, on one thread and on a pool.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { isDeepStrictEqual, promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { createLab, LabError } from 'cortexture';

/** Runs for minutes unless it is stopped. */
const ENDLESS = { method: 'trained', slants: Array.from({ length: 300 }, (_, i) => i / 5) };

const failsWith = (code, cause) => (error) => {
  assert.ok(error instanceof LabError, String(error));
  assert.equal(error.code, code);
  assert.match(error.message, cause);
  return true;
};

for (const threads of [1, 2]) {
  describe(`a lab on ${threads} thread(s)`, () => {
    let lab;
    let image;
    before(async () => {
      lab = await createLab({ threads });
      ({ image } = await lab.texturePair());
    });
    after(() => lab.dispose());

    const stillWorks = async () => {
      assert.ok((await lab.textureBoundaries(image)).salience > 0);
      assert.equal(lab.threads, threads);
    };

    /** Starts an endless call, and resolves once it is running. */
    const occupy = (options) =>
      new Promise((resolve, reject) => {
        const call = lab.fisherInformation({
          ...ENDLESS,
          ...options,
          onProgress: () => resolve({ call }),
        });
        call.catch(reject);
      });

    test('answers in order, and goes on after a refusal', async () => {
      const order = [];
      await Promise.all([
        lab.mosaic().then(() => order.push('slow')),
        lab.orientationDisparity({ slant: 200 }).catch(() => order.push('refused')),
        lab.orientationDisparity().then(() => order.push('quick')),
      ]);
      assert.deepEqual(order, ['slow', 'refused', 'quick']);
    });

    test("leaves the caller's arrays intact, and reads them at the call", async () => {
      const own = { ...image, data: image.data.slice() };
      const expected = await lab.textureBoundaries(own);
      assert.deepEqual(own.data, image.data);
      const [ahead, waiting] = [lab.mosaic(), lab.textureBoundaries(own)];
      await new Promise(setImmediate);
      own.data.fill(0);
      await ahead;
      assert.deepEqual((await waiting).gradient, expected.gradient);
    });

    test('reads only the part of a buffer that a plane views, whatever came before', async () => {
      const expected = await lab.textureBoundaries(image);
      const larger = new Float32Array(image.data.length + 8).fill(Number.NaN);
      larger.set(image.data, 4);
      const other = await lab.textureBoundaries({ ...image, data: image.data.toReversed() });
      const viewed = await lab.textureBoundaries({ ...image, data: larger.subarray(4, -4) });
      assert.notDeepEqual(other.gradient, expected.gradient);
      assert.deepEqual(viewed.gradient, expected.gradient);
    });

    test('tells of every stage before it answers, however quick they are', async () => {
      const stages = [];
      const small = await lab.scene({ size: 96 });
      await lab.shapeFromTexture(small.image, { wavelength: 3 });
      await lab.shapeFromTexture(small.image, { onProgress: (_, { stage }) => stages.push(stage) });
      assert.deepEqual([stages[0], stages.at(-1)], ['scale', 'maps']);
      assert.equal(stages.filter((stage) => stage === 'module I').length, 4);
    });

    test('reports progress that never goes back', async () => {
      const fractions = [];
      await lab.segmentTexture(image, { onProgress: (fraction) => fractions.push(fraction) });
      assert.ok(fractions.length > 1 && fractions[0] >= 0 && fractions.at(-1) <= 1);
      assert.deepEqual(
        fractions,
        fractions.toSorted((a, b) => a - b),
      );
    });

    test('never starts a call that was aborted while it waited', async (t) => {
      const posted = t.mock.method(Worker.prototype, 'postMessage');
      const controller = new AbortController();
      const ahead = lab.mosaic();
      const dropped = lab.scene({ signal: controller.signal });
      controller.abort(new Error('superseded'));
      await assert.rejects(dropped, /superseded/);
      await assert.rejects(lab.scene({ signal: controller.signal }), /superseded/);
      await Promise.all([ahead, lab.orientationDisparity()]);
      const names = posted.mock.calls.map((call) => call.arguments[0].name);
      assert.deepEqual(names, ['mosaic', 'orientationDisparity']);
    });

    test('keeps its worker when an aborted call ends within the grace', async (t) => {
      t.mock.timers.enable({ apis: ['setTimeout'] });
      const ended = t.mock.method(Worker.prototype, 'terminate');
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      await assert.rejects(lab.segmentTexture(image, options), { name: 'AbortError' });
      await stillWorks();
      t.mock.timers.tick(60_000);
      assert.equal(ended.mock.callCount(), 0);
    });

    test('replaces its worker when an aborted call runs on', async () => {
      const controller = new AbortController();
      const { call } = await occupy({ signal: controller.signal });
      controller.abort();
      await assert.rejects(call, { name: 'AbortError' });
      await stillWorks();
    });

    test('lets Node exit when it is idle, and not before', async () => {
      const script = `const lab = await (await import('cortexture')).createLab({ threads: ${threads} });
        lab.orientationDisparity({ slant: 0 }).then(() => console.log('answered'));`;
      const args = ['--input-type=module', '-e', script];
      const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 60_000 });
      assert.equal(stdout, 'answered\n');
    });

    test('rejects running, waiting and later calls once disposed of', async () => {
      const { call } = await occupy();
      const calls = [call, lab.scene(), lab.decode(Uint8Array.of(1))];
      const refused = calls.map((each) => assert.rejects(each, failsWith('disposed', /another/)));
      await lab.dispose();
      await Promise.all(refused);
      await assert.rejects(lab.scene(), failsWith('disposed', /another/));
    });
  });
}

/** Makes the worker panic at each of the next so many calls. */
function rehearsePanics(t, count) {
  const { postMessage } = Worker.prototype;
  let left = count;
  t.mock.method(Worker.prototype, 'postMessage', function (request, transfer) {
    const panics = request.kind === 'call' && left-- > 0;
    postMessage.call(this, panics ? { ...request, name: 'rehearsePanic' } : request, transfer);
  });
}

async function labFor(t, threads) {
  const lab = await createLab({ threads });
  t.after(() => lab.dispose());
  return lab;
}

for (const threads of [1, 2]) {
  test(`a call that always panics is reported by its text, from ${threads} thread(s)`, async (t) => {
    const lab = await labFor(t, threads);
    rehearsePanics(t, threads);
    await assert.rejects(lab.scene(), failsWith('crash', /a rehearsal/));
    assert.equal((await lab.scene({ size: 96 })).image.width, 96);
  });
}

test('a worker that dies is reported, and the call behind it answered', async (t) => {
  const lab = await labFor(t, 1);
  const posted = t.mock.method(Worker.prototype, 'postMessage');
  const onProgress = () => posted.mock.calls[0].this.terminate();
  const [call, behind] = [
    lab.fisherInformation({ ...ENDLESS, onProgress }),
    lab.scene({ size: 96 }),
  ];
  await assert.rejects(call, failsWith('crash', /worker ended/));
  assert.equal((await behind).image.width, 96);
});

test('after a threaded crash, the call reruns on the single build, and stays there', async (t) => {
  const lab = await labFor(t, 2);
  const { image } = await lab.texturePair();
  const expected = await lab.textureBoundaries(image);
  rehearsePanics(t, 1);
  const { mock } = Worker.prototype.postMessage;
  assert.ok(isDeepStrictEqual(await lab.textureBoundaries(image), expected));
  mock.calls.at(-1).this.emit('exit');
  await lab.scene({ size: 96 });
  const started = mock.calls.flatMap(({ arguments: [{ build }] }) => build ?? []);
  assert.deepEqual([started, lab.threads], [['single', 'single'], 1]);
});

test('progress does not go back when a call reruns', async (t) => {
  const lab = await labFor(t, 2);
  const posted = t.mock.method(Worker.prototype, 'postMessage');
  const fractions = [];
  const onProgress = (fraction) => {
    if (fractions.push(fraction) === 3)
      posted.mock.calls[0].this.emit('error', new Error('a trap'));
  };
  await lab.segmentTexture((await lab.texturePair()).image, { onProgress });
  assert.equal(lab.threads, 1);
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
});

test('createLab takes the folder of the modules, or each of them', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'cortexture '));
  t.after(() => rmSync(folder, { recursive: true }));
  const missing = failsWith('startup', /single\.wasm cannot be read.*modules/);
  await assert.rejects(createLab({ modules: folder }), missing);
  cpSync('dist/lib/single.wasm', join(folder, 'single.wasm'));
  for (const modules of [folder, { single: join(folder, 'single.wasm') }]) {
    const lab = await createLab({ threads: 1, modules });
    assert.equal((await lab.scene({ size: 96 })).image.width, 96);
    await lab.dispose();
  }
  const another = { threads: 1, modules: { single: 'dist/lib/formats.wasm' } };
  await assert.rejects(createLab(another), failsWith('startup', /another version/));
  for (const modules of [3, { singel: folder }, { single: 3 }]) {
    await assert.rejects(createLab({ modules }), failsWith('option', /modules cannot be read/));
  }
});

test('both builds give the same bits, on any number of threads', async () => {
  const results = [];
  for (const threads of [1, 2, 3]) {
    const lab = await createLab({ threads });
    assert.equal(lab.threads, threads);
    const [scene, mosaic] = [await lab.scene({ size: 160 }), await lab.mosaic()];
    const pair = await lab.stereoScene({ size: 160 });
    results.push({
      scene,
      mosaic,
      refined: await lab.shapeFromTexture(scene.image, { mask: 'auto' }),
      cascade: await lab.shapeFromTexture(scene.image, { mask: scene.mask, readout: 'cascade' }),
      eyes: await lab.shapeFromStereo(pair.left, pair.right, { mask: pair.mask }),
      boundaries: await lab.textureBoundaries(mosaic.image),
      regions: await lab.segmentTexture(mosaic.image),
      exact: await lab.fisherInformation({ slants: [0, 50] }),
      trained: await lab.fisherInformation({ slants: [50], method: 'trained', samples: 1000 }),
    });
    await lab.dispose();
  }
  const [single, ...pooled] = results;
  for (const [name, expected] of Object.entries(single)) {
    // Not deepEqual, whose report of a difference between large arrays takes minutes.
    for (const other of pooled) assert.ok(isDeepStrictEqual(other[name], expected), name);
  }
});

test('bad arguments are named', async () => {
  await assert.rejects(createLab({ threads: 0 }), failsWith('option', /threads cannot be 0/));
  await assert.rejects(createLab({ thread: 2 }), failsWith('option', /"thread"/));
  const lab = await createLab({ threads: 1 });
  const image = { width: 40, height: 40, data: new Float32Array(1600) };
  for (const [call, code, cause] of [
    [() => lab.textureBoundaries('photo.jpg'), 'input', /call decode first/],
    [() => lab.textureBoundaries({ ...image, data: [0] }), 'input', /Float32Array/],
    [() => lab.textureBoundaries({ ...image, width: 41 }), 'input', /1600 values/],
    [() => lab.textureBoundaries(image, { sigmas: 1 }), 'option', /"sigmas"/],
    [() => lab.textureBoundaries(image, { sigma: () => 1 }), 'option', /plain data/],
    [() => lab.textureBoundaries(image, { signal: true }), 'option', /AbortSignal/],
    [() => lab.textureBoundaries(image, { onProgress: 1 }), 'option', /function/],
    [() => lab.textureBoundaries(image, 12), 'option', /Give an object/],
  ]) {
    await assert.rejects(call, failsWith(code, cause));
  }
  const data = Uint8ClampedArray.of(255, 0, 0, 255, 0, 0, 0, 0);
  assert.deepEqual(
    (await lab.toPlane({ width: 2, height: 1, data })).data,
    Float32Array.of(0.2126, 1),
  );
  await lab.dispose();
});
