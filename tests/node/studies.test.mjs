// Reruns every claim of the papers, and holds it to the stored table.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { createLab } from 'cortexture';
import { DOCS, losses, markdown, PAPERS, readStored, rounded } from '../../scripts/lib/claims.mjs';

const STALE = 'The stored table is stale. Run `npm run reproductions`.';

const lab = await createLab({ threads: 1 });
after(() => lab.dispose());

const table = readStored();

const admits = ({ least = -Infinity, most = Infinity }, value) => value >= least && value <= most;

for (const { paper, title, rows: stored } of table) {
  test(`the claims of ${title}`, async (t) => {
    const fractions = [];
    const rows = await lab.reproductions({ paper, onProgress: (done) => fractions.push(done) });

    await t.test('each has its texts, and either checks or a reason', () => {
      assert.ok(rows.length > 0);
      for (const { figure, claim, published, found, control, note, link, checks } of rows) {
        assert.ok(figure && claim && published && link.startsWith('#view='), claim);
        assert.ok(checks.length > 0 ? found && control : note, claim);
      }
    });

    await t.test('every value is finite, and no control passes', () => {
      for (const { measure, found, control, without, bound, loose } of rows.flatMap(
        (r) => r.checks,
      )) {
        assert.ok([found, control.value, without?.value ?? 0].every(Number.isFinite), measure);
        const passes = [bound, loose ?? bound].some((one) => admits(one, control.value));
        assert.ok(!passes, `${measure}: ${control.name} gives ${control.value}`);
      }
    });

    await t.test('the verdicts are the expected ones', () => {
      assert.deepEqual(losses(stored, rows), []);
    });

    await t.test('the values are the stored ones', () => {
      assert.equal(rows.length, stored.length, STALE);
      for (const [at, row] of rounded(rows).entries()) {
        assert.deepEqual(row, stored[at], `${STALE} ${row.figure} now has ${row.found}`);
      }
    });

    await t.test('progress rises', () => {
      assert.ok(fractions.length > 1 && fractions[0] === 0 && fractions.at(-1) < 1);
      assert.ok(fractions.every((done, at) => at === 0 || done > fractions[at - 1]));
    });
  });
}

test('the stored table covers every paper, and the docs are made from it', () => {
  const abouts = table.map(({ rows: _, ...about }) => about);
  assert.deepEqual(abouts, PAPERS, STALE);
  assert.ok(readFileSync(DOCS, 'utf8') === markdown(table), STALE);
});

test('a verdict that falls and a claim that goes are losses, and a gain is not', () => {
  const row = (claim, verdict) => ({ figure: 'Fig 1', claim, verdict });
  const before = [row('a', 'yes'), row('b', 'no'), row('c', 'partly')];
  assert.deepEqual(losses(before, [row('a', 'partly'), row('c', 'yes')]), [
    'Fig 1: “a” was yes, and is partly',
    'Fig 1: “b” was no, and is gone',
  ]);
});

test('a wrong or missing paper is refused with the names', async () => {
  for (const options of [undefined, null, 'lee', {}, { paper: 'Lee' }, { paper: 3 }]) {
    await assert.rejects(lab.reproductions(options), { code: 'option', message: /malik-perona/ });
  }
  const unknown = lab.reproductions({ paper: 'lee', seed: 1 });
  await assert.rejects(unknown, { code: 'option', message: /no option "seed"/ });
});

test('a run can be cancelled, and the lab goes on', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const onProgress = () => controller.abort();
  const run = lab.reproductions({ paper: 'gomez-neumann', signal, onProgress });
  await assert.rejects(run, { name: 'AbortError' });
  assert.equal((await lab.scene({ size: 64 })).image.width, 64);
});
