//! Which stored values are black and white, for samples that need not fill their container.

use super::layout::{Colour, Layout, Number};
use super::statistics::Statistics;

/// The share of values at each end that the bulk of a picture leaves out.
const TAIL: f64 = 0.001;
/// A value is an outlier if it lies this many of the bulk's spans beyond it.
const FENCE_SPANS: f64 = 2.0;
/// Rare values within this many spans of the bulk are kept from clipping.
const NEAR_SPANS: f64 = 0.25;
/// With fewer levels than this a picture is a drawing, and a level far from the rest is part of it.
const FEWEST_LEVELS: usize = 8;
/// Values that span less than this share of black to white are stretched.
const NARROW: f64 = 0.125;
/// How far rounding may take a value beyond white, as a share of it.
const ROUNDING: f64 = 0.001;

/// A picture's scale of values.
#[derive(Debug, Clone, PartialEq)]
pub struct Range {
    pub black: f64,
    pub white: f64,
    /// Outliers lie outside this.
    fence: (f64, f64),
    /// Whether some outliers stand for no data.
    pub has_codes: bool,
    pub note: Option<String>,
}

impl Range {
    /// Samples of up to eight bits, and wider ones that fill their container, are left as they are.
    pub fn of(layout: &Layout, statistics: &Statistics) -> Self {
        let Layout { sample, colour, .. } = layout;
        let unsigned = sample.number == Number::Unsigned;
        let mut range = Self {
            black: 0.0,
            white: if unsigned { sample.full() } else { 1.0 },
            fence: (f64::NEG_INFINITY, f64::INFINITY),
            has_codes: false,
            note: None,
        };
        let measured = matches!(colour, Colour::Grey | Colour::Inverted | Colour::Rgb);
        if !measured
            || (unsigned && (sample.bits <= 8 || statistics.extremes.0 >= statistics.extremes.1))
        {
            return range;
        }
        let probes = || statistics.probes.iter();
        let mut medians: Vec<f64> =
            probes().flat_map(|probe| &probe.medians[..colour.channels()]).copied().collect();
        medians.sort_unstable_by(f64::total_cmp);
        range.fence = fence(&medians);
        let (least, greatest) = statistics.extremes;
        let near = widened(within(&medians, range.fence), NEAR_SPANS).unwrap_or(range.fence);
        let values = probes().flat_map(|probe| &probe.samples[..colour.channels()]).copied();
        let kept = values.chain([least, greatest]).filter(|v| (near.0..=near.1).contains(v));
        let (low, high) = kept.fold((greatest, least), |(low, high), v| (low.min(v), high.max(v)));
        range.has_codes = !unsigned && (range.is_code(least) || range.is_code(greatest));

        // A camera of 8 to 14 bits, in a file of 16.
        let bits = (8..sample.bits - 1).find(|&bits| high < 2_f64.powi(bits.into()));
        if let Some(bits) = bits.filter(|_| unsigned) {
            range.white = 2_f64.powi(bits.into()) - 1.0;
            range.note = Some(format!(
                "The values use {bits} of the file's {} bits, so {} was taken as white.",
                sample.bits, range.white
            ));
        }
        let fits = |value: f64| (0.0..=(1.0 + ROUNDING) * range.white).contains(&value);
        let shown = |outer: f64, inner: f64| if fits(outer) { outer } else { inner };
        let narrow = low < high && shown(greatest, high) - shown(least, low) < NARROW * range.white;
        if narrow || !fits(low) || !fits(high) {
            (range.black, range.white) = (low, high);
            range.note = Some(format!(
                "The values, from {} to {}, were stretched to run from black to white.",
                figure(low),
                figure(high)
            ));
        }
        let clipped = |value: f64| {
            let beyond = value < range.black || value > range.white + ROUNDING * range.white.abs();
            beyond && (unsigned || !range.is_code(value))
        };
        if clipped(least) || clipped(greatest) {
            let clipping = "Outliers were clipped to black or white.";
            range.note = Some(range.note.map_or(clipping.into(), |note| note + " " + clipping));
        }
        range
    }

    /// Whether a value is an outlier of the kind that stands for no data.
    #[inline]
    pub fn is_code(&self, value: f64) -> bool {
        (value < self.fence.0 || value > self.fence.1) && looks_like_code(value)
    }
}

/// Such as −1, −9999, 65535 and 10³⁸.
fn looks_like_code(value: f64) -> bool {
    !(0.0..9999.0).contains(&value)
}

/// The limits beyond which a value is an outlier. No-data values can cover much of a picture, so
/// the bulk is also sought without the lowest value, the highest, or both.
fn fence(sorted: &[f64]) -> (f64, f64) {
    let mut fence = (f64::NEG_INFINITY, f64::INFINITY);
    // Twice, for a no-data value that hides behind a few outliers.
    for _ in 0..2 {
        let sorted = within(sorted, fence);
        let (Some(&first), Some(&last)) = (sorted.first(), sorted.last()) else { break };
        let varied = sorted.chunk_by(|a, b| a == b).nth(FEWEST_LEVELS).is_some();
        let spare = |value| varied || looks_like_code(value);
        let start = sorted.partition_point(|&value| value == first && spare(first));
        let end = sorted.partition_point(|&value| value < last || !spare(last));
        for part in [0..sorted.len(), start..sorted.len(), 0..end, start..end] {
            let found = sorted.get(part).and_then(|part| widened(part, FENCE_SPANS));
            fence = found.filter(|(low, high)| high - low < fence.1 - fence.0).unwrap_or(fence);
        }
    }
    fence
}

fn within(sorted: &[f64], (low, high): (f64, f64)) -> &[f64] {
    &sorted[sorted.partition_point(|&v| v < low)..sorted.partition_point(|&v| v <= high)]
}

/// The bulk of some values, with `spans` of its span added at each end. `None` if it has no span.
fn widened(sorted: &[f64], spans: f64) -> Option<(f64, f64)> {
    let tail = (TAIL * sorted.len() as f64) as usize;
    let (low, high) = (*sorted.get(tail)?, sorted[sorted.len() - 1 - tail]);
    (low < high).then_some((low - spans * (high - low), high + spans * (high - low)))
}

/// A number as short as six digits allow.
fn figure(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    let plain = rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs());
    if plain { format!("{rounded}") } else { format!("{rounded:e}") }
}
