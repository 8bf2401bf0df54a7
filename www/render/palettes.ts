/** Colour maps, all readable with the common forms of colour blindness. */

import { rgb } from 'd3-color';
import { interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

/** Red, green, blue and alpha, from 0 to 1. */
export type Rgba = [number, number, number, number];

/** Okabe and Ito's colours, for regions. */
export const REGION_COLOURS: readonly string[] = [
  '#56b4e9',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#f0e442',
  '#0072b2',
  '#d55e00',
  '#dddddd',
];

export function toRgba(colour: string, opacity = 1): Rgba {
  const parsed = rgb(colour);
  return [parsed.r / 255, parsed.g / 255, parsed.b / 255, parsed.opacity * opacity];
}

const RAMPS = {
  grey: (t) => [t, t, t, 1],
  /** Near is bright. */
  depth: (t) => toRgba(interpolateViridis(1 - t)),
  viridis: (t) => toRgba(interpolateViridis(t)),
  heat: (t) => toRgba(interpolateInferno(t)),
  /** Heat that fades to nothing at its low end, to lie over an image. */
  glow: (t) => toRgba(interpolateInferno(0.15 + 0.85 * t), Math.min(1, 2.2 * t)),
  /** Blue below the middle of the range, red above. */
  signed: (t) => toRgba(interpolateRdBu(1 - t)),
  /** The two halves of an anaglyph. */
  red: (t) => [t, 0, 0, 1],
  cyan: (t) => [0, t, t, 1],
  /** One colour for each whole number, with a range of 0 to 255. */
  regions: (t) => toRgba(REGION_COLOURS[Math.round(255 * t) % REGION_COLOURS.length]),
} satisfies Record<string, (t: number) => Rgba>;

/** A named ramp, or one colour whose opacity rises across the range. */
export type Palette = keyof typeof RAMPS | `#${string}`;

const tables = new Map<Palette, Uint8Array>();

/** 256 colours as RGBA bytes, not premultiplied. */
export function colourTable(palette: Palette): Uint8Array {
  let table = tables.get(palette);
  if (!table) {
    const ramp = RAMPS[palette as keyof typeof RAMPS] ?? ((t: number) => toRgba(palette, t));
    const colours = Array.from({ length: 256 }, (_, index) => ramp(index / 255));
    table = Uint8Array.from(colours.flat(), (part) => Math.round(255 * part));
    tables.set(palette, table);
  }
  return table;
}
