//! Turns stored samples into colour and opacity.

use super::layout::{Alpha, Colour, Layout};
use super::range::Range;
use super::statistics::Statistics;

/// True opacity is nearly full or nearly none in at least this share of a picture.
const DECIDED_SHARE: f64 = 0.1;

/// Red, green and blue, each multiplied by the opacity that follows them. All run from 0 to 1.
pub type Rgba = [f32; 4];

/// Rec. 709 luma, written so that a neutral colour keeps its level exactly.
#[inline]
pub fn luma([red, green, blue, _]: Rgba) -> f32 {
    green + 0.2126 * (red - green) + 0.0722 * (blue - green)
}

/// How a picture's samples are to be understood.
pub struct Tone {
    layout: Layout,
    range: Range,
    gain: f64,
    /// The stored value of full opacity.
    opaque: f64,
    /// Whether any pixel may be less than opaque.
    pub has_clear: bool,
    /// Whether any pixel may hold no value.
    pub has_gaps: bool,
    pub notes: Vec<String>,
}

impl Tone {
    pub fn new(layout: &Layout, statistics: &Statistics) -> Self {
        let (mut layout, range) = (layout.clone(), Range::of(layout, statistics));
        let mut notes = Vec::from_iter(range.note.clone());
        let (least, greatest) = statistics.alpha_extremes;
        // Programs that keep 8-bit levels in wider samples do so for opacity too.
        let narrow = (layout.sample.full() != 255.0 && greatest == 255.0)
            || greatest > 1.0 && layout.sample.full() == 1.0;
        let opaque = if narrow { greatest } else { layout.sample.full() };
        if least >= opaque {
            layout.alpha = Alpha::None;
        } else if greatest <= 0.0 || is_data(&layout, statistics, opaque) {
            layout.alpha = Alpha::None;
            notes.push("The last channel is not opacity, so it was left out.".into());
        }
        let has_clear = match &layout.colour {
            Colour::Palette(entries) if entries.iter().any(|entry| entry[3] < 1.0) => true,
            _ => layout.alpha != Alpha::None,
        };
        // Halved, so that no span overflows.
        let gain = 0.5 / (range.white / 2.0 - range.black / 2.0);
        let has_gaps = statistics.has_gaps || range.has_codes;
        Self { layout, range, gain, opaque, has_clear, has_gaps, notes }
    }

    /// A pixel's colour, or `None` if it holds no value.
    #[inline(always)]
    pub fn rgba(&self, pixel: &[f64]) -> Option<Rgba> {
        let level = |value: f64| unit((value - self.range.black) * self.gain);
        // Most photographs need no more than this.
        match (&self.layout.colour, pixel, self.has_clear || self.has_gaps) {
            (Colour::Grey, &[grey, ..], false) => {
                Some([level(grey), level(grey), level(grey), 1.0])
            }
            (Colour::Rgb, &[red, green, blue, ..], false) => {
                Some([level(red), level(green), level(blue), 1.0])
            }
            _ => self.any_rgba(pixel),
        }
    }

    fn any_rgba(&self, pixel: &[f64]) -> Option<Rgba> {
        let Self { layout, range, .. } = self;
        let (colour, rest) = pixel.split_at(layout.colour.channels());
        if self.has_gaps {
            let coded = range.has_codes && colour.iter().any(|&value| range.is_code(value));
            if coded || layout.is_missing(colour) {
                return None;
            }
        }
        let level = |channel: usize| unit((colour[channel] - range.black) * self.gain);
        let mut alpha = if layout.alpha == Alpha::None { 1.0 } else { unit(rest[0] / self.opaque) };
        let [red, green, blue] = match &layout.colour {
            Colour::Grey => [level(0); 3],
            Colour::Inverted => [1.0 - level(0); 3],
            Colour::Rgb => [level(0), level(1), level(2)],
            Colour::Cmyk => [0, 1, 2].map(|ink| (1.0 - level(ink)) * (1.0 - level(3))),
            Colour::YCbCr => {
                let (y, blue, red) = (level(0), level(1) - 128.0 / 255.0, level(2) - 128.0 / 255.0);
                [y + 1.402 * red, y - 0.344_136 * blue - 0.714_136 * red, y + 1.772 * blue]
                    .map(|level| level.clamp(0.0, 1.0))
            }
            Colour::Palette(entries) => {
                // Browsers show an index beyond the palette as black.
                let entry = entries.get(colour[0] as usize).unwrap_or(&[0.0, 0.0, 0.0, 1.0]);
                alpha *= entry[3];
                [entry[0], entry[1], entry[2]]
            }
        };
        let over_black = |level: f32| match (layout.alpha, &layout.colour) {
            // What was multiplied is the amount of ink, where 0 is white.
            (Alpha::Premultiplied, Colour::Cmyk | Colour::Inverted) => {
                (level - (1.0 - alpha)).clamp(0.0, 1.0)
            }
            (Alpha::Premultiplied, _) => level.clamp(0.0, alpha),
            _ => level * alpha,
        };
        Some([over_black(red), over_black(green), over_black(blue), alpha])
    }
}

/// Holds a value within 0 to 1. NaN becomes 0.
#[inline]
fn unit(value: f64) -> f32 {
    if value > 0.0 { if value < 1.0 { value as f32 } else { 1.0 } } else { 0.0 }
}

/// Whether a channel that may be opacity is a band of its own, such as near infrared: it is seldom
/// full or none, and the picture lies in the other channels.
fn is_data(layout: &Layout, statistics: &Statistics, opaque: f64) -> bool {
    let (alpha, probes) = (layout.colour.channels(), &statistics.probes);
    let share = |count: usize| count as f64 / probes.len() as f64;
    let visible = || probes.iter().map(|probe| &probe.samples).filter(|pixel| pixel[alpha] > 0.0);
    let is_plain = match layout.alpha {
        Alpha::None | Alpha::Straight => return false,
        // No colour can then exceed its opacity.
        Alpha::Premultiplied => share(visible().filter(|p| p[0] > p[alpha]).count()) < 0.01,
        Alpha::Doubtful => {
            let changes =
                visible().zip(visible().skip(1)).filter(|(a, b)| a[..alpha] != b[..alpha]);
            share(changes.count()) < 0.05
        }
    };
    let decided = |value: f64| value == 0.0 || value >= 0.98 * opaque;
    !is_plain && share(probes.iter().filter(|p| decided(p.samples[alpha])).count()) < DECIDED_SHARE
}
