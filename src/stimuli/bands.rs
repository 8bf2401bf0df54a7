//! Textures with bands of frequency removed (Malik & Perona 1990, Section 5).

use crate::Plane;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::fourier::fft::{Fft2, Gains, frequency};

crate::choices! {
    /// Which frequencies a texture keeps.
    pub enum Bands {
        All = "all": "All",
        Without3 = "without3": "Without one coarse band",
        Without234 = "without234": "Without three coarse bands",
        Unused = "unused": "Bands that the paper finds unused",
        Used = "used": "Bands that the paper finds used",
    }
}

impl Bands {
    /// The filtered image. Filtering overshoots black, so the result is put on mid-grey at half
    /// its contrast, as in Fig 10.
    pub fn keep(self, image: Plane) -> Plane {
        // Fig 9 removes level 3, or levels 2 to 4.
        // Level i of the Laplacian pyramid is G(2ⁱ⁻¹) − G(2ⁱ), so a run of levels is one difference.
        let without = |first: i32, last: i32| {
            let gaussian = |level| blur(&image, 2.0_f32.powi(level), Border::Mirror);
            &image - &gaussian(first - 1) + &gaussian(last)
        };
        let kept = match self {
            Self::All => return image,
            Self::Without3 => without(3, 3),
            Self::Without234 => without(2, 4),
            Self::Unused => pass(&image, &[[3.0, 9.0], [30.0, 42.0], [48.0, 57.0]]),
            Self::Used => pass(&image, &[[9.0, 30.0], [42.0, 48.0]]),
        };
        let mean = kept.mean().unwrap_or_default();
        kept.mapv(|value| (0.5 + (value - mean) / 2.0).clamp(0.0, 1.0))
    }
}

/// Brick-wall filters, with their edges in cycles per 128 px.
fn pass(image: &Plane, bands: &[[f32; 2]]) -> Plane {
    let (rows, cols) = image.dim();
    let gains = Gains::of_bins((rows, cols), &|v, u| {
        let cycles = 128.0 * frequency(u, cols).hypot(frequency(v, rows));
        let passed = bands.iter().any(|&[low, high]| (low..high).contains(&cycles));
        (f32::from(passed) / (rows * cols) as f32).into()
    });
    let fft = Fft2::new((rows, cols));
    let [real, _] = fft.filtered(&fft.forward(image, None), &gains, (rows, cols));
    real
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f32::consts::TAU;

    #[test]
    fn each_choice_keeps_some_gratings_and_removes_others() {
        let contrast = |bands: Bands, cycles: f32| {
            let wave = |(_, x)| 0.5 + 0.5 * (TAU * cycles * (x as f32 + 0.5) / 128.0).cos();
            bands.keep(Plane::from_shape_fn((32, 128), wave)).std(0.0) * 32.0_f32.sqrt()
        };
        for (bands, kept, removed) in
            [(Bands::Unused, 35.0, 20.0), (Bands::Used, 20.0, 35.0), (Bands::Without234, 40.0, 4.0)]
        {
            assert!((contrast(bands, kept) - 1.0).abs() < 0.01, "{bands:?}");
            assert!(contrast(bands, removed) < 0.1, "{bands:?}");
        }
        assert!((contrast(Bands::Without3, 4.0) - 0.56).abs() < 0.01);
    }
}
