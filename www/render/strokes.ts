/** Draws lines, dots and bars, all as segments: with WebGL 2, or else on the 2D canvas. */

import { cssSize } from './canvas.ts';
import { drawWithGpu, type Shader } from './gl.ts';
import { toRgba } from './palettes.ts';

export interface Stroke {
  /** x₀, y₀, x₁, y₁ for each segment. One of no length is a dot. */
  segments: readonly number[] | Float32Array;
  colour: string;
  /** In CSS pixels. */
  width: number;
  opacity?: number;
  /** Ends flush with its points, as a bar does, instead of round. */
  flush?: boolean;
}

const SHADER: Shader = {
  vertex: `
    layout(location = 0) in vec4 segment;
    uniform vec2 size;
    uniform float radius;
    out vec2 local;
    flat out float span;
    void main() {
      span = distance(segment.xy, segment.zw);
      vec2 along = span > 1e-4 ? (segment.zw - segment.xy) / span : vec2(1, 0);
      vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
      local = (2.0 * corner - 1.0) * (radius + 1.0) + vec2(corner.x * span, 0);
      vec2 at = segment.xy + local.x * along + local.y * vec2(-along.y, along.x);
      gl_Position = vec4((2.0 * at / size - 1.0) * vec2(1, -1), 0, 1);
    }`,
  fragment: `
    uniform vec4 ink;
    uniform float radius, density;
    uniform bool flush;
    in vec2 local;
    flat in float span;
    out vec4 colour;
    void main() {
      float beyond = max(-local.x, local.x - span);
      float outside = flush
        ? max(beyond, abs(local.y) - radius)
        : length(vec2(max(beyond, 0.0), local.y)) - radius;
      colour = vec4(ink.rgb, 1) * ink.a * clamp(0.5 - outside * density, 0.0, 1.0);
    }`,
};

/** Draws strokes whose points are in CSS pixels. */
export function drawStrokes(target: CanvasRenderingContext2D, strokes: readonly Stroke[]): void {
  const visible = strokes.filter(({ segments }) => segments.length > 0);
  if (visible.length === 0) return;
  const size = cssSize(target);
  const drawn = drawWithGpu(target, (gpu) => {
    for (const { segments, colour, width, opacity, flush = false } of visible) {
      const density = target.canvas.width / size[0];
      gpu.use(SHADER, { size, density, flush, radius: width / 2, ink: toRgba(colour, opacity) });
      gpu.withVertices([Float32Array.from(segments)], 'instance', () => {
        gpu.gl.drawArraysInstanced(gpu.gl.TRIANGLE_STRIP, 0, 4, segments.length / 4);
      });
    }
  });
  if (!drawn) for (const stroke of visible) drawOnCpu(target, stroke);
}

function drawOnCpu(target: CanvasRenderingContext2D, stroke: Stroke): void {
  const { segments } = stroke;
  target.save();
  target.strokeStyle = stroke.colour;
  target.lineWidth = stroke.width;
  target.globalAlpha = stroke.opacity ?? 1;
  target.lineCap = stroke.flush ? 'butt' : 'round';
  target.lineJoin = 'round';
  // One path for each run of joined segments, so that faint marks add up where they overlap.
  for (let at = 0; at < segments.length; ) {
    target.beginPath();
    // Some browsers draw nothing for a segment of no length.
    const isDot = segments[at] === segments[at + 2] && segments[at + 1] === segments[at + 3];
    target.moveTo(segments[at] - (isDot ? 0.01 : 0), segments[at + 1]);
    do {
      target.lineTo(segments[at + 2], segments[at + 3]);
      at += 4;
    } while (segments[at] === segments[at - 2] && segments[at + 1] === segments[at - 1]);
    target.stroke();
  }
  target.restore();
}

export type Point = readonly [x: number, y: number];

/** Segments that join the points in turn, with a gap wherever one is not finite. */
export function polyline(points: readonly Point[]): number[] {
  return points.slice(1).flatMap((point, index) => {
    const segment = [...points[index], ...point];
    return segment.every(Number.isFinite) ? segment : [];
  });
}

/** A dot at each finite point. */
export function dots(points: readonly Point[]): number[] {
  return points.flatMap(([x, y]) => (Number.isFinite(x + y) ? [x, y, x, y] : []));
}

/** A segment of half-length `reach` through a place, at an angle anticlockwise on the screen. */
export function through(
  { x, y }: { x: number; y: number },
  reach: number,
  angleDeg: number,
): number[] {
  const angle = (angleDeg * Math.PI) / 180;
  const [dx, dy] = [reach * Math.cos(angle), -reach * Math.sin(angle)];
  return [x - dx, y - dy, x + dx, y + dy];
}

/** An ellipse whose first axis lies at `angleRad` from x towards y. */
export function ellipse([x, y]: Point, radii: Point, angleRad = 0): number[] {
  const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
  const points = Array.from({ length: 49 }, (_, step): Point => {
    const turn = (step * Math.PI) / 24;
    const [u, v] = [radii[0] * Math.cos(turn), radii[1] * Math.sin(turn)];
    return [x + u * cos - v * sin, y + u * sin + v * cos];
  });
  return polyline(points);
}

/** Breaks joined segments into dashes that carry on across the joins. */
export function dashed(segments: readonly number[], dash = 4, period = 9): number[] {
  const dashes: number[] = [];
  let travelled = 0;
  for (let at = 0; at < segments.length; at += 4) {
    const [x, y, dx, dy] = [
      segments[at],
      segments[at + 1],
      segments[at + 2] - segments[at],
      segments[at + 3] - segments[at + 1],
    ];
    const length = Math.hypot(dx, dy);
    for (let start = -(travelled % period); start < length; start += period) {
      const [from, to] = [Math.max(start, 0) / length, Math.min(start + dash, length) / length];
      if (to > from) dashes.push(x + from * dx, y + from * dy, x + to * dx, y + to * dy);
    }
    travelled += length;
  }
  return dashes;
}

/** A stroke over a dark rim, which shows on any image. */
export function outlined(stroke: Stroke): Stroke[] {
  return [{ ...stroke, colour: '#10141c', width: stroke.width + 2, opacity: 0.85 }, stroke];
}
