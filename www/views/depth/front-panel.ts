/** A plane's slant and tilt, and its texture from the front, by which anyone can judge them. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import { map } from '../../ui/map.ts';
import { bold, prose } from '../../ui/prose.ts';
import { type Analysis, readBy } from './analysis.ts';

const DIRECTIONS = [
  'right',
  'top right',
  'top',
  'top left',
  'left',
  'bottom left',
  'bottom',
  'bottom right',
];

export function frontPanel({ front, recovery }: Analysis): Panel {
  const refined = readBy('refined', recovery.value);
  const plane = refined?.shape.reading?.plane;
  const body = (): Content => {
    if (refined && !plane) return '';
    const view = front.value;
    if (!view) return undefined;
    const layers = [{ plane: view, mask: view.mask, inColour: true }];
    return html`<div class="square">${map({ label: 'The texture, seen from the front', layers, tallest: 1 })}</div>`;
  };
  const tilt = Math.round(plane?.tilt ?? 0) % 360;
  const whose = refined === recovery.value ? 'the plane' : 'the refined read-out’s plane';
  const caption = plane
    ? prose`Slant about ${bold(`${Math.round(plane.slant)}°`)}, tilt ${bold(`${tilt}°`)}: ${whose} recedes to
      the ${DIRECTIONS[Math.round(tilt / 45) % 8]}. If that is right, the texture here is even all over.`
    : refined && 'The refined read-out finds no slanted plane here.';
  return { title: 'From the front', compact: true, body, caption };
}
