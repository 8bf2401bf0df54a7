//! A model of one region's pixels: each is predicted from those before it.

use super::CELL_PX;
use super::features::Padded;
use crate::signal::covariance::{LEN, Moments, Vector};
use crate::signal::lanes::load;
use wide::f32x4;

/// An autoregression with heavy-tailed errors.
pub struct Predictor {
    /// Offsets in the padded image, and their weights. The last is the pixel itself.
    taps: Vec<(usize, f32)>,
    constant: f32,
    log_error: f32,
    /// The cost of each grey level.
    levels: [f32; 64],
    range: (f32, f32),
}

impl Predictor {
    /// Fits the pixels of `cells`.
    pub fn fit(image: &Padded, cells: &[(usize, usize)]) -> Self {
        let (reach, r2) = (3_isize, 10);
        let mut offsets: Vec<usize> = (0..=reach)
            .flat_map(|down| (-reach..=reach).map(move |right| (down, right)))
            .filter(|&(down, right)| (down, right) > (0, 0) && down * down + right * right <= r2)
            .map(|(down, right)| (down * image.stride as isize + right) as usize)
            .collect();
        offsets.push(0);
        let total = (cells.len() * CELL_PX * CELL_PX).min(1500);
        let sites: Vec<usize> = (0..total)
            .map(|k| {
                image.corner(cells[k * cells.len() / total])
                    + (k * 7 % 16) / CELL_PX * image.stride
                    + k * 7 % CELL_PX
            })
            .collect();
        let mean = sites.iter().map(|&at| image.greys[at]).sum::<f32>() / total as f32;
        let sample = |&at: &usize| {
            let mut values: Vector = [0.0; LEN];
            values
                .iter_mut()
                .zip(&offsets)
                .for_each(|(value, offset)| *value = image.greys[at + offset] - mean);
            values
        };
        let samples: Vec<Vector> = sites.iter().map(sample).collect();
        let (n0, n1) = (1e-5, 0.002);
        let factor = Moments::of(&samples).scaled(1.0 / total as f32).cholesky(|d| n0 + n1 * d);
        let last = offsets.len() - 1;
        let weights = factor.weights(&std::array::from_fn(|i| f32::from(i == last)));
        let errors = samples.iter().map(|s| crate::signal::lanes::dot(s, &weights).abs());
        let size = (errors.sum::<f32>() / total as f32).max(0.2) * 2.0;
        let weights = weights.map(|w| w / size);
        let deviation =
            (samples.iter().map(|s| s[last] * s[last]).sum::<f32>() / total as f32 + 1e-5).sqrt();
        let range = (mean - 5.0 * deviation, 6.4 / deviation);
        let mut counts = crate::Plane::zeros((1, 64));
        for &at in &sites {
            counts[[0, (((image.greys[at] - range.0) * range.1) as usize).min(63)]] +=
                1.0 / total as f32;
        }
        let counts =
            crate::signal::gaussian::blur(&counts, 1.0, crate::signal::gaussian::Border::Zero);
        Self {
            levels: std::array::from_fn(|i| -(counts[[0, i]] * range.1 + 0.05).ln()),
            range,
            constant: -mean * weights.iter().sum::<f32>(),
            log_error: -weights[last].ln(),
            taps: offsets.into_iter().zip(weights).collect(),
        }
    }

    /// The negative log-likelihood a pixel, in each quarter of a cell.
    pub fn surprise(&self, image: &Padded, cell: (usize, usize)) -> f32x4 {
        let (corner, stride) = (image.corner(cell), image.stride);
        let mut errors = [[f32x4::splat(self.constant); 2]; CELL_PX];
        for &(offset, weight) in &self.taps {
            for (row, errors) in errors.iter_mut().enumerate() {
                errors[0] += weight * load(&image.greys, corner + row * stride + offset);
                errors[1] += weight * load(&image.greys, corner + row * stride - offset);
            }
        }
        let rows = errors.map(|[a, b]| ((1.0 + a * a) * (1.0 + b * b)).sqrt());
        let ([a, b, c, d], [e, f, g, h]) =
            ((rows[0] * rows[1]).to_array(), (rows[2] * rows[3]).to_array());
        let mut levels = [0.0; 4];
        for k in 0..16 {
            let grey = image.greys[corner + k / 4 * stride + k % 4];
            levels[k / 8 * 2 + k % 4 / 2] +=
                self.levels[(((grey - self.range.0) * self.range.1) as usize).min(63)];
        }
        f32x4::from([a * b, c * d, e * f, g * h]).ln() * ((4.0 + 1.0) / 8.0)
            + self.log_error
            + f32x4::from(levels) * (0.5 / 4.0)
    }
}
