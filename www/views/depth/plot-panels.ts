/** The section through the surface, and the orientation histogram of one place. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import { withUnit } from '../../ui/format.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, hint, prose } from '../../ui/prose.ts';
import { type Analysis, type Cut, readBy } from './analysis.ts';
import { at } from './marks.ts';
import { toPixels } from './places.ts';
import { nameOf } from './remarks.ts';

/** Evenly spaced positions from 0 to 100, one for each value. */
export function positions(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, index) => (100 * index) / Math.max(1, values.length - 1));
}

function scoresOf(cuts: readonly Cut[]): Content {
  const [cut, other] = cuts;
  const percent = (value: number | null): Content =>
    html`<b>${withUnit(value ?? Number.NaN, '%', 2)}</b>`;
  if (cut.error === null) {
    return cut.truth
      ? 'The true surface is flat, so there is no error to give: any relief here is false.'
      : 'The true depth of your image is not known, so there is no error to give.';
  }
  const others = other
    ? html` For the ${other.readout === 'refined' ? 'refined read-out' : 'cascade'}, ${percent(other.sectionError)} and ${percent(other.error)}.`
    : nothing;
  return html`Error: ${percent(cut.sectionError)} along the section,
    ${percent(cut.error)} over the whole surface.${others} The profiles are scaled to one height, as
    in the paper.`;
}

export function sectionPanel({ host, section: { value: cuts } }: Analysis): Panel {
  const narrow = host.shows('front') && host.shows('orientations');
  const body = (): Content => {
    if (!cuts) return undefined;
    const [{ truth, recovered, error }] = cuts;
    const x = positions(recovered);
    const series = cuts.map(
      (cut, index): Series => ({
        name: index === 0 ? 'Recovered' : nameOf(cut),
        colour: index === 0 ? 'blue' : 'orange',
        x,
        // With no true relief to match, slight relief stays slight.
        y: error === null ? cut.recovered.map((height) => height * cut.filled) : cut.recovered,
        width: index === 0 ? 2.5 : 1.5,
      }),
    );
    if (truth)
      series.splice(1, 0, { name: 'True', x, y: truth, colour: 'ink', dashed: true, width: 1.5 });
    return plot({
      label: 'Height along the section',
      x: { label: 'Along the section, from its white end', unit: '%', domain: [0, 100] },
      y: { label: 'Relative height', domain: [0, 1] },
      series,
      aspect: narrow ? 1.38 : 2.9,
    });
  };
  return {
    title: 'Section',
    size: narrow ? 'third' : 'twoThirds',
    body,
    caption: cuts && scoresOf(cuts),
    source: 'Gomez & Neumann 2016, the error E of its Results',
  };
}

export function orientationsPanel({ recovery, probe }: Analysis): Panel {
  const shape = readBy('cascade', recovery.value)?.shape;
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
      label: 'The grouping stage’s response to each orientation',
      x: { label: 'Stripe direction', unit: '°', domain: [-12, 170], ticks: [0, 45, 90, 135] },
      y: {
        label: 'Share of response',
        unit: '%',
        domain: [0, [20, 40, 60].find((top) => top >= Math.max(...shares)) ?? 100],
      },
      series: [
        {
          name: 'Grouping stage',
          kind: 'bars',
          x: bars.map(([a]) => a),
          y: shares,
          colour: 'orange',
        },
      ],
      aspect: 1.38,
    });
  };
  const degrees = (value: number): string => `${Math.round(value)}°`;
  const caption = inside
    ? prose`Slant ${bold(degrees(at(shape.slant, shape, place)))}, tilt
      ${bold(degrees(at(shape.tilt, shape, place)))}, anisotropy
      ${bold(at(shape.anisotropy, shape, place).toFixed(2))}, all from these bars. The
      green line is the tilt, and the orange ellipse is a circle at that slant.
      ${hint('Point at the image to move it.')}`
    : 'That place is outside the mask. Point at the object to see its orientations.';
  return { title, body, caption, source: 'Gomez & Neumann 2016, Fig 13' };
}
