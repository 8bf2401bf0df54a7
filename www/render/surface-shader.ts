/** Draws a lit surface with WebGL 2. `surface-raster.ts` takes the same steps without it. */

import { type Gpu, SAMPLING, type Shader } from './gl.ts';
import { colourTable } from './palettes.ts';
import type { Scene } from './surface.ts';

/**
 * `paint` is the surface's colour, in GLSL. Vertices lie a few pixels apart, so light and the colour
 * of depth are worked out at them alone.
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

export function shade(gpu: Gpu, { grid, texture, uniforms }: Scene): void {
  const [{ gl }, { vertices, triangles, slopes }] = [gpu, grid];
  const [shader, image] = texture?.colour
    ? [SHADERS.colour, gpu.picture(texture, texture.colour)]
    : texture
      ? [SHADERS.grey, gpu.plane('plane', texture)]
      : [SHADERS.depth];
  gpu.use(shader, { ...uniforms, image, palette: gpu.palette(colourTable('depth')) });
  gl.disable(gl.BLEND);
  gl.enable(gl.DEPTH_TEST);
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STREAM_DRAW);
  gpu.withVertices([vertices, slopes], 'vertex', () => {
    gl.drawElements(gl.TRIANGLES, triangles.length, gl.UNSIGNED_SHORT, 0);
  });
  gl.disable(gl.DEPTH_TEST);
}
