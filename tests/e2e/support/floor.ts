/** Pictures of a dotted plane in perspective, as a file and as a film. */

import { png } from './png.ts';

export const [WIDTH, HEIGHT] = [320, 240];

/** A number from 0 to 1 that depends only on its arguments. */
function scatter(...parts: number[]): number {
  const wave = 43758.5453 * Math.sin(parts.reduce((sum, part) => 31.7 * sum + 12.9898 * part, 1));
  return wave - Math.floor(wave);
}

/** The grey level, from 0 to 255, at each pixel of a plane with this slant and tilt, in degrees. */
export function floor(slant: number, tilt: number): (x: number, y: number) => number {
  const [s, t] = [slant, tilt].map((degrees) => (degrees * Math.PI) / 180);
  const inked = (x: number, y: number): number => {
    const [right, up] = [x - WIDTH / 2, HEIGHT / 2 - y];
    const along = right * Math.cos(t) + up * Math.sin(t);
    const spacing = 13 * (1 - (along * Math.tan(s)) / WIDTH);
    const [u, v] = [
      (up * Math.cos(t) - right * Math.sin(t)) / spacing,
      along / Math.cos(s) / spacing,
    ];
    const [i, j] = [Math.floor(u), Math.floor(v)];
    const [du, dv] = [0, 1].map((k) => 0.26 + 0.48 * scatter(i, j, k));
    return Number(Math.hypot(u - i - du, v - j - dv) < 0.26);
  };
  return (x, y) =>
    230 - 50 * [0, 1, 2, 3].reduce((sum, k) => sum + inked(x + (k & 1) / 2, y + (k >> 1) / 2), 0);
}

export function floorFile(slant: number, tilt: number): Buffer {
  const grey = floor(slant, tilt);
  return png(WIDTH, HEIGHT, (x, y) => [grey(x, y), 255]);
}

/** A grey YUV4MPEG2 film, which Chromium can play as its camera. */
export function film(frames: ((x: number, y: number) => number)[], perSecond: number): Buffer {
  const pictures = frames.map((grey) => [
    Buffer.from('FRAME\n'),
    Uint8Array.from({ length: WIDTH * HEIGHT }, (_, at) =>
      grey(at % WIDTH, Math.floor(at / WIDTH)),
    ),
    Buffer.alloc((WIDTH * HEIGHT) / 2, 128),
  ]);
  const header = `YUV4MPEG2 W${WIDTH} H${HEIGHT} F${perSecond}:1 Ip A1:1 C420jpeg\n`;
  return Buffer.concat([Buffer.from(header), ...pictures.flat()]);
}
