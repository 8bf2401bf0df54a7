/** The image, the depth map and the mesh. */

import { html, nothing } from 'lit';
import type { Content, Panel } from '../../element/view.ts';
import type { Plane } from '../../lab/index.ts';
import { extentOf, type Layer } from '../../render/layers.ts';
import type { ColourBar } from '../../ui/colour-bar.ts';
import { withUnit } from '../../ui/format.ts';
import { type Drag, map, type Place } from '../../ui/map.ts';
import { mesh } from '../../ui/mesh.ts';
import { type Analysis, placesIn, type Recovery, toPercent, toPixels } from './analysis.ts';
import { at, flipMarks, needles, probeMarks, sectionMarks } from './marks.ts';
import type { SectionDrag } from './section-drag.ts';

export const READOUTS = {
  refined: 'Refined read-out: ours, not the paper’s.',
  cascade: 'Cascade read-out: the paper’s module IV.',
};

/** A typical body's relief in the cascade's units, and the share of the image's side it is drawn as. */
const CASCADE_RELIEF = 0.035;
const TYPICAL_RELIEF = 0.35;

/**
 * How depth is drawn. It is not stretched to fill the colour map or the mesh, because then a
 * flat texture's faint ripples would look like a hill.
 */
export function depthScale({ shape, readout }: Recovery): {
  range: [number, number];
  relief: number;
  unit: string;
  legend: ColourBar;
} {
  const side = Math.max(shape.depth.width, shape.depth.height);
  const relief = readout === 'refined' ? 1 : (TYPICAL_RELIEF * side) / CASCADE_RELIEF;
  const far = Math.max(
    extentOf(shape.depth, shape.mask)[1],
    (0.4 * TYPICAL_RELIEF * side) / relief,
  );
  const unit = readout === 'refined' ? 'px' : '';
  const legend = { palette: 'depth', low: 'near', high: `far, ${withUnit(far, unit)}` } as const;
  return { range: [0, far], relief, unit, legend };
}

export function pointAt(analysis: Analysis, frame: Plane): (place: Place) => void {
  return (place) => {
    analysis.probe = toPercent(place, frame);
    analysis.host.refresh();
  };
}

export function imagePanel(analysis: Analysis): Panel {
  const { host, own, shown, paintedMask } = analysis;
  const { tool, source } = host.settings.get('mask');
  const painting = tool !== 'point' && !own.onDrag;
  // A scene's own outline is plain to see.
  const tinted = painting || source !== 'given' || Boolean(paintedMask ?? own.picture);
  const hint = `${painting ? 'Drag to paint. ' : ''}Anything outside the mask is tinted blue.`;
  const body = (): Content => {
    if (!shown) return undefined;
    const { image } = shown;
    const found = analysis.recovery.value?.shape;
    const fits = found?.depth.width === image.width && found.depth.height === image.height;
    const shape = fits ? found : undefined;
    const show = host.settings.get('show');
    const mask = paintedMask ?? shape?.mask;
    const layers: Layer[] = [{ plane: image }];
    if (mask && tinted)
      layers.push({ plane: mask, palette: '#1d4f91', range: [1, 0], opacity: 0.5 });
    if (shape?.labels) layers.push({ plane: shape.labels, above: 0, opacity: 0.3 });
    if (shape && (show.sketch || show.needles)) {
      layers.push({ plane: shape.mask, palette: '#10141c', opacity: 0.6 });
    }
    if (shape && show.sketch) {
      const range = extentOf(shape.sketch);
      layers.push({ plane: shape.sketch, palette: '#7ff0ff', range: [0, 0.6 * range[1]] });
    }
    const probing = shape && !painting && !own.onDrag && host.shows('orientations');
    return map({
      label: 'The image that the model sees',
      layers,
      marks: [
        ...(shape && show.needles ? needles(shape) : []),
        ...(probing ? probeMarks(shape, toPixels(analysis.probe, image)) : []),
      ],
      onPoint: probing ? pointAt(analysis, image) : undefined,
      onDrag: own.onDrag ?? (painting ? (drag) => analysis.paintMask(drag) : undefined),
    });
  };
  const reset = html`<button @click=${() => analysis.resetMask()}>Reset mask</button>`;
  const maskTools: Content[] = [
    'mask.tool',
    paintedMask ? reset : nothing,
    painting ? 'mask.brush' : nothing,
  ];
  return {
    title: 'Image',
    compact: true,
    body,
    tools: ['show.sketch', 'show.needles', ...(own.onDrag ? own.tools() : maskTools)],
    caption: analysis.findsObjects
      ? 'Each object that was found has a tint of its own.'
      : tinted
        ? hint
        : undefined,
  };
}

export function depthPanel(analysis: Analysis, sectionDrag: SectionDrag): Panel {
  const { host } = analysis;
  const recovery = analysis.recovery.value;
  const { tool, flips } = host.settings.get('show');
  const cutting = host.shows('section');
  const flipping = tool === 'flip';
  const body = (): Content => {
    if (!recovery) return undefined;
    const { shape } = recovery;
    const { depth, mask } = shape;
    const { range, unit, legend } = depthScale(recovery);
    const { x1, y1, x2, y2 } = host.settings.get('section');
    const ends = [toPixels({ x: x1, y: y1 }, depth), toPixels({ x: x2, y: y2 }, depth)] as const;
    const flipped = placesIn(flips).map((place) => toPixels(place, depth));
    const flip = (place: Place): void => {
      const { x, y } = toPercent(place, depth);
      host.settings.set('show', { flips: [...flips, x, y] });
    };
    const cut = ({ to, phase }: Drag): void =>
      sectionDrag.move(toPercent(to, depth), phase === 'start');
    return map({
      label: 'The recovered depth',
      layers: [{ plane: depth, mask, palette: 'depth', range }],
      marks: [...(cutting ? sectionMarks(...ends) : []), ...flipMarks(flipped, depth)],
      legend,
      readout: (place) =>
        at(mask, shape, place) > 0.5 ? `depth ${withUnit(at(depth, shape, place), unit)}` : '',
      onPoint: pointAt(analysis, depth),
      onPick: flipping ? flip : undefined,
      onDrag: cutting && !flipping ? cut : undefined,
      handles: ends,
    });
  };
  const undo = html`<button @click=${() => host.settings.set('show', { flips: [] })}>Undo flips</button>`;
  const hint = flipping ? ' A dent and a bump look alike: click one to flip it.' : '';
  return {
    title: 'Recovered depth',
    compact: true,
    body,
    tools: [cutting || flipping ? 'show.tool' : nothing, flips.length > 0 ? undo : nothing],
    caption: html`${READOUTS[recovery?.readout ?? host.settings.get('model').readout]}<span class="hint">${hint}</span>`,
  };
}

export function meshPanel({ host, recovery: { value: recovery } }: Analysis): Panel {
  const body = (): Content => {
    if (!recovery) return undefined;
    const { texture, relief, turn, lean } = host.settings.get('mesh');
    const scale = depthScale(recovery);
    return mesh({
      label: 'The recovered surface in 3D',
      depth: recovery.shape.depth,
      mask: recovery.shape.mask,
      texture: texture ? recovery.source.image : undefined,
      range: scale.range,
      relief: relief * scale.relief,
      turnDeg: turn,
      leanDeg: lean,
      onTurn: (turnDeg, leanDeg) => host.settings.set('mesh', { turn: turnDeg, lean: leanDeg }),
    });
  };
  return {
    title: 'Surface',
    body,
    tools: ['mesh.texture'],
    caption: html`<span class="hint">Drag to turn it.</span>`,
  };
}
