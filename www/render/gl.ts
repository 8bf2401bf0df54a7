/**
 * The page's one WebGL 2 context. Each figure draws in it and copies the pixels to a 2D canvas of
 * its own, so any number of figures fit, and a lost context loses no picture.
 */

import { createProgramInfo, type ProgramInfo, setUniforms } from 'twgl.js';
import type { Labels, Plane } from '../lab/types.ts';
import type { Size } from './canvas.ts';

export interface Shader {
  vertex: string;
  fragment: string;
}

const PREAMBLE = '#version 300 es\nprecision highp float;\nprecision highp sampler2D;\n';

/** GLSL for planes. Float textures are never filtered by the GPU, which iOS cannot do. */
export const SAMPLING = `
float nearest(sampler2D plane, vec2 uv) {
  ivec2 size = textureSize(plane, 0);
  return texelFetch(plane, clamp(ivec2(uv * vec2(size)), ivec2(0), size - 1), 0).r;
}
float bilinear(sampler2D plane, vec2 uv) {
  vec2 size = vec2(textureSize(plane, 0));
  vec2 at = clamp(uv * size - 0.5, vec2(0), size - 1.0), f = fract(at);
  ivec2 a = ivec2(at), b = min(a + 1, ivec2(size) - 1);
  return mix(
    mix(texelFetch(plane, a, 0).r, texelFetch(plane, ivec2(b.x, a.y), 0).r, f.x),
    mix(texelFetch(plane, ivec2(a.x, b.y), 0).r, texelFetch(plane, b, 0).r, f.x), f.y);
}
vec4 lookUp(sampler2D palette, float t) {
  return texelFetch(palette, ivec2(clamp(t, 0.0, 1.0) * 255.0 + 0.5, 0), 0);
}`;

/** What browsers call a processor that stands in for a graphics card. */
const SOFTWARE = /SwiftShader|llvmpipe|softpipe|Software|Basic Render/i;

export class Gpu {
  readonly gl: WebGL2RenderingContext;
  readonly isSoftware: boolean;
  private readonly programs = new Map<Shader, ProgramInfo>();
  private readonly textures = new Map<string, { texture: WebGLTexture; holds?: WeakRef<object> }>();
  private readonly buffers: WebGLBuffer[] = [];

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    const name = gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL;
    this.isSoftware = SOFTWARE.test(gl.getParameter(name ?? gl.RENDERER));
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  }

  /** Makes a shader current, with these uniforms. */
  use(shader: Shader, uniforms: Record<string, unknown>): void {
    let info = this.programs.get(shader);
    if (!info) {
      info = createProgramInfo(this.gl, [PREAMBLE + shader.vertex, PREAMBLE + shader.fragment]);
      this.programs.set(shader, info);
    }
    this.gl.useProgram(info.program);
    setUniforms(info, uniforms);
  }

  /** Puts a plane in the texture called `slot`. A few slots serve every figure. */
  plane(slot: string, { width, height, data }: Plane | Labels): WebGLTexture {
    const { gl } = this;
    return this.fill(slot, data, () => {
      const floats = data instanceof Float32Array ? data : Float32Array.from(data);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, width, height, 0, gl.RED, gl.FLOAT, floats);
    });
  }

  /** Puts an image's colour in the picture texture, which is read with `texture`, and filtered. */
  picture({ width, height }: Plane | Labels, colour: Uint8ClampedArray): WebGLTexture {
    const { gl } = this;
    return this.fill('picture', colour, () => {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, colour);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) {
        gl.texParameteri(gl.TEXTURE_2D, filter, gl.LINEAR);
      }
      for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) {
        gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
      }
    });
  }

  /** Puts 256 RGBA colours in the palette texture. */
  palette(colours: Uint8Array): WebGLTexture {
    const { gl } = this;
    return this.fill('palette', colours, () => {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 256, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, colours);
    });
  }

  /** Runs `draw` with four floats of each attribute for each vertex, or each instance. */
  withVertices(attributes: Float32Array[], per: 'vertex' | 'instance', draw: () => void): void {
    const { gl } = this;
    for (const [location, data] of attributes.entries()) {
      this.buffers[location] ??= gl.createBuffer();
      gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[location]);
      gl.bufferData(gl.ARRAY_BUFFER, data, gl.STREAM_DRAW);
      gl.vertexAttribPointer(location, 4, gl.FLOAT, false, 0, 0);
      gl.vertexAttribDivisor(location, per === 'instance' ? 1 : 0);
      gl.enableVertexAttribArray(location);
    }
    draw();
    for (const location of attributes.keys()) gl.disableVertexAttribArray(location);
  }

  private fill(slot: string, data: object, upload: () => void): WebGLTexture {
    const { gl } = this;
    const entry = this.textures.get(slot) ?? { texture: gl.createTexture() };
    this.textures.set(slot, entry);
    if (entry.holds?.deref() !== data) {
      gl.bindTexture(gl.TEXTURE_2D, entry.texture);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
      upload();
      entry.holds = new WeakRef(data);
    }
    return entry.texture;
  }
}

/** `null` once the browser has shown that it has no WebGL 2. */
let shared: Gpu | null | undefined;

function sharedGpu(): Gpu | null {
  if (shared === undefined || shared?.gl.isContextLost()) {
    const gl = document
      .createElement('canvas')
      .getContext('webgl2', { antialias: false, preserveDrawingBuffer: true });
    // After a loss, a refusal may be temporary: keep the lost context, to ask again next time.
    if (!gl && shared) return null;
    shared = gl && new Gpu(gl);
  }
  return shared;
}

/** Without a graphics card, pictures are several times quicker on the 2D canvas. */
function graphicsCard(): Gpu | undefined {
  const gpu = sharedGpu();
  return gpu?.isSoftware === false ? gpu : undefined;
}

export const isAccelerated = (): boolean => graphicsCard() !== undefined;

function render(gpu: Gpu, { width, height }: Size, draw: (gpu: Gpu) => void): void {
  const { gl } = gpu;
  // The canvas only grows, since resizing it is slow.
  if (gl.canvas.width < width) gl.canvas.width = width;
  if (gl.canvas.height < height) gl.canvas.height = height;
  gl.viewport(0, gl.canvas.height - height, width, height);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  draw(gpu);
}

function copy({ gl }: Gpu, target: CanvasRenderingContext2D): void {
  const { width, height } = target.canvas;
  target.save();
  target.resetTransform();
  target.drawImage(gl.canvas, 0, 0, width, height, 0, 0, width, height);
  target.restore();
}

/**
 * Runs `draw` on a cleared viewport of the target's size, and lays the result over the target.
 * Shaders give premultiplied colours. Returns false, having done nothing, without a graphics card.
 */
export function drawWithGpu(target: CanvasRenderingContext2D, draw: (gpu: Gpu) => void): boolean {
  const gpu = graphicsCard();
  if (!gpu) return false;
  render(gpu, target.canvas, draw);
  copy(gpu, target);
  return true;
}

/**
 * Makes the context, and runs `draw` unseen, while the page waits for its first result. A first
 * context or shader takes as long as a model.
 */
export function warmUp(draw: (gpu: Gpu) => void = () => {}): void {
  globalThis.requestIdleCallback?.(() => {
    const gpu = graphicsCard();
    if (!gpu) return;
    render(gpu, gpu.gl.canvas, draw);
    gpu.gl.flush();
  });
}
