/** Draws planes through colour maps: with WebGL 2, or else pixel by pixel. */

import type { Labels, Plane } from '../lab/types.ts';
import { clear, cssSize, type Size } from './canvas.ts';
import { drawWithGpu, type Gpu, SAMPLING, type Shader } from './gl.ts';
import { colourTable, type Palette } from './palettes.ts';
import { resample, resampleWithin } from './resample.ts';

export interface Layer {
  plane: Plane | Labels;
  /** Grey by default. */
  palette?: Palette;
  /** Shows the plane's own `colour`, if it has any, in place of the palette. */
  inColour?: boolean;
  /** The values at the two ends of the palette; 0 and 1 by default. */
  range?: readonly [number, number];
  opacity?: number;
  /** Only values above this are drawn. */
  above?: number;
  /** Only where this is above ½ is anything drawn. */
  mask?: Plane;
  /** Shows square pixels instead of interpolating. Labels always are. */
  blocky?: boolean;
  /** Adds its light to the layers below instead of covering them. */
  additive?: boolean;
}

/** A rectangle in CSS pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Layers stretched over one rectangle, bottom first. */
export interface Tile {
  box: Box;
  layers: readonly Layer[];
}

const SHADER: Shader = {
  vertex: `
    uniform vec4 box;
    out vec2 uv;
    void main() {
      uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
      gl_Position = vec4((2.0 * (box.xy + uv * box.zw) - 1.0) * vec2(1, -1), 0, 1);
    }`,
  fragment: `${SAMPLING}
    uniform sampler2D plane, mask, palette, picture;
    uniform vec2 range, pixel;
    uniform float opacity, above;
    uniform bool masked, blocky, coloured;
    uniform int taps;
    in vec2 uv;
    out vec4 colour;
    // Interpolates between the pixels inside the mask alone, or its edge would get a fringe.
    float within(vec2 at) {
      vec2 size = vec2(textureSize(plane, 0)), corner = floor(at * size - 0.5), sum = vec2(0);
      for (int k = 0; k < 4; k++) {
        vec2 centre = corner + vec2(k & 1, k >> 1) + 0.5, near = 1.0 - abs(at * size - centre);
        sum += near.x * near.y * nearest(mask, centre / size) * vec2(nearest(plane, centre / size), 1);
      }
      return sum.x / max(sum.y, 1e-6);
    }
    void main() {
      colour = vec4(0);
      for (int k = 0; k < taps * taps; k++) {
        vec2 at = uv + pixel * ((vec2(k % taps, k / taps) + 0.5) / float(taps) - 0.5);
        float value = blocky ? nearest(plane, at) : masked ? within(at) : bilinear(plane, at);
        vec4 c = coloured ? textureLod(picture, at, 0.0) : lookUp(palette, (value - range.x) / range.y);
        if (masked) c.a *= smoothstep(0.25, 0.75, bilinear(mask, at));
        if (value > above) colour += vec4(c.rgb * c.a, c.a);
      }
      colour *= opacity / float(taps * taps);
    }`,
};

export function drawTiles(target: CanvasRenderingContext2D, tiles: readonly Tile[]): void {
  const each = (draw: (layer: Layer, box: Box) => void): void => {
    for (const { box, layers } of tiles) for (const layer of layers) draw(layer, box);
  };
  const onGpu = (gpu: Gpu): void => each((layer, box) => drawOnGpu(gpu, target, layer, box));
  if (drawWithGpu(target, onGpu)) return;
  each((layer, box) => drawOnCpu(target, layer, box));
}

/** A layer with its defaults filled in. */
function resolve(layer: Layer): {
  colours: Uint8Array;
  picture: Uint8ClampedArray | undefined;
  low: number;
  span: number;
  above: number;
  blocky: boolean;
} {
  const labels = layer.plane.data instanceof Uint32Array;
  const palette = layer.palette ?? (labels ? 'regions' : 'grey');
  const [low, high] = layer.range ?? [0, palette === 'regions' ? 255 : 1];
  return {
    colours: colourTable(palette),
    picture: layer.inColour && 'colour' in layer.plane ? layer.plane.colour : undefined,
    low,
    span: high - low || 1,
    above: layer.above ?? -1e38,
    blocky: layer.blocky ?? labels,
  };
}

function drawOnGpu(gpu: Gpu, target: CanvasRenderingContext2D, layer: Layer, box: Box): void {
  const { gl } = gpu;
  const { colours, picture, low, span, above, blocky } = resolve(layer);
  const [width, height] = cssSize(target);
  const density = target.canvas.width / width;
  const plane = gpu.plane('plane', layer.plane);
  gpu.use(SHADER, {
    box: [box.x / width, box.y / height, box.width / width, box.height / height],
    plane,
    mask: layer.mask ? gpu.plane('mask', layer.mask) : plane,
    masked: Boolean(layer.mask),
    palette: gpu.palette(colours),
    picture: picture ? gpu.picture(layer.plane, picture) : plane,
    coloured: Boolean(picture),
    range: [low, span],
    pixel: [1 / (density * box.width), 1 / (density * box.height)],
    // Several samples a pixel, so that a reduced image does not alias and thin lines survive.
    taps: Math.min(4, Math.ceil(layer.plane.width / (density * box.width) - 0.2) || 1),
    opacity: layer.opacity ?? 1,
    above,
    blocky,
  });
  gl.blendFunc(gl.ONE, layer.additive ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA);
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}

/** The memory of the largest layer so far. New memory costs more than filling it. */
let scratch = new Uint32Array();

/** A layer's colours at `size`, by the same steps as in the shader. It lasts until the next. */
function imageOf(layer: Layer, size: Size): ImageData {
  const { plane, mask, above } = layer;
  const { colours, picture, low, span } = resolve(layer);
  const values =
    mask && size !== plane ? resampleWithin(plane, mask, size) : resample(plane, size, false);
  if (scratch.length < values.length) scratch = new Uint32Array(values.length);
  const pixels = scratch.subarray(0, values.length);
  const bytes = new Uint8ClampedArray(pixels.buffer, 0, pixels.byteLength);
  if (picture) bytes.set(picture);
  else lookUp(pixels, values, new Uint32Array(colours.buffer), low, 255 / span);
  if (above !== undefined) hideUpTo(pixels, values, above);
  if (mask) fade(bytes, resample(mask, size, false));
  return new ImageData(bytes, size.width, size.height);
}

function lookUp(
  pixels: Uint32Array,
  values: Float32Array,
  palette: Uint32Array,
  low: number,
  scale: number,
): void {
  for (let at = 0; at < pixels.length; at++) {
    const step = (values[at] - low) * scale + 0.5;
    // What is not a number stays clear.
    pixels[at] =
      step > 255 ? palette[255] : step > 0 ? palette[step | 0] : step <= 0 ? palette[0] : 0;
  }
}

function hideUpTo(pixels: Uint32Array, values: Float32Array, level: number): void {
  for (let at = 0; at < pixels.length; at++) if (values[at] <= level) pixels[at] = 0;
}

function fade(bytes: Uint8ClampedArray, cover: Float32Array): void {
  for (let at = 0; at < cover.length; at++) {
    if (cover[at] >= 0.75) continue;
    const t = Math.max(0, 2 * cover[at] - 0.5);
    bytes[4 * at + 3] *= t * t * (3 - 2 * t);
  }
}

/** The canvas interpolates colours and not values, which does not show up to this enlargement. */
const CANVAS_ENLARGES = 2.5;

let sheet: CanvasRenderingContext2D | null | undefined;

function drawOnCpu(target: CanvasRenderingContext2D, layer: Layer, box: Box): void {
  const { a, d } = target.getTransform();
  const [x, y] = [Math.round(a * box.x), Math.round(d * box.y)];
  const width = Math.round(a * (box.x + box.width)) - x;
  const height = Math.round(d * (box.y + box.height)) - y;
  sheet ??= document.createElement('canvas').getContext('2d');
  if (width < 1 || height < 1 || !sheet) return;
  const [{ plane }, { picture, blocky }] = [layer, resolve(layer)];
  const whole = picture || blocky || CANVAS_ENLARGES * plane.width >= width;
  const image = imageOf(layer, whole ? plane : { width, height });
  clear(sheet, image);
  sheet.putImageData(image, 0, 0);
  target.save();
  target.resetTransform();
  target.globalAlpha = layer.opacity ?? 1;
  target.globalCompositeOperation = layer.additive ? 'lighter' : 'source-over';
  target.imageSmoothingEnabled = !blocky || image.width > 1.2 * width;
  target.imageSmoothingQuality = image.width > 2 * width ? 'medium' : 'low';
  target.drawImage(sheet.canvas, x, y, width, height);
  target.restore();
}

/** The value under pixel (x, y) of a `frame` that the plane is stretched over. */
export function valueAt(
  plane: Plane | Labels,
  frame: { width: number; height: number },
  x: number,
  y: number,
): number {
  const index = (at: number, from: number, to: number): number =>
    Math.min(to - 1, Math.max(0, Math.floor(((Math.floor(at) + 0.5) * to) / from)));
  const row = index(y, frame.height, plane.height);
  return plane.data[row * plane.width + index(x, frame.width, plane.width)];
}

const extents = new WeakMap<object, { mask?: object; extent: [number, number] }>();

/** The least and greatest value of a plane, within the mask if there is one. Remembered. */
export function extentOf({ data }: Plane | Labels, mask?: Plane): [low: number, high: number] {
  const known = extents.get(data);
  if (known && known.mask === mask?.data) return known.extent;
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < data.length; at++) {
    if (mask && mask.data[at] <= 0.5) continue;
    if (data[at] < low) low = data[at];
    if (data[at] > high) high = data[at];
  }
  const extent: [number, number] = low <= high ? [low, high] : [0, 0];
  extents.set(data, { mask: mask?.data, extent });
  return extent;
}
