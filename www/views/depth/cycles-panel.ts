/** The cascade's depth, one feedback cycle at a time. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { extentOf } from '../../render/layers.ts';
import { map } from '../../ui/map.ts';
import { mesh } from '../../ui/mesh.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose } from '../../ui/prose.ts';
import type { Analysis, Found, Result } from './analysis.ts';
import type { Morph } from './morph.ts';
import { positions } from './plot-panels.ts';
import { depthScale } from './scale.ts';
import { depthMap, depthMesh } from './surface-panels.ts';

const WITH_GATE =
  'Texture says how steep a slope is, but not which way it runs. Each cycle sends depth back to the grouping stage, which corrects the slopes that ran the wrong way. On the hemisphere, a crater becomes a hill.';
const WITHOUT_GATE =
  'Each cycle sends depth back to the grouping stage. Without the gate, the last stage adds up the changes in that stage’s own activity.';

function stepName(step: number): string {
  return step === 0 ? 'No feedback' : `Cycle ${step}`;
}

const magnified = new WeakMap<Result, Found>();

function reliefOf({ shape }: Result): number {
  return extentOf(shape.depth, shape.mask)[1];
}

/** A step, made as tall as the last: slopes of mixed signs cancel, so the first is very low. */
function asTallAs(last: Result, step: Result): Found {
  const { shape } = step;
  const gain = reliefOf(step) > 0 ? reliefOf(last) / reliefOf(step) : 0;
  const scaled = (): Plane => ({
    ...shape.depth,
    data: shape.depth.data.map((depth) => gain * depth),
  });
  const tall = magnified.get(step) ?? { ...shape, depth: scaled() };
  magnified.set(step, tall);
  return tall;
}

/** Height along the middle row, from 0 at `far` to 1 at the nearest. */
function profile({ depth, mask }: Found, far: number): number[] {
  const start = (depth.height >> 1) * depth.width;
  return Array.from(depth.data.subarray(start, start + depth.width), (value, x) =>
    mask.data[start + x] > 0.5 ? 1 - value / far : Number.NaN,
  );
}

function profiles(start: Found, shown: Found, far: number): Content {
  const line = (name: string, shape: Found): Series => {
    const y = profile(shape, far);
    return { name, x: positions(y), y };
  };
  const first: Series = { ...line(stepName(0), start), colour: 'muted', dashed: true, width: 1.5 };
  return plot({
    label: 'The cascade’s height along the middle row',
    x: { label: 'Along the middle row', unit: '%', domain: [0, 100] },
    y: { label: 'Relative height', domain: [0, 1] },
    series: [first, { ...line('This step', shown), colour: 'blue', width: 2.5 }],
    aspect: 1.25,
  });
}

function heightOf(steps: readonly Result[], step: number): Content {
  const share = (100 * reliefOf(steps[step])) / reliefOf(steps[steps.length - 1]);
  if (!Number.isFinite(share)) return nothing;
  return prose`Every step is drawn equally tall; this one has ${bold(`${Math.round(share)}%`)} of the final relief.`;
}

export function cyclesPanel({ host, own, cycles }: Analysis, morph: Morph): Panel {
  const { settings } = host;
  const steps = cycles.value;
  const step = Math.min(settings.get('inside').cycle, (steps?.length ?? 1) - 1);
  const body = (): Content => {
    if (!steps) return undefined;
    const last = steps[steps.length - 1];
    const scale = depthScale(last);
    const shape = asTallAs(last, steps[step]);
    const shown = { ...shape, depth: morph.towards(shape.depth, steps) };
    const button = (_: Result, cycle: number): Content =>
      html`<button aria-pressed=${cycle === step} aria-label=${stepName(cycle)}
        @click=${() => settings.set('inside', { cycle })}
        >${cycle > 1 && steps.length > 4 ? cycle : stepName(cycle)}</button>`;
    return html`<div class="segments steps" role="group" aria-label="Step">${steps.map(button)}</div>
      <div class="cycles">
        ${map({ ...depthMap('The cascade’s depth at this step', shown, scale), readout: undefined })}
        ${mesh(depthMesh('The cascade’s surface at this step', shown, scale, host))}
        ${profiles(asTallAs(last, steps[0]), shown, scale.range[1])}
      </div>`;
  };
  const elsewhere = !own.picture && settings.get('scene').shape !== 'hemisphere';
  const hemisphere = (): void => settings.set('scene', { shape: 'hemisphere' });
  const { slantGate } = steps?.[0] ?? settings.get('model');
  return {
    title: `Feedback cycles of the cascade, ${slantGate ? 'with' : 'without'} our slant gate`,
    size: 'full',
    body,
    tools: [elsewhere ? html`<button @click=${hemisphere}>Try the hemisphere</button>` : nothing],
    source: 'Gomez & Neumann 2016, Fig 9',
    caption: prose`${slantGate ? WITH_GATE : WITHOUT_GATE} ${steps && heightOf(steps, step)}`,
  };
}
