/** Makes small PNG files for tests to open. */

import { crc32, deflateSync } from 'node:zlib';

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const frame = Buffer.alloc(body.length + 8);
  frame.writeUInt32BE(data.length);
  body.copy(frame, 4);
  frame.writeUInt32BE(crc32(body), body.length + 4);
  return frame;
}

/** An 8-bit image. `pixel(x, y)` gives grey and alpha, or RGBA, from 0 to 255. */
export function png(
  width: number,
  height: number,
  pixel: (x: number, y: number) => number[],
): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 4, 0, 0, 0]);
  if (pixel(0, 0).length === 4) header[9] = 6;
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const row = (y: number): number[] => [
    0,
    ...Array.from({ length: width }, (_, x) => pixel(x, y)).flat(),
  ];
  const rows = Buffer.concat(Array.from({ length: height }, (_, y) => Buffer.from(row(y))));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A ball with a marbled texture, left of centre in a frame half as wide again as it is tall. */
export function ball(height: number, { transparent = false } = {}): Buffer {
  const radius = 0.42 * height;
  return png(1.5 * height, height, (column, row) => {
    const [x, y] = [column - 0.55 * height, row - 0.5 * height];
    const z = Math.sqrt(radius ** 2 - x * x - y * y);
    if (!(z > 0)) return [128, transparent ? 0 : 255];
    let sum = 0;
    for (let k = 0; k < 40; k++) {
      const [up, turn] = [(k + 0.5) / 40, 2.399963 * k];
      const across = Math.sqrt(1 - up * up) * (x * Math.cos(turn) + y * Math.sin(turn));
      sum += Math.sin(((across + up * z) * 130) / height + k * k);
    }
    return [Math.round(128 + 110 * Math.tanh(sum / 5)), 255];
  });
}
