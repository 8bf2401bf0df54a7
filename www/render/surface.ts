/** Draws a depth map as a lit surface in 3D. */

import type { Plane, PlanePose } from '../lab/index.ts';
import type { Size } from './canvas.ts';
import { type Gpu, SAMPLING, type Shader } from './gl.ts';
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

/** A level square. To draw it compiles the shader that most meshes use. */
export const SAMPLE_SURFACE: Surface = {
  depth: { width: 2, height: 2, data: new Float32Array(4) },
  range: [0, 1],
  relief: 1,
  turnDeg: 0,
  leanDeg: 0,
};

/** Vertices along the longer side. Software WebGL gets one for so many CSS pixels, within bounds. */
const DETAIL = { most: 150, least: 64, pixels: 4 };

/**
 * `paint` is the surface's colour, in GLSL: software WebGL would run every branch of one shader.
 * Vertices lie a few pixels apart, so light and the colour of depth are worked out at them alone.
 */
const shaderWith = (paint: string): Shader => ({
  vertex: `${SAMPLING}
    layout(location = 0) in vec4 vertex;
    layout(location = 1) in vec4 rises;
    uniform sampler2D palette;
    uniform mat3 turn;
    uniform vec2 extent, slope, convergence, zoom, range;
    uniform vec3 centre;
    uniform float rise, relief, radius, least;
    out vec2 uv;
    out vec3 tint;
    out vec4 lights;
    out float nearness;
    // The diffuse light, and the gloss.
    vec2 lightOn(vec3 n) {
      vec3 light = normalize(vec3(-0.6, 0.55, 0.6));
      return vec2(
        0.36 + 0.62 * max(dot(n, light), 0.0) + 0.2 * n.z,
        0.16 * pow(max(dot(n, normalize(light + vec3(0, 0, 1))), 0.0), 36.0));
    }
    void main() {
      uv = vertex.xy;
      tint = mix(lookUp(palette, (vertex.z - range.x) / range.y).rgb, vec3(1), 0.08);
      vec3 normal = turn * normalize(vec3(rise > 0.0 ? relief * rises.xy * vec2(1, -1) : slope, 1));
      lights = vec4(lightOn(normal), lightOn(-normal));
      vec2 place = (vertex.xy - 0.5) * extent * vec2(1, -1);
      nearness = 1.0 - dot(convergence, place);
      vec3 at = vec3(place, -rise * vertex.z - dot(slope, place)) / max(nearness, least);
      at = turn * (at - centre) / radius;
      gl_Position = vec4(at.xy * zoom, -0.4 * at.z, 1.0 - 0.08 * at.z);
    }`,
  fragment: `${SAMPLING}
    uniform sampler2D image;
    uniform float least;
    in vec2 uv;
    in vec3 tint;
    in vec4 lights;
    in float nearness;
    out vec4 colour;
    void main() {
      if (nearness < least) discard;
      vec2 light = gl_FrontFacing ? lights.xy : lights.zw;
      colour = vec4(min(${paint} * light.x + light.y, 1.0), 1);
    }`,
});

const SHADERS = {
  depth: shaderWith('tint'),
  grey: shaderWith('mix(vec3(0.07, 0.08, 0.1), vec3(1, 0.98, 0.93), bilinear(image, uv))'),
  colour: shaderWith('1.15 * textureLod(image, uv, 0.0).rgb'),
};

/** Renders into a viewport of `size`, which has `density` pixels for each CSS pixel. */
export function renderSurface(gpu: Gpu, surface: Surface, size: Size, density: number): void {
  const { depth, mask, texture, range, relief } = surface;
  const { gl } = gpu;
  const fitting = Math.max(DETAIL.least, Math.round(size.width / density / DETAIL.pixels));
  const grid = gridOf(depth, mask, gpu.isSoftware ? Math.min(DETAIL.most, fitting) : DETAIL.most);
  const { vertices, triangles, slopes } = grid;
  const placement = placementOf(depth, relief, surface.plane);
  const { centre, radius, normal } = boundsOf(grid, placement);
  const { width, height } = size;
  const zoom = 0.92 * Math.min(width, height);
  const [shader, image] = texture?.colour
    ? [SHADERS.colour, gpu.picture(texture, texture.colour)]
    : texture
      ? [SHADERS.grey, gpu.plane('plane', texture)]
      : [SHADERS.depth];
  gpu.use(shader, {
    ...placement,
    centre,
    radius,
    relief,
    least: 1 / FARTHEST,
    turn: rotation(surface.turnDeg, surface.leanDeg, normal),
    zoom: [zoom / width, zoom / height],
    image,
    palette: gpu.palette(colourTable('depth')),
    range: [range[0], range[1] - range[0] || 1],
  });
  gl.disable(gl.BLEND);
  gl.enable(gl.DEPTH_TEST);
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STREAM_DRAW);
  gpu.withVertices([vertices, slopes], 'vertex', () => {
    gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_SHORT, 0);
  });
  gl.disable(gl.DEPTH_TEST);
}
