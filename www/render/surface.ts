/** Draws a depth map as a lit surface in 3D: with WebGL 2, or else pixel by pixel. */

import type { Plane, PlanePose } from '../lab/index.ts';
import { cssSize, type Size } from './canvas.ts';
import { drawWithGpu, warmUp } from './gl.ts';
import { type Grid, gridOf } from './grid.ts';
import { boundsOf, FARTHEST, type Placement, placementOf, rotation } from './pose.ts';
import { rasterise } from './surface-raster.ts';
import { shade } from './surface-shader.ts';

export interface Surface {
  depth: Plane;
  mask?: Plane;
  /** The plane that the depth is of, if it is of one. */
  plane?: PlanePose;
  /** An image to lay on the surface, in colour if it has any. Without one it is coloured by depth. */
  texture?: Plane;
  /** The depths at the two ends of the colour map. */
  range: readonly [number, number];
  /** Image pixels of height for each unit of depth. */
  relief: number;
  /** The turn about the image's normal. */
  turnDeg: number;
  /** How far the surface leans back: 0 is seen from the front, as in the image. */
  leanDeg: number;
}

/** A surface as either renderer takes it. */
export interface Scene {
  grid: Grid;
  texture: Plane | undefined;
  uniforms: Placement & {
    centre: number[];
    radius: number;
    relief: number;
    /** The nearness below which a plane is cut off. */
    least: number;
    turn: number[];
    zoom: [number, number];
    /** The depth at the start of the colour map, and its span. */
    range: [number, number];
  };
}

/** Vertices along the longer side. Without a graphics card, one for so many CSS pixels, within bounds. */
const DETAIL = { most: 150, least: 64, pixels: 4 };

function sceneOf(surface: Surface, { width, height }: Size, detail: number): Scene {
  const { depth, mask, texture, range, relief } = surface;
  const grid = gridOf(depth, mask, Math.min(DETAIL.most, Math.max(DETAIL.least, detail)));
  const placement = placementOf(depth, relief, surface.plane);
  const { centre, radius, normal } = boundsOf(grid, placement);
  const zoom = 0.92 * Math.min(width, height);
  return {
    grid,
    texture,
    uniforms: {
      ...placement,
      centre,
      radius,
      relief,
      least: 1 / FARTHEST,
      turn: rotation(surface.turnDeg, surface.leanDeg, normal),
      zoom: [zoom / width, zoom / height],
      range: [range[0], range[1] - range[0] || 1],
    },
  };
}

/** The target must be empty. */
export function drawSurface(target: CanvasRenderingContext2D, surface: Surface): void {
  const { canvas } = target;
  if (drawWithGpu(target, (gpu) => shade(gpu, sceneOf(surface, canvas, DETAIL.most)))) return;
  const detail = Math.round(cssSize(target)[0] / DETAIL.pixels);
  target.putImageData(rasterise(sceneOf(surface, canvas, detail), canvas), 0, 0);
}

/** Compiles the shader that most meshes use, by drawing a level square. */
export function warmUpSurfaces(): void {
  const depth = { width: 2, height: 2, data: new Float32Array(4) };
  const square: Surface = { depth, range: [0, 1], relief: 1, turnDeg: 0, leanDeg: 0 };
  warmUp((gpu) => shade(gpu, sceneOf(square, gpu.gl.canvas, DETAIL.most)));
}
