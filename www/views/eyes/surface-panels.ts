/** Each cue's surface, the combined one and the truth, all on one scale; and a section of them. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { CueName } from '../../lab/index.ts';
import { percent } from '../../ui/format.ts';
import { map } from '../../ui/map.ts';
import { mesh } from '../../ui/mesh.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, hint, prose } from '../../ui/prose.ts';
import { toPixels } from '../depth/places.ts';
import { depthScale, type Surface } from '../depth/scale.ts';
import { depthMap, depthMesh } from '../depth/surface-panels.ts';
import type { Analysis, Recovery } from './analysis.ts';
import { isWide } from './pair-panel.ts';
import { CUE_NAMES, CUES } from './state.ts';

/** What stands in a panel whose cue is not in use. */
export function unused({ oneEye }: Recovery): Content {
  const why = oneEye ? 'This needs both eyes.' : 'This cue is switched off.';
  return html`<div class="stage square"><p class="cover">${why}</p></div>`;
}

function drawn(
  { host }: Analysis,
  { source, shape }: Recovery,
  label: string,
  surface: Surface,
): Content {
  const scale = depthScale({ shape: source.truth ?? shape, readout: 'refined' });
  if (host.settings.get('show').surfaces === 'map') return map(depthMap(label, surface, scale));
  const texture = host.settings.get('mesh').texture ? source.left : undefined;
  return mesh({ ...depthMesh(label, surface, scale, host), texture });
}

function score(r: number | null | undefined): Content {
  if (typeof r !== 'number') return nothing;
  const text = r.toFixed(3).replace('-', '−');
  return prose`Correlation with the truth: ${bold(text)}.`;
}

function cuePanel(analysis: Analysis, name: CueName): Panel {
  const recovery = analysis.recovery.value;
  const cue = recovery?.shape.cues[name];
  const { label, short } = CUES[name];
  const reversed = name === 'texture' && recovery?.shape.reversed;
  return {
    title: `By ${short.toLowerCase()}`,
    compact: true,
    body: () => {
      if (!recovery) return undefined;
      if (!cue) return unused(recovery);
      const surface = { depth: cue.depth, mask: recovery.shape.mask };
      return drawn(analysis, recovery, `The surface from ${label.toLowerCase()}`, surface);
    },
    caption:
      cue &&
      prose`${label} has a weight of ${bold(percent(cue.meanWeight))}. ${score(analysis.scores[name])}
        ${reversed ? 'Disparity turns it inside out before it counts.' : ''}`,
  };
}

/** Heights along one row, about their mean, since no cue tells how far away the whole surface is. */
function profile({ depth, mask }: Surface, row: number): Pick<Series, 'x' | 'y'> {
  const start = row * depth.width;
  const x = Array.from({ length: depth.width }, (_, at) => at);
  const inside = x.filter((at) => mask.data[start + at] > 0.5);
  const mean = inside.reduce((sum, at) => sum + depth.data[start + at], 0) / inside.length;
  const y = x.map((at) =>
    mask.data[start + at] > 0.5 ? mean - depth.data[start + at] : Number.NaN,
  );
  return { x, y };
}

function sectionPanel({ recovery, probe }: Analysis): Panel {
  const body = (): Content => {
    if (!recovery.value) return undefined;
    const { shape, source } = recovery.value;
    const row = Math.round(toPixels(probe, shape.depth).y);
    const series = CUE_NAMES.flatMap((name): Series[] => {
      const [depth, { label, colour }] = [shape.cues[name]?.depth, CUES[name]];
      return depth
        ? [{ name: label, colour, width: 1.5, ...profile({ ...shape, depth }, row) }]
        : [];
    });
    series.push({ name: 'Combined', colour: 'purple', width: 2.5, ...profile(shape, row) });
    if (source.truth) {
      const line = profile(source.truth, row);
      series.push({ name: 'True', colour: 'ink', dashed: true, width: 1.5, ...line });
    }
    return plot({
      label: 'Each surface’s height along one row',
      x: { label: 'Across the left image', unit: 'px', domain: [0, shape.depth.width] },
      y: { label: 'Towards you', unit: 'px' },
      series,
    });
  };
  return {
    title: 'Section',
    size: 'half',
    body,
    caption: 'Along the marked row. Each surface is drawn at its own true scale, about its mean.',
  };
}

export function surfacePanels(analysis: Analysis): Record<string, Panel> {
  const recovery = analysis.recovery.value;
  const truth = recovery?.source.truth;
  const size = isWide(analysis) ? 'quarter' : 'third';
  const turnable = analysis.host.settings.get('show').surfaces === 'mesh';
  return {
    combined: {
      title: 'Our model',
      size,
      compact: true,
      body: () => recovery && drawn(analysis, recovery, 'The combined surface', recovery.shape),
      tools: ['show.surfaces'],
      caption: prose`${score(analysis.scores.combined)} ${hint(turnable ? 'Drag to turn it.' : '')}`,
    },
    truth: {
      title: 'The truth',
      size,
      compact: true,
      body: () => recovery && (truth ? drawn(analysis, recovery, 'The true surface', truth) : ''),
      caption: recovery && !truth ? 'Known only for our own scenes.' : 'The model never sees this.',
    },
    ...Object.fromEntries(CUE_NAMES.map((name) => [name, cuePanel(analysis, name)])),
    section: sectionPanel(analysis),
  };
}
