// Writes kernels as sums of a few outer products, so that the peers can filter separably.

/** The root sum of squares that may be left out of a kernel: about 0.15 grey levels of error. */
const TOLERANCE = 2e-3;

const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
const norm = (rows) => Math.sqrt(rows.reduce((sum, row) => sum + dot(row, row), 0));

/** A kernel's rows, cut or padded with zeros to `reach` on each side of its centre. */
export function rowsOf({ width, data }, reach) {
  const centre = (width - 1) / 2;
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, at) => at - reach);
  const weight = (y, x) =>
    Math.max(Math.abs(y), Math.abs(x)) > centre ? 0 : data[(centre + y) * width + centre + x];
  return offsets.map((y) => offsets.map((x) => weight(y, x)));
}

/** The least reach outside which a kernel's weights, of either sign, add up to next to nothing. */
export function reachOf(kernel) {
  const mass = (weights) => weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  let reach = 1;
  while (mass(kernel.data) - mass(rowsOf(kernel, reach).flat()) > 2 * TOLERANCE) reach++;
  return reach;
}

/**
 * Terms `{ down, across }` whose products sum to the kernels, which share each `across`.
 * `down` runs through the first kernel's rows, then the next one's. By power iteration.
 */
export function separate(kernels, reach) {
  const rows = kernels.flatMap((kernel) => rowsOf(kernel, reach));
  const terms = [];
  while (norm(rows) > TOLERANCE * Math.sqrt(kernels.length)) {
    let across = rows.reduce((best, row) => (dot(row, row) > dot(best, best) ? row : best));
    let down = rows.map((row) => dot(row, across));
    for (let step = 0; step < 30; step++) {
      const sum = across.map((_, x) => rows.reduce((total, row, y) => total + row[x] * down[y], 0));
      const length = norm([sum]);
      across = sum.map((value) => value / length);
      down = rows.map((row) => dot(row, across));
    }
    for (const [y, row] of rows.entries()) {
      for (const x of row.keys()) row[x] -= down[y] * across[x];
    }
    terms.push({ down, across });
  }
  return terms;
}
