/** The surface, and what the two eyes see of it. */

import { html } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { BothEyes, Plane } from '../../lab/index.ts';
import { outlined, type Point, polyline, type Stroke, through } from '../../render/strokes.ts';
import { withUnit } from '../../ui/format.ts';
import { type MapSpec, map, type Place } from '../../ui/map.ts';
import { bold, prose } from '../../ui/prose.ts';
import type { Analysis, Sight } from './analysis.ts';
import { type DiscDrag, LINE_COLOUR } from './disc.ts';

type Eye = 'left' | 'right';

/** An angle to a tenth of a degree. */
export function degrees(value: number): string {
  return withUnit(Math.round(10 * value) / 10 || 0, '°', 4);
}

export const FOR_GLASSES = 'For glasses with red on the left and cyan on the right.';

export function anaglyphOf({ left, right }: BothEyes<Plane>): MapSpec {
  return {
    label: 'Both images, the left eye’s in red and the right eye’s in cyan',
    layers: [
      { plane: left, palette: 'red' },
      { plane: right, palette: 'cyan', additive: true },
    ],
  };
}

function eyeMarks({ pose, images, response }: Sight, eye: Eye): Stroke[] {
  const [centre, half] = [response.fixation[eye], response.fieldSize / 2];
  const corners = [0, 1, 3, 2, 0].map(
    (at): Point => [centre.x + (at & 1 ? half : -half), centre.y + (at & 2 ? half : -half)],
  );
  const line = pose ? through(centre, 0.42 * images[eye].width, pose.geometry[eye]) : [];
  return [
    ...outlined({ segments: line, colour: LINE_COLOUR, width: 2 }),
    ...outlined({ segments: polyline(corners), colour: '#ffffff', width: 1.25 }),
  ];
}

function eyesPanel({ sight: { value: sight }, host, own }: Analysis): Panel {
  const title = 'Left eye and right eye';
  if (!sight) return { title, size: 'half', body: () => undefined };
  const { pose, images } = sight;
  const fixate = ({ x, y }: Place): void => {
    const percent = (at: number, side: number): number => Math.round((1000 * at) / side) / 10;
    host.settings.set('pair', {
      x: percent(x, images.left.width),
      y: percent(y, images.left.height),
    });
  };
  const image = (eye: Eye): Content =>
    map({
      label: `The ${eye} eye’s image`,
      layers: [{ plane: images[eye] }],
      marks: eyeMarks(sight, eye),
      onDrag: pose || eye === 'right' ? undefined : ({ to }) => fixate(to),
      handles: [sight.response.fixation.left],
    });
  return {
    title,
    size: 'half',
    body: () => html`<div class="side-by-side">${image('left')}${image('right')}</div>`,
    tools: pose ? [] : ['pair.swap'],
    caption: pose
      ? prose`The line lies at ${bold(degrees(pose.geometry.left))} in the left eye and
          ${bold(degrees(pose.geometry.right))} in the right: an orientation disparity of
          ${bold(degrees(pose.geometry.orientationDisparity))}. The units see only the square.`
      : `${own.description ?? ''} The units see only the square. Drag it on the left image; the right eye follows to the best match on that row, which is our addition.`,
  };
}

export function imagePanels(analysis: Analysis, drag: DiscDrag): Record<string, Panel> {
  const [disc, images] = [analysis.disc.value, analysis.sight.value?.images];
  return {
    surface: {
      title: 'The surface',
      size: analysis.host.shows('spinCurves') ? 'third' : 'quarter',
      compact: true,
      body: () =>
        disc && map({ label: 'The slanted surface', ...disc, onDrag: (step) => drag.move(step) }),
      caption: analysis.own.images
        ? 'Not your pair: this sets the tilt and spin that the model assumes.'
        : 'Drag the pin to slant and tilt it. Drag a yellow dot to spin it.',
    },
    eyes: eyesPanel(analysis),
    anaglyph: {
      title: 'Anaglyph',
      size: 'quarter',
      compact: true,
      body: () => images && map(anaglyphOf(images)),
      caption: FOR_GLASSES,
    },
  };
}
