/** Draws a depth map as a lit surface in 3D. */

import type { Plane, PlanePose } from '../lab/index.ts';
import { cssSize, drawWithGpu, SAMPLING, type Shader } from './gl.ts';
import { gridOf } from './grid.ts';
import { colourTable } from './palettes.ts';
import { boundsOf, FARTHEST, placementOf, rotation } from './pose.ts';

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

/** A mesh has a vertex for so many CSS pixels of its canvas, within these numbers along a side. */
const DETAIL = { pixels: 3, least: 64, most: 150 };

/** `paint` is the surface's colour, in GLSL. Software WebGL would run every branch of one shader. */
const shaderWith = (paint: string): Shader => ({
  vertex: `
    layout(location = 0) in vec4 vertex;
    layout(location = 1) in vec4 rises;
    uniform mat3 turn;
    uniform vec2 extent, slope, convergence, zoom;
    uniform vec3 centre;
    uniform float rise, relief, radius, least;
    out vec2 uv;
    out vec3 normal;
    out float depth, nearness;
    void main() {
      uv = vertex.xy;
      depth = vertex.z;
      vec2 local = rises.xy * vec2(1, -1);
      normal = turn * normalize(vec3(rise > 0.0 ? relief * local : slope, 1));
      vec2 place = (vertex.xy - 0.5) * extent * vec2(1, -1);
      nearness = 1.0 - dot(convergence, place);
      vec3 at = vec3(place, -rise * depth - dot(slope, place)) / max(nearness, least);
      at = turn * (at - centre) / radius;
      gl_Position = vec4(at.xy * zoom, -0.4 * at.z, 1.0 - 0.08 * at.z);
    }`,
  fragment: `${SAMPLING}
    uniform sampler2D image;
    uniform vec2 range;
    uniform float least;
    in vec2 uv;
    in vec3 normal;
    in float depth, nearness;
    out vec4 colour;
    void main() {
      if (nearness < least) discard;
      vec3 paint = ${paint};
      vec3 n = normalize(gl_FrontFacing ? normal : -normal), light = normalize(vec3(-0.6, 0.55, 0.6));
      float diffuse = 0.36 + 0.62 * max(dot(n, light), 0.0) + 0.2 * n.z;
      float gloss = 0.16 * pow(max(dot(n, normalize(light + vec3(0, 0, 1))), 0.0), 36.0);
      colour = vec4(min(paint * diffuse + gloss, 1.0), 1);
    }`,
});

const SHADERS = {
  depth: shaderWith('mix(lookUp(image, (depth - range.x) / range.y).rgb, vec3(1), 0.08)'),
  grey: shaderWith('mix(vec3(0.07, 0.08, 0.1), vec3(1, 0.98, 0.93), bilinear(image, uv))'),
  colour: shaderWith('1.15 * textureLod(image, uv, 0.0).rgb'),
};

/** Returns false, having drawn nothing, without WebGL 2. */
export function drawSurface(target: CanvasRenderingContext2D, surface: Surface): boolean {
  const { depth, mask, texture, range, relief } = surface;
  return drawWithGpu(target, (gpu) => {
    const { gl } = gpu;
    const detail = Math.round(Math.min(...cssSize(target)) / DETAIL.pixels);
    const grid = gridOf(depth, mask, Math.max(DETAIL.least, Math.min(DETAIL.most, detail)));
    const { vertices, triangles, slopes } = grid;
    const placement = placementOf(depth, relief, surface.plane);
    const { centre, radius, normal } = boundsOf(grid, placement);
    const { width, height } = target.canvas;
    const zoom = 0.92 * Math.min(width, height);
    const [shader, image] = texture?.colour
      ? [SHADERS.colour, gpu.picture(texture, texture.colour)]
      : texture
        ? [SHADERS.grey, gpu.plane('plane', texture)]
        : [SHADERS.depth, gpu.palette(colourTable('depth'))];
    gpu.use(shader, {
      ...placement,
      centre,
      radius,
      relief,
      least: 1 / FARTHEST,
      turn: rotation(surface.turnDeg, surface.leanDeg, normal),
      zoom: [zoom / width, zoom / height],
      image,
      range: [range[0], range[1] - range[0] || 1],
    });
    gl.disable(gl.BLEND);
    gl.enable(gl.DEPTH_TEST);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STREAM_DRAW);
    gpu.withVertices([vertices, slopes], 'vertex', () => {
      gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_SHORT, 0);
    });
    gl.disable(gl.DEPTH_TEST);
  });
}
