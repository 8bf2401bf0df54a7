/** Draws a depth map as a lit surface in 3D. */

import type { Plane } from '../lab/types.ts';
import { drawWithGpu, SAMPLING, type Shader } from './gl.ts';
import { gridOf } from './grid.ts';
import { extentOf } from './layers.ts';
import { colourTable } from './palettes.ts';

export interface Surface {
  depth: Plane;
  mask?: Plane;
  /** An image to lay on the surface. Without one it is coloured by depth. */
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

const SHADER: Shader = {
  vertex: `
    layout(location = 0) in vec4 vertex;
    uniform sampler2D slopeX, slopeY;
    uniform mat3 turn;
    uniform vec2 extent, zoom;
    uniform float middle, rise, relief, lift;
    out vec2 uv;
    out vec3 normal;
    out float depth;
    void main() {
      uv = vertex.xy;
      depth = vertex.z;
      int cols = textureSize(slopeX, 0).x;
      ivec2 cell = ivec2(gl_VertexID % cols, gl_VertexID / cols);
      vec2 slope = vec2(texelFetch(slopeX, cell, 0).r, -texelFetch(slopeY, cell, 0).r);
      normal = turn * normalize(vec3(relief * slope, 1));
      vec3 at = turn * vec3((uv - 0.5) * extent * vec2(1, -1), (middle - depth) * rise);
      gl_Position = vec4(at.xy * zoom + vec2(0, lift), -0.4 * at.z, 1.0 - 0.15 * at.z);
    }`,
  fragment: `${SAMPLING}
    uniform sampler2D image, palette;
    uniform vec2 range;
    uniform bool textured;
    in vec2 uv;
    in vec3 normal;
    in float depth;
    out vec4 colour;
    void main() {
      vec3 paint = lookUp(palette, (depth - range.x) / range.y).rgb;
      if (textured) paint = mix(vec3(0.07, 0.08, 0.1), vec3(1, 0.98, 0.93), bilinear(image, uv));
      else paint = mix(paint, vec3(1), 0.08);
      vec3 n = normalize(gl_FrontFacing ? normal : -normal), light = normalize(vec3(-0.6, 0.55, 0.6));
      float diffuse = 0.36 + 0.62 * max(dot(n, light), 0.0) + 0.2 * n.z;
      float gloss = 0.16 * pow(max(dot(n, normalize(light + vec3(0, 0, 1))), 0.0), 36.0);
      colour = vec4(min(paint * diffuse + gloss, 1.0), 1);
    }`,
};

/** Returns false, having drawn nothing, without WebGL 2. */
export function drawSurface(target: CanvasRenderingContext2D, surface: Surface): boolean {
  const { depth, mask, texture, range, relief } = surface;
  return drawWithGpu(target, (gpu) => {
    const { gl } = gpu;
    const { vertices, triangles, slopes } = gridOf(depth, mask);
    const side = Math.max(depth.width, depth.height);
    const [near, far] = extentOf(depth, mask);
    const view = {
      turn: rotation(surface.turnDeg, surface.leanDeg),
      extent: [depth.width / side, depth.height / side],
      middle: (near + far) / 2,
      rise: relief / side,
    };
    const { width, height } = target.canvas;
    const zoom = (0.92 * Math.min(width, height)) / reach(vertices, triangles, view);
    const slopeX = gpu.plane('slopeX', slopes[0]);
    gpu.use(SHADER, {
      ...view,
      relief,
      // A hill's base is wider than its top, so it sits low unless it is raised a little.
      lift: ((0.2 * (far - near) * view.rise * zoom) / height) * view.turn[7],
      zoom: [zoom / width, zoom / height],
      slopeX,
      slopeY: gpu.plane('slopeY', slopes[1]),
      image: texture ? gpu.plane('plane', texture) : slopeX,
      textured: Boolean(texture),
      palette: gpu.palette(colourTable('depth')),
      range: [range[0], range[1] - range[0] || 1],
    });
    gl.enable(gl.DEPTH_TEST);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STREAM_DRAW);
    gpu.withVertices(vertices, 'vertex', () => {
      gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_SHORT, 0);
    });
    gl.disable(gl.DEPTH_TEST);
  });
}

/** The turn about z, then the lean about x, by columns. */
function rotation(turnDeg: number, leanDeg: number): number[] {
  const [turn, lean] = [turnDeg, leanDeg].map((degrees) => (degrees * Math.PI) / 180);
  const [c, s, cl, sl] = [Math.cos(turn), Math.sin(turn), Math.cos(lean), Math.sin(lean)];
  return [c, s * cl, -s * sl, -s, c * cl, -c * sl, 0, sl, cl];
}

/** The radius of the sphere that holds the surface, so that it fits however it is turned. */
function reach(
  vertices: Float32Array,
  triangles: Uint16Array,
  { extent, middle, rise }: { extent: number[]; middle: number; rise: number },
): number {
  let squared = 0.01;
  for (let corner = 0; corner < triangles.length; corner += 6) {
    const at = 4 * triangles[corner];
    const [x, y] = [(vertices[at] - 0.5) * extent[0], (vertices[at + 1] - 0.5) * extent[1]];
    squared = Math.max(squared, x * x + y * y + ((middle - vertices[at + 2]) * rise) ** 2);
  }
  return Math.sqrt(squared);
}
