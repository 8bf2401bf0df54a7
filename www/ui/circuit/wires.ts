/** The arrows of a circuit, on a canvas behind its stages. */

import { html, type TemplateResult } from 'lit';
import type { Point } from '../../render/strokes.ts';
import { Drawing, define, type Sheet } from '../drawing.ts';
import type { Colours } from '../theme.ts';
import { type Form, type Geometry, middleOf, WIDE_FROM } from './geometry.ts';
import type { ArrowKind } from './spec.ts';

export interface Wire {
  kind: ArrowKind;
  inhibits: boolean;
  state: 'active' | 'idle' | 'cut';
}

interface WiresSpec {
  forms: Record<Form, Geometry>;
  wires: readonly Wire[];
}

export const WIRE_COLOURS: Record<ArrowKind, keyof Colours> = {
  feedforward: 'muted',
  feedback: 'orange',
  sideways: 'green',
};

/** In CSS pixels. */
const [HEAD, CLEARANCE, CORNER, CROSS] = [9, 3, 16, 5];

class WiresElement extends Drawing<WiresSpec> {
  override render(): TemplateResult {
    return html`<canvas aria-hidden="true"></canvas>`;
  }

  protected draw(sheet: Sheet): void {
    const { width, paths } = this.spec.forms[sheet.width >= WIDE_FROM ? 'wide' : 'narrow'];
    const scale = sheet.width / width;
    for (const [at, wire] of this.spec.wires.entries()) {
      sheet.context.save();
      drawWire(
        sheet,
        wire,
        paths[at].map(([x, y]) => [scale * x, scale * y]),
      );
      sheet.context.restore();
    }
  }
}

function drawWire({ context, colours }: Sheet, wire: Wire, path: Point[]): void {
  const [before, end] = path.slice(-2);
  const [dx, dy] = [Math.sign(end[0] - before[0]), Math.sign(end[1] - before[1])];
  /** A point `back` from the tip and `aside` from the line. */
  const near = (back: number, aside = 0): Point => [
    end[0] - (CLEARANCE + back) * dx - aside * dy,
    end[1] - (CLEARANCE + back) * dy + aside * dx,
  ];
  const colour = colours[wire.state === 'cut' ? 'alert' : WIRE_COLOURS[wire.kind]];
  Object.assign(context, {
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: 2,
    lineCap: 'round',
  });
  context.globalAlpha = { active: 1, idle: 0.3, cut: 0.55 }[wire.state];
  if (wire.state === 'cut') context.setLineDash([1, 5]);
  else if (wire.kind === 'feedback') context.setLineDash([6, 5]);

  const line = [...path.slice(0, -1), near(wire.inhibits ? 2 : HEAD)];
  context.beginPath();
  context.moveTo(...line[0]);
  for (let at = 1; at < line.length - 1; at++) {
    const room = [at - 1, at + 1].map((to) =>
      Math.hypot(line[to][0] - line[at][0], line[to][1] - line[at][1]),
    );
    context.arcTo(
      ...line[at],
      ...line[at + 1],
      Math.min(CORNER, ...room.map((length) => length / 2)),
    );
  }
  context.lineTo(...line[line.length - 1]);
  context.stroke();

  const head = wire.inhibits
    ? [near(0, -8), near(0, 8), near(3, 8), near(3, -8)]
    : [near(0), near(HEAD, 5), near(HEAD, -5)];
  context.beginPath();
  for (const corner of head) context.lineTo(...corner);
  context.fill();
  if (wire.state !== 'cut') return;

  const [x, y] = middleOf(path);
  context.globalAlpha = 1;
  context.setLineDash([]);
  context.beginPath();
  for (const side of [CROSS, -CROSS]) {
    context.moveTo(x - CROSS, y - side);
    context.lineTo(x + CROSS, y + side);
  }
  context.stroke();
}

define('cortexture-wires', WiresElement);

export function wires(spec: WiresSpec): TemplateResult {
  return html`<cortexture-wires .spec=${spec}></cortexture-wires>`;
}
