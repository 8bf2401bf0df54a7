// The filtering stage in TensorFlow.js's WebAssembly back end, which has no Fourier transform.
// The eight filters of a frequency share a few passes along the rows, and one dense convolution
// down the columns combines those, which suits XNNPACK's matrix kernels.

import { reachOf, separate } from './separate.js';

const FREQUENCIES = 12;

export async function tensorFlow(kernels, side) {
  const { tf } = globalThis;
  tf.env().set('WASM_HAS_MULTITHREAD_SUPPORT', false);
  await tf.setBackend('wasm');
  if (!tf.env().getBool('WASM_HAS_SIMD_SUPPORT')) throw new Error('TensorFlow.js has no SIMD.');
  const groups = kernels.length / FREQUENCIES;
  const banks = Array.from({ length: FREQUENCIES }, (_, frequency) => {
    const members = kernels.filter((_kernel, index) => index % FREQUENCIES === frequency);
    const reach = Math.max(...members.map(reachOf));
    const [terms, taps] = [separate(members, reach), 2 * reach + 1];
    const across = tf.tensor(terms.map((term) => term.across));
    const down = tf.tensor(
      terms.flatMap((term) => term.down),
      [terms.length, groups, taps],
    );
    return {
      reach,
      across: tf.reshape(tf.transpose(across), [1, taps, 1, terms.length]),
      down: tf.reshape(tf.transpose(down, [2, 0, 1]), [taps, 1, terms.length, groups]),
    };
  });
  const margin = Math.max(...banks.map(({ reach }) => reach));
  let halves = [];
  return {
    name: `TensorFlow.js ${tf.version_core}, wasm SIMD`,
    run({ data }) {
      tf.dispose(halves);
      halves = tf.tidy(() => {
        const padded = tf.mirrorPad(
          tf.tensor(data, [side, side]),
          [
            [margin, margin],
            [margin, margin],
          ],
          'symmetric',
        );
        return banks.map(({ reach, across, down }) => {
          const [from, length] = [margin - reach, side + 2 * reach];
          const part = tf.reshape(tf.slice(padded, [from, from], [length, length]), [
            length,
            length,
            1,
          ]);
          const response = tf.conv2d(tf.conv2d(part, across, 1, 'valid'), down, 1, 'valid');
          const positive = tf.relu(response);
          return [positive, tf.sub(positive, response)];
        });
      });
    },
    channel(index) {
      const [filter, sign] = [index >> 1, index & 1];
      const group = Math.floor(filter / FREQUENCIES);
      return halves[filter % FREQUENCIES][sign].dataSync().filter((_, at) => at % groups === group);
    },
  };
}
