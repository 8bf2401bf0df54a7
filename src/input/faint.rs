//! Images that use little of the range from black to white. None of the papers meets them.

use super::check_values;
use crate::Plane;

/// The usual span of our mosaics and scenes, on which the models' constants were set.
const USUAL_SPAN: f32 = 0.8;
/// The grey levels that are looked at first, which settle the matter for most images.
const FIRST_SAMPLE: usize = 1024;
/// The share of pixels at each end that may be specks although they touch one another.
const CLUSTERED_SPECKS: f32 = 5e-4;
/// A span under this share of the levels themselves is the rounding of an even grey.
const ROUNDING: f32 = 1e-5;

/// The grey levels that a faint image spans, specks such as hot pixels aside.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Faint {
    low: f32,
    high: f32,
}

impl Faint {
    /// `None` if the image spans `least_span` or more, is of one even grey, or is no valid image.
    pub fn of(image: &Plane, least_span: f32) -> Option<Self> {
        let pixels = image.as_slice().filter(|pixels| !pixels.is_empty())?;
        let sample = pixels.iter().step_by((pixels.len() / FIRST_SAMPLE) | 1).copied().collect();
        if Self::between_tails(sample, 0.02).span() >= least_span {
            return None;
        }
        check_values("image", image).ok()?;
        let faint = Self::between_tails(despeckled(image), CLUSTERED_SPECKS);
        let rounding = ROUNDING * faint.high.abs().max(faint.low.abs());
        (faint.span() > rounding.max(f32::MIN_POSITIVE) && faint.span() < least_span)
            .then_some(faint)
    }

    /// The image's contrast, as a share of the usual.
    pub fn contrast(self) -> f32 {
        self.span() / USUAL_SPAN
    }

    /// Holds the specks to the range of the rest, with the margin that a usual image has.
    pub fn clip(self, image: &mut Plane) {
        let (black, white) = self.limits();
        image.mapv_inplace(|level| level.clamp(black, white));
    }

    /// Gives the image the usual contrast.
    pub fn stretch(self, image: &mut Plane) {
        let (black, white) = self.limits();
        image.mapv_inplace(|level| ((level - black) / (white - black)).clamp(0.0, 1.0));
    }

    /// Tells the user that the image is faint, and the `remedy` that was taken.
    pub fn note(self, remedy: &str) -> String {
        let levels = match (255.0 * self.span()).round() as u32 {
            0 => "under 1".into(),
            levels => levels.to_string(),
        };
        format!(
            "The image is faint: it spans {levels} of 255 grey levels, so {remedy}. \
             Noise then counts as texture too."
        )
    }

    fn span(self) -> f32 {
        self.high - self.low
    }

    fn limits(self) -> (f32, f32) {
        let margin = (self.contrast() - self.span()) / 2.0;
        (self.low - margin, self.high + margin)
    }

    fn between_tails(mut levels: Vec<f32>, share: f32) -> Self {
        let (tail, last) = ((share * levels.len() as f32) as usize, levels.len() - 1);
        let [low, high] =
            [tail, last - tail].map(|rank| *levels.select_nth_unstable_by(rank, f32::total_cmp).1);
        Self { low, high }
    }
}

/// Each pixel held within the range of its eight neighbours. A line survives, and a speck does not.
fn despeckled(image: &Plane) -> Vec<f32> {
    let (rows, cols) = image.dim();
    let held = |((y, x), &level): ((usize, usize), &f32)| {
        let (mut low, mut high) = (f32::INFINITY, f32::NEG_INFINITY);
        for v in y.saturating_sub(1)..rows.min(y + 2) {
            for u in (x.saturating_sub(1)..cols.min(x + 2)).filter(|&u| (v, u) != (y, x)) {
                (low, high) = (low.min(image[[v, u]]), high.max(image[[v, u]]));
            }
        }
        level.max(low).min(high)
    };
    image.indexed_iter().map(held).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn checks(dark: f32, light: f32) -> Plane {
        Plane::from_shape_fn((64, 64), |(y, x)| if (y / 4 + x / 4) % 2 == 0 { dark } else { light })
    }

    #[test]
    fn any_faint_copy_is_stretched_to_the_same_image_whatever_its_specks() {
        for (dark, light) in [(0.0, 1e-9), (0.0, 0.004), (0.5, 0.55), (0.9, 1.0)] {
            let mut image = checks(dark, light);
            (image[[5, 5]], image[[20, 21]]) = (-0.5, 1.5);
            Faint::of(&image, 0.125).unwrap().stretch(&mut image);
            let mut expected = checks(0.1, 0.9);
            (expected[[5, 5]], expected[[20, 21]]) = (0.0, 1.0);
            assert!((image - expected).iter().all(|error| error.abs() < 1e-4), "{dark} {light}");
        }
    }

    #[test]
    fn other_images_are_left_alone() {
        let mut line = checks(0.9, 0.91);
        line.diag_mut().fill(0.0);
        let mut invalid = checks(0.5, 0.51);
        invalid[[1, 1]] = f32::NAN;
        let rounded = checks(0.5, 0.5_f32.next_up());
        for image in [checks(0.2, 0.4), checks(0.0, 0.0), rounded, line, invalid] {
            assert_eq!(Faint::of(&image, 0.125), None);
        }
    }
}
