// Reruns the papers' claims with the library in dist/, stores the table for the site, and writes
// docs/reproductions.md. Run `npm run build` before it, and again after it.
//
//   npm run reproductions                 every paper
//   npm run reproductions -- lee          only those named
//   npm run reproductions -- --accept     even if a verdict falls or a claim goes

import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createLab } from 'cortexture';
import { DOCS, losses, markdown, PAPERS, readStored, rounded, STORED } from './lib/claims.mjs';
import { stop } from './lib/run.mjs';

const { values, positionals } = parseArgs({
  options: { accept: { type: 'boolean', default: false } },
  allowPositionals: true,
});
const names = PAPERS.map(({ paper }) => paper);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) stop(`There is no paper called ${unknown}. The papers are: ${names.join(', ')}.`);

const [lab, before, table, lost] = [await createLab({ threads: 1 }), readStored(), [], []];
for (const about of PAPERS) {
  const { paper } = about;
  const stored = before.find((one) => one.paper === paper)?.rows ?? [];
  let rows = stored;
  if (positionals.length === 0 || positionals.includes(paper)) {
    const start = performance.now();
    rows = rounded(await lab.reproductions({ paper }));
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    console.log(`${about.title}: ${rows.length} claims in ${seconds} s`);
  }
  lost.push(...losses(stored, rows).map((loss) => `${about.title}, ${loss}`));
  table.push({ ...about, rows });
}
await lab.dispose();

for (const loss of lost) console.log(loss);
if (lost.length > 0 && !values.accept) {
  stop('Nothing was written. Mend the model, or run this again with `-- --accept`.');
}
writeFileSync(STORED, `${JSON.stringify(table, null, 1)}\n`);
writeFileSync(DOCS, markdown(table));
