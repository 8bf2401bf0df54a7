//! What module I's amplitudes say about slant, cell by cell.
//!
//! Slant σ squeezes a texture along the tilt τ. Where the texture's spectrum falls as f^−γ, that
//! gives log amplitude, taken round the orientations, a second harmonic of γ·μ, with
//! μ = tan²(σ/2)·e^(2iτ). So each band measures μ once its γ is known, and γ is read from the
//! image. A band that holds only white noise has γ = 0, and so drops out by itself.

use crate::Plane;
use crate::depth::cascade::energy::{BANDS, high_pass_gain, wavelength};
use crate::depth::cascade::field::{ORIENTATIONS, angle_deg};
use crate::depth::grid::Grid;
use crate::depth::patch::Patch;
use crate::signal::Stack;
use crate::signal::gaussian::{Border, blur};
use ndarray::{Axis, Zip, s};

/// The σ, in cells, over which amplitudes are pooled, and over which the light is taken as even.
const POOL: f32 = 0.5;
const LIGHT: f32 = 2.0;
/// The σ, in cells, over which lines must run in parallel: more than the edge of one element.
const PARALLEL: f32 = 1.2;
/// Cells with less than this share of the mean contrast count for less.
const FAINT: f32 = 0.8;
/// Chance variation of μ at large scale, over its variation at the scale of the elements; and
/// the variation that even a regular flat texture shows.
const CHANCE: f32 = 0.65;
const LEAST_CHANCE: f32 = 0.018;
/// From this many times the chance variation on, the relief is taken in full.
const CERTAIN: f32 = 1.7;

/// A field of plane vectors, or of complex numbers, with x to the right and y down.
pub type Vectors = [Plane; 2];

/// The measurements on one grid.
#[derive(Clone)]
pub struct Evidence {
    /// How far each cell's measurements can be trusted, from 0 to 1.
    pub trust: Grid,
    /// μ, with the texture's own anisotropy still in it.
    pub squeeze: Vectors,
    /// The μ of the least crowded cells, which face the viewer: the texture's own anisotropy.
    pub grain: [f32; 2],
    /// The logarithm of the mean amplitude, in the units of μ. It too rises with slant.
    pub crowding: Plane,
    /// The mean octave of the least squeezed orientation, which grows with distance alone.
    pub fineness: Plane,
    /// The second harmonic of the power over its sum: of length 1 where lines run in parallel.
    pub coherence: Vectors,
    /// The mean length of that, once it is pooled over a few elements.
    pub alignment: f32,
}

impl Evidence {
    pub fn measure(amplitudes: &Stack, patch: &Patch) -> Self {
        let clear = blur(&patch.grid.cover, 0.8, Border::Zero);
        let clear = Grid::new(clear.mapv_into(|near| ((near - 0.55) / 0.4).clamp(0.0, 1.0)));
        let (weights, gamma) = band_weights(amplitudes, &clear);
        let pool = Grid::new(&clear.cover + &(&patch.grid.cover * 0.01)).smoother(POOL);
        let (mut tuning, mut octaves, mut powers) = (Vec::new(), Vec::new(), Vec::new());
        for orientation in 0..ORIENTATIONS {
            let bands = amplitudes.slice(s![orientation..;ORIENTATIONS, .., ..]);
            let sum = |weight: &dyn Fn(usize) -> f32| {
                let mut sum = Plane::zeros(clear.shape());
                (0..BANDS).for_each(|b| sum.scaled_add(weight(b), &bands.index_axis(Axis(0), b)));
                sum
            };
            tuning.push(pool(&sum(&|band| weights[band])));
            let plain = |band| 1.0 / high_pass_gain(band) / wavelength(band).sqrt();
            let broad = sum(&plain);
            octaves.push(sum(&|band| -0.5 * band as f32 * plain(band)) / (&broad + 1e-9));
            powers.push(pool(&broad).pow2());
        }

        // Shading multiplies the texture, so dividing by the brightness undoes it.
        let lit = clear.smoother(LIGHT);
        let light = lit(&patch.on_grid(&patch.grey)).mapv_into(|light| light.max(0.0) + 0.05);
        let contrast = mean(&tuning);
        let crowding = (&contrast / &light).mapv_into(|level| (level + 0.05).ln() / gamma);
        let level = &contrast * gamma + 1e-6;
        let power = mean(&powers) * 2.0 + 1e-12;

        let faint = FAINT * clear.mean(&contrast) + 1e-9;
        let visible = lit(&contrast).mapv_into(|contrast| (contrast / faint).min(1.0).powi(2));
        let trust = Grid::new(visible * &clear.cover);
        let squeeze = second_harmonic(&tuning).map(|part| part / &level);
        let (lines, near) = (second_harmonic(&powers), clear.smoother(PARALLEL));
        let calm = lit(&crowding);
        let limit = trust.mean(&calm) - 0.6 * trust.covariance(&calm, &calm).sqrt();
        let facing = Grid::new(calm.mapv_into(|calm| f32::from(calm < limit)) * &trust.cover);
        Self {
            grain: squeeze.each_ref().map(|part| facing.mean(part)),
            squeeze,
            crowding,
            fineness: lit(&mean(&octaves)) - length(&second_harmonic(&octaves).map(|p| lit(&p))),
            alignment: trust
                .mean(&(length(&lines.each_ref().map(|part| near(part))) / (near(&power) + 1e-12))),
            coherence: lines.map(|part| part / &power),
            trust,
        }
    }

    /// The same measurements on a grid of `shape`.
    pub fn shrunk(&self, shape: crate::signal::Shape) -> Self {
        let trust = self.trust.resized(shape);
        let shrink = |plane: &Plane| self.trust.shrink(plane, &trust);
        Self {
            squeeze: self.squeeze.each_ref().map(shrink),
            grain: self.grain,
            alignment: self.alignment,
            crowding: shrink(&self.crowding),
            fineness: shrink(&self.fineness),
            coherence: self.coherence.each_ref().map(shrink),
            trust,
        }
    }

    /// The share of the fitted relief to believe: 0 if the squeeze varies no more than it would
    /// by chance on a flat surface, however directional the texture is.
    pub fn curvature(&self) -> f32 {
        let smooth = |sigma| self.smooth_squeeze(sigma);
        let variance =
            |field: Vectors| field.iter().map(|p| self.trust.covariance(p, p)).sum::<f32>();
        let ([x, y], [wide_x, wide_y]) = (smooth(1.0), smooth(2.0));
        let chance = CHANCE.powi(2) * variance([x - wide_x, y - wide_y]) + LEAST_CHANCE.powi(2);
        let share = ((variance(smooth(4.0)) / chance).sqrt() - 1.0) / (CERTAIN - 1.0);
        share.clamp(0.0, 1.0).powi(2)
    }

    /// The most confidence that each cell's texture can give any surface, from 0 to 1.
    pub fn support(&self) -> Plane {
        &self.trust.cover * 0.8 + 0.2
    }

    /// The direction in which the texture gets finer, anticlockwise from the right.
    pub fn finer_toward_deg(&self) -> f32 {
        let [right, down] = self.trust.trend(&self.fineness);
        (-down).atan2(right).to_degrees()
    }

    /// μ averaged over `sigma` cells.
    pub fn smooth_squeeze(&self, sigma: f32) -> Vectors {
        let smooth = self.trust.smoother(sigma);
        self.squeeze.each_ref().map(|part| smooth(part))
    }
}

/// The length of each vector.
pub fn length([x, y]: &Vectors) -> Plane {
    Zip::from(x).and(y).map_collect(|x, y| (x * x + y * y).sqrt())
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
    (std::array::from_fn(|band| share(band) / total / means[band]), gamma.max(1.5))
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
