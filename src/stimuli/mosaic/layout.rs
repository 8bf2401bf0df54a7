//! Where a mosaic's regions lie.

use super::Borders;
use crate::signal::lanes::sin_cos;
use crate::signal::threads::parallel;
use crate::signal::{Shape, random::Random};
use ndarray::Array2;
use rand::RngExt;
use std::f32::consts::TAU;
use wide::f32x4;

/// Each pixel goes to the nearest of `count` well-spread sites, after a warp that bends the borders.
pub fn layout(shape: Shape, count: usize, borders: Borders, random: &mut Random) -> Array2<u32> {
    let (height, width) = (shape.0 as f32, shape.1 as f32);
    let distance = |a: (f32, f32), b: (f32, f32)| (a.0 - b.0).powi(2) + (a.1 - b.1).powi(2);
    let mut sites: Vec<(f32, f32)> = Vec::new();
    for _ in 0..count {
        let room = |at| sites.iter().map(|&site| distance(site, at)).fold(f32::MAX, f32::min);
        let mut draw = |side: f32| side * random.random_range(0.12..0.88);
        let candidates = (0..3 + count / 2).map(|_| (draw(height), draw(width)));
        let roomiest = candidates.max_by(|&a, &b| room(a).total_cmp(&room(b)));
        sites.extend(roomiest);
    }

    let side = (height * width / count as f32).sqrt().min(2.0 * height.min(width));
    let mut wave = |period: f32, slope: f32| {
        let (period, (sin, cos)) =
            (period * random.random_range(0.8..1.25), random.random_range(0.0..TAU).sin_cos());
        let phase = random.random_range(0.0..TAU);
        move |y: f32x4, x: f32x4| {
            let shift =
                slope * period / TAU * sin_cos(TAU * (x * cos + y * sin) / period + phase).0;
            (shift * cos, -shift * sin)
        }
    };
    let waves = match borders {
        Borders::Straight => vec![],
        Borders::Curved => vec![wave(1.4 * side, 0.5), wave(side, 0.4), wave(0.7 * side, 0.3)],
        Borders::Scalloped => vec![wave(1.4 * side, 0.4), wave(50.0, 0.7), wave(50.0, 0.7)],
    };
    // Each wave is a shear, so the warp never folds and every region stays in one piece.
    let warp = |at: (f32x4, f32x4)| {
        waves.iter().fold(at, |(y, x), wave| {
            let (down, right) = wave(y, x);
            (y + down, x + right)
        })
    };
    let sites: Vec<_> = sites.into_iter().map(|(y, x)| warp((y.into(), x.into()))).collect();
    parallel::rows(shape, &|row, labels| {
        for (column, labels) in (0..).step_by(4).zip(labels.chunks_mut(4)) {
            let columns = column as f32 + f32x4::from([0.0, 1.0, 2.0, 3.0]);
            let (y, x) = warp(((row as f32).into(), columns));
            let (mut least, mut nearest) = (f32x4::splat(f32::MAX), f32x4::ZERO);
            for (index, site) in sites.iter().enumerate() {
                let distance = (site.0 - y) * (site.0 - y) + (site.1 - x) * (site.1 - x);
                nearest = distance.simd_lt(least).select((index as f32).into(), nearest);
                least = least.fast_min(distance);
            }
            labels
                .iter_mut()
                .zip(nearest.to_array())
                .for_each(|(label, site)| *label = site as u32);
        }
    })
}
