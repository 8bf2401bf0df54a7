/** Malik & Perona's Tables 3 to 5, as the model gives them now. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { PairPrediction, SalienceTable, Scatter } from '../../lab/index.ts';
import type { Cell } from '../../ui/format.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose, variable } from '../../ui/prose.ts';
import { csvButton, table } from '../../ui/table.ts';
import type { Analysis } from './analysis.ts';

const SALIENCE = { label: 'Salience', unit: 'levels/px' };

function rho(correlation: number | null): string {
  return correlation?.toFixed(2).replace('-', '−') ?? '–';
}

function unbroken(label: string): string {
  return label.replace(' ', '\u00a0');
}

function bars(name: string, scatters: readonly Scatter[], colour: Series['colour']): Series {
  const [y, error] = [scatters.map(({ mean }) => mean), scatters.map(({ deviation }) => deviation)];
  return { name, kind: 'bars', x: scatters.map((_, at) => at), y, error, colour };
}

function withCsv(label: string, rows: Cell[][], forFile = rows): Content {
  return html`${table(label, rows)}${csvButton(label, forFile)}`;
}

function saliences({ pairs, models }: SalienceTable): Content {
  const columns = Object.entries(models);
  const human = pairs.map(({ label, kroese, gurnseyBrowse }) => [
    unbroken(label),
    kroese ?? Number.NaN,
    gurnseyBrowse ? [...new Set(gurnseyBrowse)].join('–') : Number.NaN,
  ]);
  const rows = (titles: string[], cells: (prediction: PairPrediction) => Cell[]): Cell[][] => [
    [
      ...['Pair', 'Kröse', 'Gurnsey & Browse'],
      ...columns.flatMap(([name]) => titles.map((title) => `Model ${name}${title}`)),
    ],
    ...human.map((row, at) => [
      ...row,
      ...columns.flatMap(([, { predictions }]) => cells(predictions[at])),
    ]),
  ];
  const shown = rows([''], ({ mean, found, published }) => [
    `${mean.toFixed(2)}${found < 0.5 ? '*' : ''}${published === null ? '' : `\u00a0(${published})`}`,
  ]);
  const titles = ['', ' SD', ' share central', ' control', ' control SD', ' in the paper'];
  const full = rows(titles, ({ mean, deviation, found, control, published }) => [
    ...[mean, deviation, found, control.mean, control.deviation],
    published ?? Number.NaN,
  ]);
  return withCsv('Salience under each model of inhibition', shown, full);
}

function rankings({ pairs, models }: SalienceTable): Content {
  const ordered = (ranks: (number | null)[]): string[] =>
    pairs
      .flatMap(({ label }, at) => (ranks[at] === null ? [] : { label, rank: ranks[at] }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ label }) => unbroken(label));
  const columns = Object.values(models);
  const orders = columns.map(({ predictions }) => ordered(predictions.map(({ rank }) => rank)));
  return withCsv('The pairs from easiest to hardest', [
    ['Rank', 'Kröse', ...Object.keys(models)],
    ...ordered(pairs.map(({ kroeseRank }) => kroeseRank)).map((label, at) => [
      at + 1,
      label,
      ...orders.map((order) => order[at]),
    ]),
    ['ρ now', '', ...columns.map(({ correlation }) => rho(correlation))],
    ['ρ in the paper', '', ...columns.map(({ publishedCorrelation }) => rho(publishedCorrelation))],
    [
      unbroken('ρ G&B'),
      '',
      ...columns.map(({ gurnseyBrowseCorrelation }) => rho(gurnseyBrowseCorrelation)),
    ],
  ]);
}

export function studyPanels({ host, study: { value: study } }: Analysis): Record<string, Panel> {
  const { inhibition } = host.settings.get('gradient');
  const column = study?.models[inhibition];
  const [pairs, predictions] = [study?.pairs ?? [], column?.predictions ?? []];
  const openPair = (x: number): void => {
    const { left, right } = pairs[Math.max(0, Math.min(pairs.length - 1, Math.round(x)))];
    host.settings.apply(
      Object.entries({ 'pair.left': left, 'pair.right': right, 'view.tab': 'pairs' }),
    );
  };
  // A figure limited to some panels has no other tab to open.
  const canOpen = host.shows('salience') && host.settings.value('view.tab') === 'tables';
  const salience = (): Content =>
    plot({
      label: `Salience of each pair under model ${inhibition}`,
      x: { label: 'Pair, in the paper’s order', categories: pairs.map(({ label }) => label) },
      y: SALIENCE,
      series: [
        bars('Two elements', predictions, 'blue'),
        bars(
          'One element on both sides: no border',
          predictions.map(({ control }) => control),
          'muted',
        ),
      ],
      aspect: 2.1,
      onPick: canOpen ? openPair : undefined,
    });
  const agreement = (): Content => {
    const measured = pairs.flatMap(({ label, kroese }, at) =>
      kroese === null ? [] : { label, kroese, ...predictions[at] },
    );
    return plot({
      label: `Model ${inhibition} against Kröse’s observers`,
      x: { label: 'Kröse’s observers', domain: [0, 125] },
      y: SALIENCE,
      series: [
        {
          name: `Model ${inhibition}`,
          kind: 'points',
          x: measured.map(({ kroese }) => kroese),
          y: measured.map(({ mean }) => mean),
          error: measured.map(({ deviation }) => deviation),
          labels: measured.map(({ label }) => label),
        },
      ],
      aspect: 0.95,
    });
  };
  const instances = `${study?.instances} random ${study?.instances === 1 ? 'texture' : 'textures'}`;
  return {
    salience: {
      title: `Salience under model ${inhibition}`,
      source: 'Malik & Perona 1990, Table 3, which is for model A',
      size: 'twoThirds',
      body: () => study && salience(),
      caption:
        study &&
        `Mean and standard deviation over ${instances}. A pair no taller than its grey bar has no border that the model can see.${canOpen ? ' Pick a pair to look at it.' : ''}`,
    },
    agreement: {
      title: 'Model against people',
      body: () => study && agreement(),
      caption:
        column &&
        prose`Rank correlation ${variable('ρ')} = ${bold(rho(column.correlation))} over seven pairs, with people whom Kröse tested; the
          paper’s own numbers give ${rho(column.publishedCorrelation)}. We fitted the default elements
          to these observers. Against Gurnsey and Browse’s data for four of them, which we did not fit,
          ${variable('ρ')} = ${bold(rho(column.gurnseyBrowseCorrelation))}.`,
    },
    table: {
      title: 'All four models',
      source: 'Malik & Perona 1990, Table 4',
      size: 'twoThirds',
      body: () => study && saliences(study),
      caption:
        'Two studies of people, then model A, model B, model C and model D, with the paper’s prediction in brackets. Every source has its own scale, so compare only the order. A star: in most textures a peak away from the border was higher.',
    },
    ranking: {
      title: 'Easiest first',
      source: 'Malik & Perona 1990, Table 5',
      body: () => study && rankings(study),
      caption:
        'Pairs whose scatter overlaps can change places with the seed. ρ is the rank correlation with Kröse’s observers, or, for G&B, with Gurnsey and Browse’s on four pairs.',
    },
  };
}
