/** The pair: as an anaglyph, side by side, or each eye in turn. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import { control } from '../../ui/control.ts';
import { map } from '../../ui/map.ts';
import { anaglyphOf, FOR_GLASSES } from '../stereo/image-panels.ts';
import type { Analysis } from './analysis.ts';

const CAPTIONS = {
  anaglyph: `An anaglyph. ${FOR_GLASSES}`,
  sides: 'The left eye’s image is on the left. Gaze through the screen until they merge.',
  wobble: 'Each eye’s image in turn. Near parts move against far ones.',
  oneEye: 'The left eye’s image: all that the model now sees.',
};

/** Whether the pair takes the room of two panels. */
export function isWide({ host, recovery }: Analysis): boolean {
  const sides = host.settings.get('show').pair === 'sides';
  return sides && host.shows('pair') && !recovery.value?.oneEye;
}

export function pairPanel(analysis: Analysis): Panel {
  const { host, recovery } = analysis;
  const { pair, rightEye } = host.settings.get('show');
  const form = recovery.value?.oneEye ? 'oneEye' : pair;
  const body = (): Content => {
    if (!recovery.value) return undefined;
    const { converged } = recovery.value;
    const [left, right] = (['left', 'right'] as const).map((eye) =>
      map({ label: `The ${eye} eye’s image`, layers: [{ plane: converged[eye] }] }),
    );
    return {
      anaglyph: map(anaglyphOf(converged)),
      sides: html`<div class="side-by-side">${left}${right}</div>`,
      wobble: html`<div class="wobble ${rightEye ? 'right' : ''}">${left}${right}</div>
        <div class="if-still">${control(host.settings, 'show.rightEye')}</div>`,
      oneEye: left,
    }[form];
  };
  return {
    title: form === 'oneEye' ? 'One eye' : 'Two eyes',
    size: isWide(analysis) ? 'half' : 'third',
    compact: !isWide(analysis) && host.shows('combined'),
    body,
    tools: form === 'oneEye' ? [] : ['show.pair'],
    caption: CAPTIONS[form],
  };
}
