/** Draws a lit surface pixel by pixel, by the steps of `surface-shader.ts`. */

import type { Pixels, Plane } from '../lab/types.ts';
import type { Size } from './canvas.ts';
import { colourTable } from './palettes.ts';
import type { Scene } from './surface.ts';

// Where each of a vertex's values lies. A side, front or back, has a diffuse light and a gloss.
const X = 0;
const Y = 1;
const Z = 2;
const NEARNESS = 3;
const U = 4;
const V = 5;
const TINT = 6;
const FRONT = 9;
const BACK = 11;
const STRIDE = 13;

const unit = (...parts: number[]): number[] => parts.map((part) => part / Math.hypot(...parts));
const LIGHT = unit(-0.6, 0.55, 0.6);
const HALFWAY = unit(LIGHT[0], LIGHT[1], LIGHT[2] + 1);

/** The colours of a grey image's black and white, from 0 to 255. */
const [DARK, PALE] = [
  [0.07, 0.08, 0.1],
  [1, 0.98, 0.93],
].map((colour) => colour.map((part) => 255 * part));

/** A pixel this little outside a triangle is inside it, so that rounding leaves no cracks. */
const SEAM = -1e-5;

/** The memory of the largest picture so far. New memory costs more than filling it. */
let memory = { bytes: new Uint8ClampedArray(), distances: new Float32Array() };

/** The picture lasts until the next. */
export function rasterise(scene: Scene, { width, height }: Size): ImageData {
  const count = width * height;
  if (memory.distances.length < count) {
    memory = { bytes: new Uint8ClampedArray(4 * count), distances: new Float32Array(count) };
  }
  const image = { width, height, data: memory.bytes.subarray(0, 4 * count).fill(0) };
  memory.distances.fill(Number.POSITIVE_INFINITY, 0, count);
  const [values, { triangles }] = [project(scene, image), scene.grid];
  for (let first = 0; first < triangles.length; first += 3) {
    const a = STRIDE * triangles[first];
    fill(image, scene, values, a, STRIDE * triangles[first + 1], STRIDE * triangles[first + 2]);
  }
  return new ImageData(image.data, width, height);
}

/** Each vertex's place in the picture, and its light and colour. */
function project({ grid, uniforms }: Scene, { width, height }: Size): Float32Array {
  const { extent, rise, slope, convergence, centre, radius, relief, least, turn, zoom, range } =
    uniforms;
  const [{ vertices, slopes }, palette] = [grid, colourTable('depth')];
  const values = new Float32Array((STRIDE * vertices.length) / 4);
  const turned = new Float64Array(3);
  const rotate = (x: number, y: number, z: number, length: number): void => {
    for (let k = 0; k < 3; k++)
      turned[k] = (turn[k] * x + turn[3 + k] * y + turn[6 + k] * z) / length;
  };
  for (let from = 0, to = 0; to < values.length; from += 4, to += STRIDE) {
    const depth = vertices[from + 2];
    const x = (vertices[from] - 0.5) * extent[0];
    const y = (0.5 - vertices[from + 1]) * extent[1];
    const z = -rise * depth - slope[0] * x - slope[1] * y;
    const nearness = 1 - convergence[0] * x - convergence[1] * y;
    const far = 1 / Math.max(nearness, least);
    rotate(x * far - centre[0], y * far - centre[1], z * far - centre[2], radius);
    const scale = 0.5 / (1 - 0.08 * turned[2]);
    values[to + X] = width * (0.5 + scale * zoom[0] * turned[0]) - 0.5;
    values[to + Y] = height * (0.5 - scale * zoom[1] * turned[1]) - 0.5;
    values[to + Z] = -scale * turned[2];
    values[to + NEARNESS] = nearness;
    values[to + U] = vertices[from];
    values[to + V] = vertices[from + 1];

    const step = Math.round(255 * Math.min(1, Math.max(0, (depth - range[0]) / range[1])));
    for (let k = 0; k < 3; k++) values[to + TINT + k] = 0.92 * palette[4 * step + k] + 0.08 * 255;
    const dx = rise > 0 ? relief * slopes[from] : slope[0];
    const dy = rise > 0 ? -relief * slopes[from + 1] : slope[1];
    rotate(dx, dy, 1, Math.sqrt(dx * dx + dy * dy + 1));
    light(values, to + FRONT, turned, 1);
    light(values, to + BACK, turned, -1);
  }
  return values;
}

/** Writes the diffuse light and the gloss on the side that `sign` times the normal faces. */
function light(values: Float32Array, at: number, normal: Float64Array, sign: number): void {
  const lit = sign * (normal[0] * LIGHT[0] + normal[1] * LIGHT[1] + normal[2] * LIGHT[2]);
  const glint = sign * (normal[0] * HALFWAY[0] + normal[1] * HALFWAY[1] + normal[2] * HALFWAY[2]);
  values[at] = 0.36 + 0.62 * Math.max(lit, 0) + 0.2 * sign * normal[2];
  values[at + 1] = glint > 0 ? 255 * 0.16 * glint ** 36 : 0;
}

/** Draws one triangle, where it is nearer than those before it. */
function fill(
  { data, width, height }: Pixels,
  { texture, uniforms }: Scene,
  values: Float32Array,
  a: number,
  b: number,
  c: number,
): void {
  const ax = values[a + X];
  const ay = values[a + Y];
  const bx = values[b + X] - ax;
  const by = values[b + Y] - ay;
  const cx = values[c + X] - ax;
  const cy = values[c + Y] - ay;
  const perArea = 1 / (bx * cy - by * cx);
  const side = perArea < 0 ? FRONT : BACK;
  const left = Math.max(0, Math.ceil(ax + Math.min(0, bx, cx))) | 0;
  const right = Math.min(width - 1, Math.floor(ax + Math.max(0, bx, cx))) | 0;
  const top = Math.max(0, Math.ceil(ay + Math.min(0, by, cy))) | 0;
  const bottom = Math.min(height - 1, Math.floor(ay + Math.max(0, by, cy))) | 0;
  const { distances } = memory;
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const s = ((x - ax) * cy - (y - ay) * cx) * perArea;
      const t = ((y - ay) * bx - (x - ax) * by) * perArea;
      const r = 1 - s - t;
      if (!(s >= SEAM && t >= SEAM && r >= SEAM)) continue;
      const at = y * width + x;
      const distance = r * values[a + Z] + s * values[b + Z] + t * values[c + Z];
      const nearness =
        r * values[a + NEARNESS] + s * values[b + NEARNESS] + t * values[c + NEARNESS];
      if (distance >= distances[at] || nearness < uniforms.least) continue;
      distances[at] = distance;
      const diffuse = r * values[a + side] + s * values[b + side] + t * values[c + side];
      const gloss = r * values[a + side + 1] + s * values[b + side + 1] + t * values[c + side + 1];
      if (texture) {
        const u = r * values[a + U] + s * values[b + U] + t * values[c + U];
        sample(texture, u, r * values[a + V] + s * values[b + V] + t * values[c + V]);
      }
      for (let k = 0; k < 3; k++) {
        const colour = texture
          ? paint[k]
          : r * values[a + TINT + k] + s * values[b + TINT + k] + t * values[c + TINT + k];
        data[4 * at + k] = colour * diffuse + gloss;
      }
      data[4 * at + 3] = 255;
    }
  }
}

const paint = new Float64Array(3);

/** Writes to `paint` the image's colour at a place, given in shares of its sides. */
function sample({ width, height, data, colour }: Plane, u: number, v: number): void {
  const x = Math.min(width - 1, Math.max(0, u * width - 0.5));
  const y = Math.min(height - 1, Math.max(0, v * height - 0.5));
  const corner = (y | 0) * width + (x | 0);
  const across = x - (x | 0);
  const down = y - (y | 0);
  const right = across > 0 ? 1 : 0;
  const below = down > 0 ? width : 0;
  const bilinear = (from: ArrayLike<number>, at: number, step: number): number =>
    (1 - down) * ((1 - across) * from[at] + across * from[at + step * right]) +
    down * ((1 - across) * from[at + step * below] + across * from[at + step * (below + right)]);
  const grey = colour ? 0 : bilinear(data, corner, 1);
  for (let k = 0; k < 3; k++) {
    paint[k] = colour
      ? 1.15 * bilinear(colour, 4 * corner + k, 4)
      : DARK[k] + grey * (PALE[k] - DARK[k]);
  }
}
