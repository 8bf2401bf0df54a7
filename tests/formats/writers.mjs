// Writes image files for the tests, including untidy ones that no library would.

import { deflateSync } from 'node:zlib';

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const long = (value) => bytesOf(Uint32Array.of(value)).swap32();

/** Samples of `bits` each, from the top bit down, with each row starting on a byte. */
function packed(samples, perRow, bits) {
  const stride = Math.ceil((perRow * bits) / 8);
  const bytes = Buffer.alloc((stride * samples.length) / perRow);
  for (const [index, value] of samples.entries()) {
    const start = 8 * stride * Math.floor(index / perRow) + bits * (index % perRow);
    for (let bit = 0; bit < bits; bit++) {
      bytes[(start + bit) >> 3] |= ((value >> (bits - 1 - bit)) & 1) << (7 - ((start + bit) & 7));
    }
  }
  return bytes;
}

/** `{ width, height, samples }`, where `pixel(grey, x, y)` gives a sample or a list of them. */
export function raster({ width, height, data }, pixel) {
  const samples = [...data].flatMap((grey, at) => pixel(grey, at % width, Math.floor(at / width)));
  return { width, height, samples };
}

export function pngChunk(name, contents) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(contents)]);
  let crc = -1;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return Buffer.concat([long(contents.length), body, long(~crc)]);
}

export function png({ width, height, samples }, { bits = 8, palette, chunks = [] } = {}) {
  const channels = samples.length / (width * height);
  const rows = packed(samples.map(Math.round), width * channels, bits);
  const stride = rows.length / height;
  const filtered = Array.from({ length: height }, (_, y) => [
    Buffer.of(0),
    rows.subarray(y * stride, (y + 1) * stride),
  ]);
  const type = palette ? 3 : [0, 4, 2, 6][channels - 1];
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', [...long(width), ...long(height), bits, type, 0, 0, 0]),
    ...(palette ? [pngChunk('PLTE', palette.flat())] : []),
    ...chunks,
    pngChunk('IDAT', deflateSync(Buffer.concat(filtered.flat()))),
    pngChunk('IEND', []),
  ]);
}

const typed = (Type, samples) => {
  if (/Float/.test(Type.name)) return Type.from(samples);
  return Type.from(samples, (value) =>
    /Big/.test(Type.name) ? BigInt(Math.round(value)) : Math.round(value),
  );
};

export const TAG = {
  subfile: 254,
  photometric: 262,
  description: 270,
  software: 305,
  subIfd: 330,
  extra: 338,
  noData: 42113,
  dng: 50706,
};

/**
 * Each page is a raster with the `Type` of its samples or their `bits`, and further `tags`, each a
 * number or a text. A page with `hasChild` points to the next as its sub-directory.
 */
export function tiff(...pages) {
  const parts = [Buffer.from('II*\0\0\0\0\0')];
  const add = (bytes) =>
    parts.push(bytes) && parts.slice(0, -1).reduce((sum, part) => sum + part.length, 0);
  let link = parts[0].subarray(4);
  for (const { width, height, samples, Type = Uint8Array, bits, tags, hasChild } of pages) {
    const channels = samples.length / (width * height);
    const data = bits
      ? packed(samples.map(Math.round), width * channels, bits)
      : bytesOf(typed(Type, samples));
    const entries = Object.entries({
      256: width,
      257: height,
      258: bits ?? 8 * Type.BYTES_PER_ELEMENT,
      262: channels < 3 ? 1 : 2,
      273: add(data),
      277: channels,
      279: data.length,
      339: /Float/.test(Type.name) ? 3 : /Uint/.test(Type.name) ? 1 : 2,
      ...(hasChild && { [TAG.subIfd]: 0 }),
      ...tags,
    });
    const directory = Buffer.alloc(6 + 12 * entries.length);
    directory.writeUInt16LE(entries.length);
    for (const [index, [tag, value]] of entries.entries()) {
      // Padded, so that a text never fits within its entry.
      const text = typeof value === 'string' && Buffer.from(`${value}\0\0\0\0`);
      const fields = [
        Number(tag) + ((text ? 2 : value > 0xffff || Number(tag) === TAG.subIfd ? 4 : 3) << 16),
        text ? text.length : 1,
        text ? add(text) : value,
      ];
      bytesOf(Uint32Array.from(fields)).copy(directory, 2 + 12 * index);
    }
    link.writeUInt32LE(add(directory));
    const child = entries.findIndex(([tag]) => Number(tag) === TAG.subIfd);
    link = directory.subarray(hasChild ? 10 + 12 * child : -4);
  }
  return Buffer.concat(parts);
}

export function npy({ width, height, samples }, Type, dtype, { fortran = false } = {}) {
  const ordered = fortran
    ? samples.map((_, at) => samples[(at % height) * width + Math.floor(at / height)])
    : samples;
  const fields = `{'descr': '${dtype}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${height}, ${width}), }`;
  const header = Buffer.from(`\x93NUMPY\x01\0\x76\0${fields.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([header, bytesOf(typed(Type, ordered))]);
}

/** `error` is added to the length that the segment states. */
export function jpegSegment(marker, body, error = 0) {
  const contents = Buffer.from(body, 'latin1');
  return Buffer.concat([
    Buffer.of(0xff, marker),
    long(contents.length + 2 + error).subarray(2),
    contents,
  ]);
}

/** A JPEG with segments put in after its first marker. */
export const withSegments = (jpeg, ...segments) =>
  Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)]);

/** A grey baseline JPEG of samples from 0 to 255, with codes of one length and no quantisation. */
export function jpeg({ width, height, samples }) {
  const zigzag = Array.from({ length: 64 }, (_, at) => [at % 8, at >> 3]).sort(
    ([u, v], [p, q]) => u + v - (p + q) || ((u + v) % 2 ? v - q : u - p),
  );
  const wave = (k) =>
    Array.from(
      { length: 8 },
      (_, at) => (Math.cos(((2 * at + 1) * k * Math.PI) / 16) * (k ? 1 : Math.SQRT1_2)) / 2,
    );
  const waves = Array.from({ length: 8 }, (_, k) => wave(k));
  const bits = [];
  const put = (value, length) => {
    for (let bit = length - 1; bit >= 0; bit--) bits.push((value >> bit) & 1);
  };
  // With no runs of zeros, a coefficient's code is its size, and 0 ends a block.
  const [dcSymbols, acSymbols] = [[...Array(12).keys()], [...Array(11).keys()]];
  const code = (value) => {
    const size = 32 - Math.clz32(Math.abs(value));
    put(size, 4);
    put(value < 0 ? value - 1 : value, size);
  };
  let previous = 0;
  for (let top = 0; top < height; top += 8) {
    for (let left = 0; left < width; left += 8) {
      const level = (x, y) =>
        samples[Math.min(top + y, height - 1) * width + Math.min(left + x, width - 1)] - 128;
      const [mean, ...rest] = zigzag.map(([u, v]) =>
        Math.round(
          waves[v].reduce(
            (sum, down, y) =>
              sum + down * waves[u].reduce((row, across, x) => row + across * level(x, y), 0),
            0,
          ),
        ),
      );
      code(mean - previous);
      previous = mean;
      for (const [at, value] of rest.entries()) code(value || (at % 2 ? 1 : -1));
    }
  }
  while (bits.length % 8) bits.push(1);
  const coded = [...packed(bits, bits.length, 1)].flatMap((byte) =>
    byte === 0xff ? [0xff, 0] : byte,
  );
  const table = (kind, symbols) => [
    kind,
    0,
    0,
    0,
    symbols.length,
    ...Array(12).fill(0),
    ...symbols,
  ];
  return Buffer.concat([
    Buffer.of(0xff, 0xd8),
    jpegSegment(0xdb, [0, ...Array(64).fill(1)]),
    jpegSegment(0xc0, [8, height >> 8, height & 255, width >> 8, width & 255, 1, 1, 0x11, 0]),
    jpegSegment(0xc4, [...table(0, dcSymbols), ...table(0x10, acSymbols)]),
    jpegSegment(0xda, [1, 1, 0, 0, 63, 0]),
    Buffer.from(coded),
    Buffer.of(0xff, 0xd9),
  ]);
}

/** One plane of two, side by side, or one above the other. */
export function joined(first, second, { stacked = false } = {}) {
  const { width, height } = first;
  if (stacked) return { width, height: 2 * height, data: [...first.data, ...second.data] };
  const row = (plane, y) => [...plane.data.slice(y * width, (y + 1) * width)];
  const data = Array.from({ length: height }, (_, y) => [
    ...row(first, y),
    ...row(second, y),
  ]).flat();
  return { width: 2 * width, height, data };
}

/** A stereo pair in each form of one file, by the file's name. */
export function pairFiles({ left, right }) {
  const grey = (plane) => raster(plane, (level) => 255 * level);
  const anaglyph = raster(left, (red, x, y) => {
    const cyan = right.data[y * right.width + x];
    return [255 * red, 255 * cyan, 255 * cyan];
  });
  const views = [withSegments(jpeg(grey(left)), jpegSegment(0xe2, 'MPF\0')), jpeg(grey(right))];
  return {
    'parallel.png': png(grey(joined(left, right))),
    'crossed.JPS': jpeg(grey(joined(right, left))),
    'overUnder.png': png(grey(joined(left, right, { stacked: true }))),
    'anaglyph.png': png(anaglyph),
    'views.mpo': Buffer.concat(views),
  };
}
