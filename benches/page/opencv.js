// The filtering stage in OpenCV.js. Each filter takes whichever is faster here: a real inverse
// transform of the image's spectrum times cached gains, or a sum of separable passes.

import { reachOf, rowsOf, separate } from './separate.js';
import { time } from './statistics.js';

/** The index that each place of the transform reads: the image, then its mirrored margins. */
function sources(side, grid) {
  return Array.from({ length: grid }, (_, at) => {
    if (at < side) return at;
    return 2 * at < grid + side ? 2 * side - 1 - at : grid - 1 - at;
  });
}

/** An even kernel's spectrum is real, so in OpenCV's packed layout it scales each number. */
function packedGains(cv, kernel, grid) {
  const reach = (kernel.width - 1) / 2;
  const plane = cv.Mat.zeros(grid, grid, cv.CV_32F);
  const wrap = (at) => (at - reach + grid) % grid;
  for (const [y, row] of rowsOf(kernel, reach).entries()) {
    for (const [x, weight] of row.entries()) plane.data32F[wrap(y) * grid + wrap(x)] = weight;
  }
  const spectrum = new cv.Mat();
  cv.dft(plane, spectrum, cv.DFT_COMPLEX_OUTPUT | cv.DFT_SCALE);
  const [complex, gains] = [spectrum.data32F, plane.data32F];
  for (let y = 0; y < grid; y++) {
    for (let x = 0; x < grid; x++) {
      const v = x === 0 || x === grid - 1 ? (y + 1) >> 1 : y;
      gains[y * grid + x] = complex[2 * (v * grid + ((x + 1) >> 1))];
    }
  }
  spectrum.delete();
  return plane;
}

export async function openCv(kernels, side, grid) {
  const cv = await globalThis.cv;
  const [padded, spectrum, product, whole, sum, term] = Array.from(
    { length: 6 },
    () => new cv.Mat(),
  );
  const image = new cv.Mat(side, side, cv.CV_32F);
  const along = sources(side, grid);
  const map = cv.matFromArray(
    grid,
    grid,
    cv.CV_16SC2,
    along.flatMap((y) => along.flatMap((x) => [x, y])),
  );
  const none = new cv.Mat();
  whole.create(grid, grid, cv.CV_32F);
  const window = whole.roi(new cv.Rect(0, 0, side, side));
  const transformImage = () => {
    cv.remap(image, padded, map, none, cv.INTER_NEAREST);
    cv.dft(padded, spectrum);
  };

  const byTransform = (kernel) => {
    const gains = packedGains(cv, kernel, grid);
    return () => {
      cv.multiply(spectrum, gains, product);
      cv.dft(product, whole, cv.DFT_INVERSE | cv.DFT_REAL_OUTPUT, side);
      return window;
    };
  };
  const byPasses = (kernel) => {
    const taps = (weights) => cv.matFromArray(weights.length, 1, cv.CV_32F, weights);
    // Exact symmetry lets OpenCV halve the multiplications.
    const symmetric = (weights) => {
      const mirrored = weights.toReversed();
      const sign = [1, -1].find((s) =>
        weights.every((w, at) => Math.abs(w - s * mirrored[at]) < 1e-5),
      );
      return sign ? weights.map((w, at) => (w + sign * mirrored[at]) / 2) : weights;
    };
    const terms = separate([kernel], reachOf(kernel));
    const passes = terms.map(({ across, down }) => [across, down].map(symmetric).map(taps));
    const centre = new cv.Point(-1, -1);
    return () => {
      for (const [index, pass] of passes.entries()) {
        cv.sepFilter2D(image, index ? term : sum, cv.CV_32F, ...pass, centre, 0, cv.BORDER_REFLECT);
        if (index) cv.add(sum, term, sum);
      }
      return sum;
    };
  };

  image.setTo(new cv.Scalar(1));
  transformImage();
  const cost = (filter) => Math.min(time(filter), time(filter), time(filter));
  const filters = kernels.map((kernel) => {
    const ways = [byTransform(kernel), byPasses(kernel)];
    return cost(ways[0]) < cost(ways[1]) ? ways[0] : ways[1];
  });
  const channels = Array.from({ length: 2 * kernels.length }, () => new cv.Mat());
  return {
    name: `OpenCV.js ${/OpenCV (\S+)/.exec(cv.getBuildInformation())[1]}`,
    run({ data }) {
      image.data32F.set(data);
      transformImage();
      for (const [index, filter] of filters.entries()) {
        const response = filter();
        response.convertTo(channels[2 * index], cv.CV_8U, 1);
        response.convertTo(channels[2 * index + 1], cv.CV_8U, -1);
      }
    },
    channel: (index) => channels[index].data,
  };
}
