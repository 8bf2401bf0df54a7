/** Building a texture pair, and its column profile. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { dots, outlined, type Point, type Stroke } from '../../render/strokes.ts';
import { control } from '../../ui/control.ts';
import { type Drag, map, type Place } from '../../ui/map.ts';
import { plot, type Series } from '../../ui/plot/index.ts';
import { bold, prose } from '../../ui/prose.ts';
import type { Analysis } from './analysis.ts';

type Side = 'left' | 'right';

/** Where lines may start and end, along each axis of an element. */
const PEGS = [-1, -0.5, 0, 0.5, 1];
/** The most lines that a drawn element may have. */
const MAX_LINES = 32;

/** Two pads on which lines are drawn from peg to peg. */
export class ElementPads {
  private readonly analysis: Analysis;
  private line: { side: Side; from: Point; to: Point } | undefined;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
  }

  panel(): Panel {
    const { source, own } = this.analysis;
    const body = (): Content => {
      if (own.picture) {
        return html`<button @click=${() => own.clear()}>Build a pair instead of your image</button>`;
      }
      const elements = source?.elements;
      return (
        elements &&
        html`<div class="side-by-side">
          ${this.pad('left', elements[0])}${this.pad('right', elements[1])}
        </div>`
      );
    };
    return {
      title: 'Elements',
      body,
      caption: own.picture
        ? undefined
        : 'Choose each element, or draw your own by dragging from dot to dot. With a finger, tap the first dot before you drag. From the keyboard, hold Shift and use the arrows.',
    };
  }

  private pad(side: Side, portrait: Plane): Content {
    const { settings } = this.analysis.host;
    // An element spans the middle two thirds of its portrait.
    const toPixels = (peg: Point): Point => [
      (portrait.width * (peg[0] + 1.5)) / 3,
      (portrait.height * (peg[1] + 1.5)) / 3,
    ];
    const toPeg = ({ x, y }: Place): Point => {
      const nearest = (share: number): number =>
        Math.max(-1, Math.min(1, Math.round(6 * share - 3) / 2));
      return [nearest(x / portrait.width), nearest(y / portrait.height)];
    };
    const pegs = PEGS.flatMap((y) => PEGS.map((x) => toPixels([x, y])));
    const marks: Stroke[] = [{ segments: dots(pegs), colour: '#56b4e9', width: 3.5 }];
    if (this.line?.side === side) {
      const segments = [...toPixels(this.line.from), ...toPixels(this.line.to)];
      marks.push(...outlined({ segments, colour: '#ffb02e', width: 4 }));
    }
    const lines = this.lines(side);
    const undo = (): void => settings.set('pair', { [`${side}Strokes`]: lines.slice(0, -4) });
    const onDrag = ({ phase, to }: Drag): void => this.drag(side, phase, toPeg(to));
    return html`<div .style=${'display: grid; gap: 6px'}>
      ${map({ label: `The ${side} element`, layers: [{ plane: portrait }], marks, onDrag, handles: [] })}
      ${control(settings, `pair.${side}`)}
      ${
        lines.length > 0
          ? html`<button class="small" aria-label="Undo line, ${side}" ?disabled=${lines.length <= 4}
              @click=${undo}>Undo line</button>`
          : nothing
      }
    </div>`;
  }

  /** The ends of the lines drawn so far. Drawing on a ready-made element starts afresh. */
  private lines(side: Side): readonly number[] {
    const pair = this.analysis.host.settings.get('pair');
    return pair[side] === 'drawn' ? pair[`${side}Strokes`] : [];
  }

  private drag(side: Side, phase: Drag['phase'], to: Point): void {
    const { host } = this.analysis;
    const from = phase === 'start' ? to : (this.line?.from ?? to);
    this.line = phase === 'end' ? undefined : { side, from, to };
    host.refresh();
    if (phase !== 'end' || String(from) === String(to)) return;
    const strokes = [...this.lines(side), ...from, ...to].slice(-4 * MAX_LINES);
    host.settings.set('pair', { [side]: 'drawn', [`${side}Strokes`]: strokes });
  }
}

export function profilePanel({ host, gradient, controls }: Analysis): Panel {
  const { source, found } = gradient.value ?? {};
  const title = 'Texture gradient, column by column';
  // With only the image beside it, both fit on the screen with their controls.
  const size = host.shows('image') && !host.shows('gradient', 'elements') ? 'twoThirds' : 'full';
  if (!found) return { title, size, body: () => undefined };
  const { profile, salience, central } = found;
  const alone = (source?.elements ? (controls.value ?? []) : []).filter(
    (one) => one.profile.length === profile.length,
  );
  const body = (): Content => {
    const x = Array.from(profile, (_, column) => column);
    const series: Series[] = alone.map((one, side) => ({
      name: `${side === 0 ? 'Left' : 'Right'} element alone`,
      x,
      y: one.profile,
      colour: side === 0 ? 'orange' : 'purple',
      dashed: true,
      width: 1.5,
    }));
    return plot({
      label: 'The texture gradient of each column',
      x: { label: 'Column', unit: 'px' },
      y: { label: 'Gradient', unit: 'levels/px' },
      series: [{ name: 'This image', x, y: profile, width: 2.5 }, ...series],
      rules: [{ x: (profile.length - 1) / 2, label: 'middle' }, { y: 0 }],
      aspect: size === 'full' ? 3.6 : 2.3,
    });
  };
  const [left, right] = alone.map((one) => one.salience.toFixed(2));
  const chance = html`With one element on both sides, and so no border, chance gives <b>${left}</b> and
    <b>${right}</b>.`;
  return {
    title,
    size,
    body,
    source: 'Malik & Perona 1990, Fig 8',
    caption: prose`Predicted salience of a border down the middle: ${bold(salience.toFixed(2))}${
      central || salience === 0 ? '.' : ', but a peak elsewhere is higher.'
    } ${alone.length > 0 ? chance : nothing}`,
  };
}
