/** The section through the surface, and the orientation histogram of one place. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import { withUnit } from '../../ui/format.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { type Analysis, toPixels } from './analysis.ts';
import { at } from './marks.ts';

/** Evenly spaced positions from 0 to 100, one for each value. */
export function positions(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, index) => (100 * index) / Math.max(1, values.length - 1));
}

export function sectionPanel({ section: { value: cut } }: Analysis): Panel {
  const body = (): Content => {
    if (!cut) return undefined;
    const x = positions(cut.recovered);
    const series: Series[] = [{ name: 'Recovered', x, y: cut.recovered, width: 2.5 }];
    if (cut.truth)
      series.push({ name: 'True', x, y: cut.truth, colour: 'ink', dashed: true, width: 1.5 });
    return plot({
      label: 'Height along the section',
      x: { label: 'Along the section, from its white end', unit: '%', domain: [0, 100] },
      y: { label: 'Height, scaled to 1', domain: [0, 1] },
      series,
      aspect: 2.9,
    });
  };
  const percent = (value: number | null): string => withUnit(value ?? Number.NaN, '%');
  const scores = html`Error <var>E</var>: <b>${percent(cut?.sectionError ?? null)}</b> along the
    section, <b>${percent(cut?.error ?? null)}</b> over the whole surface. Both profiles are scaled
    to the same height, as in the paper.`;
  const unscored = cut?.truth
    ? 'The true surface is flat, so there is no error E. Scaling to 1 magnifies whatever was recovered.'
    : 'The true depth of your image is not known, so there is no error to give.';
  return {
    title: 'Section',
    size: 'twoThirds',
    body,
    caption: cut && (cut.error === null ? unscored : scores),
  };
}

export function orientationsPanel({ recovery, probe }: Analysis): Panel {
  const shape = recovery.value?.shape;
  const title = 'Orientations at the pointer';
  if (!shape) return { title, body: () => undefined };
  const place = toPixels(probe, shape.depth);
  const inside = at(shape.mask, shape, place) > 0.5;
  const body = (): Content => {
    const { angles, planes } = shape.orientations;
    const bars = angles.map((angle, index) => [angle, at(planes[index], shape, place)]);
    bars.sort(([a], [b]) => a - b);
    const total = inside ? bars.reduce((sum, [, value]) => sum + value, 0) : 0;
    const shares = bars.map(([, value]) => (total > 0 ? (100 * value) / total : 0));
    return plot({
      label: 'Module II’s response to each orientation',
      x: { label: 'Stripe direction', unit: '°', domain: [-12, 170], ticks: [0, 45, 90, 135] },
      y: {
        label: 'Share of response',
        unit: '%',
        domain: [0, Math.max(...shares) > 50 ? 100 : 50],
      },
      series: [
        { name: 'Module II', kind: 'bars', x: bars.map(([a]) => a), y: shares, colour: 'orange' },
      ],
      aspect: 1.38,
    });
  };
  const degrees = (value: number): string => `${Math.round(value)}°`;
  const caption = inside
    ? html`Slant <b>${degrees(at(shape.slant, shape, place))}</b>, tilt
      <b>${degrees(at(shape.tilt, shape, place))}</b>, anisotropy
      <b>${at(shape.anisotropy, shape, place).toFixed(2)}</b>. As in Fig 13, the green
      line is the tilt, and the orange ellipse is as thin as the shortest bar is to the tallest.
      <span class="hint">Point at the image to move it.</span>`
    : 'That place is outside the mask. Point at the object to see its histogram (Fig 13).';
  return { title, body, caption };
}
