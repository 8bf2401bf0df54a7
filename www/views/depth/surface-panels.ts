/** The depth map of each read-out, and the mesh. */

import { html, nothing } from 'lit';
import type { Content, Host, Panel } from '../../element/view.ts';
import { withUnit } from '../../ui/format.ts';
import { type Drag, type MapSpec, map, type Place } from '../../ui/map.ts';
import { type MeshSpec, mesh } from '../../ui/mesh.ts';
import { hint } from '../../ui/prose.ts';
import type { Analysis } from './analysis.ts';
import { firstRow, pointAt } from './image-panel.ts';
import { at, flipMarks, sectionMarks } from './marks.ts';
import { placesIn, toPercent, toPixels } from './places.ts';
import { creditOf, nameOf } from './remarks.ts';
import { type DepthScale, depthScale, type Surface } from './scale.ts';
import type { SectionDrag } from './section-drag.ts';
import type { DepthState } from './state.ts';

/** A shape's depth as a map. */
export function depthMap(
  label: string,
  shape: Surface,
  { range, unit, legend }: DepthScale,
): MapSpec {
  const { depth, mask } = shape;
  return {
    label,
    layers: [{ plane: depth, mask, palette: 'depth', range }],
    legend,
    badge: shape.reading?.doubt ? 'Low confidence' : undefined,
    readout: (place) =>
      at(mask, shape, place) > 0.5 ? `depth ${withUnit(at(depth, shape, place), unit)}` : '',
  };
}

/** A shape's depth as a mesh, turned as the settings say. */
export function depthMesh(
  label: string,
  { depth, mask, reading }: Surface,
  scale: DepthScale,
  { settings }: Host<Pick<DepthState, 'mesh'>>,
): MeshSpec {
  const { relief, turn, lean } = settings.get('mesh');
  return {
    label,
    depth,
    mask,
    plane: reading?.plane ?? undefined,
    range: scale.range,
    relief: relief * scale.relief,
    turnDeg: turn,
    leanDeg: lean,
    onTurn: (turnDeg, leanDeg) => settings.set('mesh', { turn: turnDeg, lean: leanDeg }),
  };
}

export function depthPanel(analysis: Analysis, sectionDrag: SectionDrag): Panel {
  const { host } = analysis;
  const recovery = analysis.recovery.value;
  const { tool, flips } = host.settings.get('show');
  const cutting = host.shows('section');
  const flipping = tool === 'flip';
  const comparable = !host.chosenPanels && host.shows('mesh');
  const body = (): Content => {
    if (!recovery) return undefined;
    const { shape } = recovery;
    const { depth } = shape;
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
      ...depthMap('The recovered depth', shape, depthScale(recovery)),
      marks: [...(cutting ? sectionMarks(...ends) : []), ...flipMarks(flipped, depth)],
      onPoint: pointAt(analysis, depth),
      onPick: flipping ? flip : undefined,
      onDrag: cutting && !flipping ? cut : undefined,
      handles: ends,
    });
  };
  const undo = html`<button @click=${() => host.settings.set('show', { flips: [] })}>Undo flips</button>`;
  const advice = flipping ? ' A dent and a bump look alike: click one to flip it.' : '';
  return {
    title: 'Recovered depth',
    size: firstRow(analysis),
    compact: true,
    body,
    tools: [
      cutting || flipping ? 'show.tool' : nothing,
      comparable ? 'show.beside' : nothing,
      flips.length > 0 ? undo : nothing,
    ],
    caption: [creditOf(recovery ?? host.settings.get('model')), hint(advice)],
  };
}

export function besidePanel(analysis: Analysis): Panel {
  const other = analysis.recovery.value?.other;
  return {
    title: 'For comparison',
    size: firstRow(analysis),
    compact: true,
    body: () =>
      other &&
      map({
        ...depthMap('The other read-out’s depth', other.shape, depthScale(other)),
        onPoint: pointAt(analysis, other.shape.depth),
      }),
    caption: other && creditOf(other),
  };
}

export function meshPanel(analysis: Analysis): Panel {
  const { host } = analysis;
  const recovery = analysis.recovery.value;
  return {
    title: 'Surface',
    size: firstRow(analysis),
    compact: host.shows('beside', 'front'),
    body: () =>
      recovery &&
      mesh({
        ...depthMesh('The recovered surface in 3D', recovery.shape, depthScale(recovery), host),
        texture: host.settings.get('mesh').texture ? recovery.source.image : undefined,
      }),
    tools: ['mesh.texture'],
    caption: [
      recovery && host.shows('beside') ? `${nameOf(recovery)}. ` : '',
      hint('Drag to turn it.'),
    ],
  };
}
