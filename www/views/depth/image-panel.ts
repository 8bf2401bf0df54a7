/** The image, with the tools that make its mask. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { extentOf, type Layer } from '../../render/layers.ts';
import { type Drag, map, type Place } from '../../ui/map.ts';
import { hint, prose } from '../../ui/prose.ts';
import { type Analysis, type Found, readBy } from './analysis.ts';
import { clickMarks, needles, probeMarks } from './marks.ts';
import { toPercent, toPixels } from './places.ts';

export function pointAt(analysis: Analysis, frame: Plane): (place: Place) => void {
  return (place) => {
    analysis.probe = toPercent(place, frame);
    analysis.host.refresh();
  };
}

/** The panels of the first row make room for a fourth. */
export function firstRow({ host }: Analysis): Panel['size'] {
  return host.shows('beside') && host.shows('mesh') ? 'quarter' : 'third';
}

function overlays({ host }: Analysis, shape: Found): Layer[] {
  const { sketch, needles: needled } = host.settings.get('show');
  const layers: Layer[] = [];
  if (shape.labels) layers.push({ plane: shape.labels, above: 0, opacity: 0.3 });
  if (sketch || needled) layers.push({ plane: shape.mask, palette: '#10141c', opacity: 0.6 });
  if (sketch) {
    const range = [0, 0.6 * extentOf(shape.sketch)[1]] as const;
    layers.push({ plane: shape.sketch, palette: '#7ff0ff', range });
  }
  return layers;
}

function captionOf({ mask, recovery, findsObjects }: Analysis, painting: boolean): Content {
  const advice = painting
    ? 'Drag to paint.'
    : mask.clickCount > 0
      ? 'Click to add a region, or to remove one.'
      : mask.takesClicks
        ? 'Click an object to select it.'
        : '';
  const partial = recovery.value && extentOf(recovery.value.shape.mask)[0] === 0;
  const blue = partial ? 'Blue is outside the mask.' : '';
  const tint = findsObjects ? 'Each object has a tint of its own.' : blue;
  return prose`${hint(advice)} ${tint}`;
}

export function imagePanel(analysis: Analysis): Panel {
  const { host, own, shown, mask: editor } = analysis;
  const recovery = analysis.recovery.value;
  const { tool, source } = host.settings.get('mask');
  const painting = tool !== 'point' && !own.onDrag;
  const selecting = !painting && editor.takesClicks;
  // A scene's own outline is plain to see.
  const tinted =
    painting || source !== 'given' || editor.clickCount > 0 || Boolean(editor.plane ?? own.picture);
  const body = (): Content => {
    if (!shown) return undefined;
    const { image } = shown;
    const { width, height } = recovery?.shape.depth ?? {};
    const shape = width === image.width && height === image.height ? recovery?.shape : undefined;
    const mask = editor.plane ?? shape?.mask;
    const layers: Layer[] = [{ plane: image, inColour: true }];
    if (mask && tinted)
      layers.push({ plane: mask, palette: '#12356b', range: [1, 0], opacity: 0.6 });
    if (shape) layers.push(...overlays(analysis, shape));
    const probing = shape && !painting && !own.onDrag && host.shows('orientations');
    const probed = probing && readBy('cascade', recovery)?.shape;
    const paint = (drag: Drag): void => editor.paint(drag, image, shape?.mask);
    return map({
      label: 'The image that the model sees',
      layers,
      marks: [
        ...(shape && host.settings.get('show').needles ? needles(shape) : []),
        ...(probed ? probeMarks(probed, toPixels(analysis.probe, image)) : []),
        ...clickMarks(editor.clicksOn(image), image),
      ],
      onPoint: probing ? pointAt(analysis, image) : undefined,
      onPick: selecting ? (place) => editor.click(place, image, shape?.mask) : undefined,
      onDrag: own.onDrag ?? (painting ? paint : undefined),
    });
  };
  const maskTools: Content[] = [
    'mask.tool',
    editor.clickCount > 0
      ? html`<button @click=${() => editor.undoClick()}>Undo click</button>`
      : nothing,
    editor.plane || editor.clickCount > 1
      ? html`<button @click=${() => editor.reset()}>Reset mask</button>`
      : nothing,
    painting ? 'mask.brush' : nothing,
  ];
  return {
    title: 'Image',
    size: firstRow(analysis),
    compact: true,
    body,
    tools: ['show.sketch', 'show.needles', ...(own.onDrag ? own.tools() : maskTools)],
    caption: tinted || analysis.findsObjects ? captionOf(analysis, painting) : undefined,
  };
}
