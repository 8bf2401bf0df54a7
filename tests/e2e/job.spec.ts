/** How a job orders requests. These need no browser. */

import { expect, test } from '@playwright/test';
import { Job } from '../../www/element/job.ts';

const tick = () => new Promise((resolve) => setTimeout(resolve, 5));

/** A job whose requests end when the test says so. */
function harness(patienceMs) {
  const job = new Job({ lab: async () => ({}), refresh() {} }, patienceMs);
  const started = [];
  const ask = (input) =>
    job.run([{ input }], ({ run }) => {
      return new Promise((resolve, reject) => {
        run.signal.addEventListener('abort', () => reject(run.signal.reason));
        started.push({ input, signal: run.signal, finish: () => resolve(input), reject });
      });
    });
  return { job, started, ask };
}

test('requests made during a run are skipped, all but the newest @once', async () => {
  const { job, started, ask } = harness(1e6);
  for (const input of [1, 2, 3, 3]) ask(input);
  await tick();
  started[0].finish();
  await tick();
  expect(job.value).toBe(1);
  started[1].finish();
  await tick();
  ask(3);
  expect([job.value, job.busy, started.map(({ input }) => input)]).toEqual([3, false, [1, 3]]);
});

test('a run that has outlasted the patience is aborted by a new request @once', async () => {
  const { job, started, ask } = harness(0);
  ask(1);
  await tick();
  expect(started[0].signal.aborted).toBe(false);
  ask(2);
  await tick();
  expect([started[0].signal.aborted, started[1].input, job.error]).toEqual([true, 2, undefined]);
});

test('an error keeps the last value, until a new request clears it @once', async () => {
  const { job, started, ask } = harness(1e6);
  ask(1);
  await tick();
  started[0].finish();
  ask(2);
  await tick();
  started[1].reject('refused');
  await tick();
  expect([job.value, job.error]).toEqual([1, 'refused']);
  ask(1);
  expect(job.error).toBeUndefined();
});
