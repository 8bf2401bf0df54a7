/** What a student's results and a class's are summed up with. */

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean([sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]]);
}

function centred(values: readonly number[]): number[] {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

/** The standard error of the mean. One value has none, and gives NaN. */
export function standardError(values: readonly number[]): number {
  return Math.hypot(...centred(values)) / Math.sqrt(values.length * (values.length - 1));
}

/** Spearman's ρ, with tied values sharing their ranks. NaN if either list is all one value. */
export function rankCorrelation(first: readonly number[], second: readonly number[]): number {
  // A rank, but for a scale and an offset. The rounding ties sums that differ only in their order.
  const [a, b] = [first, second].map((values) =>
    values.map((value) =>
      mean(values.map((other) => Math.sign(Math.round(1e9 * (value - other))))),
    ),
  );
  return (a.length * mean(a.map((rank, at) => rank * b[at]))) / Math.hypot(...a) / Math.hypot(...b);
}
