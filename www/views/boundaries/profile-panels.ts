/** One of Lee's membranes along one row of cells: Bayes' rule, Fig 5, Eq 18 and Eq 19. */

import { html } from 'lit';
import type { Job } from '../../element/job.ts';
import type { Content, Host, Panel } from '../../element/view.ts';
import type { MembraneProfile, MembraneProfiles, SurfaceHypothesis } from '../../lab/index.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose } from '../../ui/prose.ts';
import { SERIES_COLOURS } from '../../ui/theme.ts';
import type { BoundariesState } from './state.ts';

const PANELS = ['inference', 'costs', 'contraction', 'spread', 'sigmoid'];
const DISTANCE = { label: 'Distance', unit: 'cells' };

function total({ misfit, roughness, tearing }: SurfaceHypothesis): number {
  return misfit + roughness + tearing;
}

/** The membrane, with a gap at each tear. */
function torn({ f, tears }: SurfaceHypothesis): Pick<Series, 'x' | 'y'> {
  const points = [...f].flatMap((y, x) => [
    ...(tears.includes(x) ? [{ x: x - 0.5, y: Number.NaN }] : []),
    { x: x - 0.3, y },
    { x: x + 0.3, y },
  ]);
  return { x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
}

/** The model as a line, and the formula as dots at every `stride` samples. */
function beside(
  { x, found, predicted }: MembraneProfile,
  stride: number,
  line: Pick<Series, 'name' | 'colour'>,
  dots: Pick<Series, 'name' | 'colour' | 'unlisted'>,
): Series[] {
  const kept = (_: number, at: number): boolean => (at - (x.length - 1) / 2) % stride === 0;
  return [
    { ...line, x, y: found },
    { ...dots, kind: 'points', width: 4, x: x.filter(kept), y: predicted.filter(kept) },
  ];
}

function inference({ data, posterior }: MembraneProfiles): Content {
  return plot({
    label: 'Noisy measurements, and the surfaces inferred from them',
    x: { label: 'Cell', domain: [-1, data.length] },
    y: { label: 'One filter’s response', domain: [0, 1] },
    series: [
      {
        name: 'Measured, g',
        kind: 'points',
        x: data.map((_, at) => at),
        y: data,
        colour: 'muted',
        width: 4,
      },
      { name: 'Inferred, f', ...torn(posterior), colour: 'accent', width: 2.5 },
    ],
    aspect: 1.5,
  });
}

function costs({ likelihoodAlone, priorAlone, posterior }: MembraneProfiles): Content {
  const guesses = [likelihoodAlone, priorAlone, posterior];
  const bars = (name: string, term: 'misfit' | 'roughness' | 'tearing'): Series => ({
    name,
    kind: 'bars',
    x: [0, 1, 2],
    y: guesses.map((guess) => guess[term]),
  });
  return plot({
    label: 'What three guesses cost',
    x: { label: 'Guess', categories: ['Copy the data', 'One level', 'Inferred'] },
    y: { label: 'Cost' },
    series: [
      bars('Likelihood: misfit', 'misfit'),
      bars('Prior: roughness', 'roughness'),
      bars('Prior: tears', 'tearing'),
    ],
    aspect: 1.5,
  });
}

function contraction(found: MembraneProfiles): Content {
  return plot({
    label: 'The boundary signal round a step, at four values of κ',
    x: { ...DISTANCE, domain: [-6, 6] },
    y: { label: 'Boundary signal l', domain: [0, 1.05] },
    series: found.contraction.flatMap((profile, at) => {
      const [name, colour] = [`κ = ${profile.kappa}`, SERIES_COLOURS[at]];
      const formula = { name: `Formula, ${name}`, colour, unlisted: true };
      return beside(profile, 5, { name, colour }, formula);
    }),
    aspect: 1.25,
  });
}

function spread(found: MembraneProfiles, lambda: number): Content {
  return plot({
    label: 'The membrane’s response to one line of input',
    x: { ...DISTANCE, domain: [-30, 30] },
    y: { label: 'Response, × 2λ', domain: [0, 1.05] },
    series: beside(found.spread, 2, { name: 'Membrane' }, { name: 'Lee’s formula' }),
    rules: [{ x: lambda, label: 'λ' }],
    aspect: 1.25,
  });
}

function sigmoid(found: MembraneProfiles): Content {
  return plot({
    label: 'A boundary cell’s activation at four stages',
    x: { label: 'Pull on the cell, λ²‖∇f‖² / α' },
    y: { label: 'Boundary signal l', domain: [0, 1.05] },
    series: found.sigmoid.map(({ stage, strain, line }) => ({
      name: `Stage ${stage}`,
      x: strain,
      y: line,
    })),
    aspect: 1.25,
  });
}

export class Profiles {
  private readonly host: Host<BoundariesState>;
  private readonly job: Job<MembraneProfiles>;

  constructor(host: Host<BoundariesState>) {
    this.host = host;
    this.job = host.job();
  }

  get found(): MembraneProfiles | undefined {
    return this.host.shows(...PANELS) ? this.job.value : undefined;
  }

  update(): void {
    if (!this.host.shows(...PANELS)) return;
    const options = this.host.settings.get('row');
    this.job.run([options], ({ lab, run }) => lab.membraneProfiles({ ...options, ...run }));
  }

  panels(): Record<string, Panel> {
    const { found } = this;
    const tears = found?.posterior.tears.length;
    const sum = (guess: SurfaceHypothesis): Content => html`<b>${total(guess).toFixed(2)}</b>`;
    const beaten =
      found &&
      total(found.posterior) >
        Math.min(total(found.likelihoodAlone), total(found.priorAlone)) + 0.005;
    return {
      inference: {
        title: 'One row of one membrane',
        size: 'half',
        body: () => found && inference(found),
        tools: ['row.lambda', 'row.alpha', 'row.noise', 'row.seed'],
        caption:
          found &&
          prose`Two level surfaces meet in the middle. The membrane has ${bold(tears)} ${tears === 1 ? 'tear' : 'tears'}.`,
      },
      costs: {
        title: 'Likelihood and prior',
        source: 'Lee 1995, Eq 7',
        size: 'half',
        body: () => found && costs(found),
        caption:
          found &&
          prose`The lower the total, the more probable the guess. Copying the data costs
            ${sum(found.likelihoodAlone)}, one level ${sum(found.priorAlone)}, and the inferred membrane
            ${sum(found.posterior)}. ${beaten ? 'Here the search has missed the best guess.' : ''}`,
      },
      contraction: {
        title: 'A boundary narrows',
        source: 'Lee 1995, Fig 5 and Eq 13',
        body: () => found && contraction(found),
        caption:
          'The boundary signal beside one step narrows as its width κ is lowered. Lines are the model, and dots are Lee’s formula. On an image κ stops at ¼, since a tear cannot be narrower than a cell.',
      },
      spread: {
        title: 'A response spreads',
        source: 'Lee 1995, Eq 18',
        body: () => found && spread(found, this.host.settings.get('row').lambda),
        tools: ['row.lambda'],
        caption:
          'Away from tears, one line of input spreads to either side, over about as many cells as the stiffness λ.',
      },
      sigmoid: {
        title: 'A sigmoid steepens',
        source: 'Lee 1995, Eq 19',
        body: () => found && sigmoid(found),
        caption:
          'Lee’s proposal for how cortex could sharpen a boundary: each cell’s response steepens into a step. The full lab can run it on an image, under “Sharpening”.',
      },
    };
  }
}
