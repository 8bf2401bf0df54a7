//! What module I's amplitudes say about slant, cell by cell.
//!
//! Slant σ foreshortens a texture along the tilt τ. Where the texture's spectrum falls as f^−γ, that
//! gives log amplitude, taken round the orientations, a second harmonic of γ·μ, with
//! μ = tan²(σ/2)·e^(2iτ). So each band measures μ once its γ is known, and γ is read from the
//! image. A band that holds only white noise has γ = 0, and so drops out by itself.

use crate::Plane;
use crate::depth::cascade::energy::{BANDS, high_pass_gain, wavelength};
use crate::depth::cascade::field::{ORIENTATIONS, Vectors, angle_deg};
use crate::depth::cascade::orientation::magnitude;
use crate::depth::grid::Grid;
use crate::depth::patch::Patch;
use crate::signal::Stack;
use crate::signal::filters::gaussian::{Border, blur};
use ndarray::{Axis, s};

// Set on our renderings, with photographs in view.

/// The σ, in cells, over which amplitudes are pooled, and over which the light is taken as even.
const POOL: f32 = 0.5;
const LIGHT: f32 = 2.0;
/// The σ, in cells, over which lines must run in parallel: more than the edge of one element.
const PARALLEL: f32 = 1.2;
/// Cells with less than this share of the mean contrast count for less.
const FAINT: f32 = 0.8;
/// Cells near the outline see it. With the cover blurred by this σ, in cells, a cell starts to
/// count at this cover, and counts in full this much above it.
const OUTLINE_SIGMA: f32 = 0.8;
const LEAST_COVER: f32 = 0.55;
const COVER_RANGE: f32 = 0.4;
/// Cells whose density is this many standard deviations below the mean face the viewer.
const FACING_DEVIATIONS: f32 = 0.6;
/// The least γ that is assumed of the bands together.
const LEAST_GAMMA: f32 = 1.5;

/// The measurements on one grid.
#[derive(Clone)]
pub struct Foreshortening {
    /// How far each cell's measurements can be trusted, from 0 to 1.
    pub reliability: Grid,
    /// The share of the object that has contrast.
    pub visible: f32,
    /// μ, with the texture's own anisotropy still in it.
    pub mu: Vectors,
    /// The μ of the least dense cells, which face the viewer: the texture's own anisotropy.
    pub intrinsic: [f32; 2],
    /// The logarithm of the mean amplitude, in the units of μ. It too rises with slant.
    pub density: Plane,
    /// The second harmonic of the power over its sum: of length 1 where lines run in parallel.
    pub coherence: Vectors,
    /// The mean length of that, once it is pooled over a few elements.
    pub alignment: f32,
}

impl Foreshortening {
    pub fn measure(amplitudes: &Stack, patch: &Patch) -> Self {
        let clear = blur(&patch.grid.cover, OUTLINE_SIGMA, Border::Zero);
        let clear =
            Grid::new(clear.mapv_into(|near| ((near - LEAST_COVER) / COVER_RANGE).clamp(0.0, 1.0)));
        let (weights, gamma) = band_weights(amplitudes, &clear);
        let pool = Grid::new(&clear.cover + &(&patch.grid.cover * 0.01)).smoother(POOL);
        let (mut tuning, mut powers) = (Vec::new(), Vec::new());
        for orientation in 0..ORIENTATIONS {
            let bands = amplitudes.slice(s![orientation..;ORIENTATIONS, .., ..]);
            let sum = |weight: &dyn Fn(usize) -> f32| {
                let mut sum = Plane::zeros(clear.shape());
                (0..BANDS).for_each(|b| sum.scaled_add(weight(b), &bands.index_axis(Axis(0), b)));
                sum
            };
            tuning.push(pool(&sum(&|band| weights[band])));
            let plain = |band| 1.0 / high_pass_gain(band) / wavelength(band).sqrt();
            powers.push(pool(&sum(&plain)).pow2());
        }

        // Shading multiplies the texture, so dividing by the brightness undoes it.
        let lit = clear.smoother(LIGHT);
        let light = lit(&patch.on_grid(&patch.grey)).mapv_into(|light| light.max(0.0) + 0.05);
        let contrast = mean(&tuning);
        let density = (&contrast / &light).mapv_into(|level| (level + 0.05).ln() / gamma);
        let level = &contrast * gamma + 1e-6;
        let power = mean(&powers) * 2.0 + 1e-12;

        let faint = FAINT * clear.mean(&contrast) + 1e-9;
        let visible = lit(&contrast).mapv_into(|contrast| (contrast / faint).min(1.0).powi(2));
        let reliability = Grid::new(&visible * &clear.cover);
        let foreshortening = second_harmonic(&tuning).map(|part| part / &level);
        let (lines, near) = (second_harmonic(&powers), clear.smoother(PARALLEL));
        let smooth = lit(&density);
        let limit = reliability.mean(&smooth)
            - FACING_DEVIATIONS * reliability.covariance(&smooth, &smooth).sqrt();
        let facing =
            Grid::new(smooth.mapv_into(|smooth| f32::from(smooth < limit)) * &reliability.cover);
        Self {
            intrinsic: foreshortening.each_ref().map(|part| facing.mean(part)),
            mu: foreshortening,
            visible: clear.mean(&visible),
            density,
            alignment: reliability.mean(
                &(magnitude(&lines.each_ref().map(|part| near(part))) / (near(&power) + 1e-12)),
            ),
            coherence: lines.map(|part| part / &power),
            reliability,
        }
    }

    /// The same measurements on a grid of `shape`.
    pub fn shrunk(&self, shape: crate::signal::Shape) -> Self {
        let reliability = self.reliability.resized(shape);
        let shrink = |plane: &Plane| self.reliability.shrink(plane, &reliability);
        Self {
            mu: self.mu.each_ref().map(shrink),
            intrinsic: self.intrinsic,
            alignment: self.alignment,
            density: shrink(&self.density),
            visible: self.visible,
            coherence: self.coherence.each_ref().map(shrink),
            reliability,
        }
    }

    /// How well each cell's texture supports any surface, relative to the object's mean.
    pub fn support(&self) -> Plane {
        let support = &self.reliability.cover * 0.8 + 0.2;
        &support / (0.8 * self.visible + 0.2)
    }

    /// The share of a field's variance that is left in a fit's `residual`.
    pub fn unexplained(&self, field: &Vectors, residual: &Plane) -> f32 {
        let variance: f32 = field.iter().map(|part| self.reliability.covariance(part, part)).sum();
        (self.reliability.mean(&residual.pow2()) / (variance + 1e-12)).min(1.0)
    }

    /// μ averaged over `sigma` cells.
    pub fn smoothed_mu(&self, sigma: f32) -> Vectors {
        let smooth = self.reliability.smoother(sigma);
        self.mu.each_ref().map(|part| smooth(part))
    }
}

/// The least-squares weight of each band's amplitude, and the γ of their weighted sum.
fn band_weights(amplitudes: &Stack, grid: &Grid) -> ([f32; BANDS], f32) {
    let means: Vec<f32> = (amplitudes.axis_chunks_iter(Axis(0), ORIENTATIONS))
        .map(|band| grid.mean(&band.sum_axis(Axis(0))) / ORIENTATIONS as f32 + 1e-7)
        .collect();
    // A band is as wide as its frequency, so amplitude times wavelength is spectral density.
    let density = |band: usize| means[band] / high_pass_gain(band) * wavelength(band);
    let gammas: [f32; BANDS] = std::array::from_fn(|band| {
        let (fine, coarse) = (band.saturating_sub(1), (band + 1).min(BANDS - 1));
        let fall = (density(coarse) / density(fine)).ln();
        (fall / (wavelength(coarse) / wavelength(fine)).ln()).max(0.01)
    });
    // A band has independent samples in proportion to the square of its frequency.
    let share = |band: usize| gammas[band] * wavelength(band).powi(-2);
    let total: f32 = (0..BANDS).map(share).sum();
    let gamma: f32 = (0..BANDS).map(|band| share(band) / total * gammas[band]).sum();
    (std::array::from_fn(|band| share(band) / total / means[band]), gamma.max(LEAST_GAMMA))
}

fn mean(planes: &[Plane]) -> Plane {
    planes[1..].iter().fold(planes[0].clone(), |sum, plane| sum + plane) / planes.len() as f32
}

/// Points at twice the angle of the direction across the strongest stripes.
fn second_harmonic(planes: &[Plane]) -> Vectors {
    [|angle: f32| -angle.cos(), |angle: f32| angle.sin()].map(|part| {
        let mut sum = Plane::zeros(planes[0].dim());
        for (channel, plane) in planes.iter().enumerate() {
            let weight = part(2.0 * angle_deg(channel).to_radians());
            sum.scaled_add(2.0 * weight / ORIENTATIONS as f32, plane);
        }
        sum
    })
}
