//! The first, too many, regions: blocks of cells joined by Ward's rule.

use super::Labels;
use super::features::Measurements;
use crate::signal::flat_mut;
use crate::signal::morphology::components::renumber;
use crate::signal::solvers::covariance::{LEN, Moments, Vector, plus, squared_distance, times};
use ndarray::Array2;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// The side of a block, in cells.
const BLOCK: usize = 2;
/// The distance, in blocks, over which a texture's own variation is measured.
const LAG: usize = 2;
/// The weight of the root of a block's histogram, against its whitened features.
const HISTOGRAM_WEIGHT: f32 = 12.0;

struct Cluster {
    /// The features, and the root of the histogram.
    means: [Vector; 2],
    area: f32,
    /// Each neighbour, and the length of the border with it.
    borders: Vec<(u32, f32)>,
    /// The number of joins made when it last changed.
    changed: u32,
}

/// What it costs to join two clusters, packed so that it sorts in one comparison: costs are
/// positive, so their bits sort as they do. It is stale once either cluster has changed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merge(u128);

impl Merge {
    fn new(cost: f32, keep: u32, drop: u32, time: u32) -> Self {
        Self(
            [cost.to_bits(), keep, drop, time]
                .iter()
                .fold(0, |all, &word| all << 32 | u128::from(word)),
        )
    }

    fn is_stale(&self, clusters: &[Cluster]) -> bool {
        let (keep, drop, time) = self.clusters_and_time();
        clusters[keep as usize].changed.max(clusters[drop as usize].changed) > time
    }

    fn clusters_and_time(&self) -> (u32, u32, u32) {
        ((self.0 >> 64) as u32, (self.0 >> 32) as u32, self.0 as u32)
    }
}

/// Joins blocks until `count` regions are left.
pub fn seeds(measured: &Measurements, count: usize) -> Labels {
    let means = block_means(measured);
    let (rows, cols) = means.dim();
    let mut clusters: Vec<Cluster> = (means.indexed_iter())
        .map(|((y, x), &means)| {
            let around = [(y.wrapping_sub(1), x), (y, x.wrapping_sub(1)), (y, x + 1), (y + 1, x)];
            let inside = around.into_iter().filter(|&(y, x)| y < rows && x < cols);
            let borders = inside.map(|(y, x)| ((y * cols + x) as u32, 1.0)).collect();
            Cluster { means, area: 1.0, borders, changed: 0 }
        })
        .collect();
    let candidate = |clusters: &[Cluster], a: u32, (b, length): (u32, f32), time: u32| {
        let (first, second) = (&clusters[a as usize], &clusters[b as usize]);
        let distance = squared_distance(&first.means[0], &second.means[0])
            + squared_distance(&first.means[1], &second.means[1]);
        let rise = first.area * second.area / (first.area + second.area) * distance;
        Reverse(Merge::new(rise / length.sqrt(), a.min(b), a.max(b), time))
    };
    let mut queue = BinaryHeap::new();
    for (a, cluster) in (0..).zip(&clusters) {
        let later = cluster.borders.iter().filter(|border| border.0 > a);
        queue.extend(later.map(|&border| candidate(&clusters, a, border, 0)));
    }

    let (mut parents, mut joins) = ((0..clusters.len() as u32).collect::<Vec<_>>(), 0);
    while clusters.len() - joins as usize > count
        && let Some(Reverse(cheapest)) = queue.pop()
    {
        if cheapest.is_stale(&clusters) {
            continue;
        }
        let (keep, drop, _) = cheapest.clusters_and_time();
        joins += 1;
        parents[drop as usize] = keep;
        join(&mut clusters, keep, drop, joins);
        let borders = clusters[keep as usize].borders.iter();
        queue.extend(borders.map(|&border| candidate(&clusters, keep, border, joins)));
        // A planar map has under three borders to a cluster, so over half of such a queue is stale.
        if queue.len() > 6 * (clusters.len() - joins as usize) {
            queue.retain(|Reverse(merge)| !merge.is_stale(&clusters));
        }
    }
    let block = |(y, x)| (y / BLOCK * cols + x / BLOCK) as u32;
    let mut labels = Array2::from_shape_fn(measured.features.dim(), block);
    renumber(flat_mut(&mut labels), &parents);
    labels
}

fn join(clusters: &mut [Cluster], keep: u32, drop: u32, time: u32) {
    let Cluster { means, area, .. } = clusters[drop as usize];
    let lengthen = |cluster: &mut Cluster, with: u32, length: f32| {
        cluster.borders.retain(|border| border.0 != drop);
        match cluster.borders.iter_mut().find(|border| border.0 == with) {
            Some(border) => border.1 += length,
            None => cluster.borders.push((with, length)),
        }
    };
    for (other, length) in std::mem::take(&mut clusters[drop as usize].borders) {
        if other != keep {
            lengthen(&mut clusters[other as usize], keep, length);
            lengthen(&mut clusters[keep as usize], other, length);
        }
    }
    clusters[drop as usize].changed = time;
    let kept = &mut clusters[keep as usize];
    kept.borders.retain(|border| border.0 != drop);
    kept.area += area;
    for (kept_mean, mean) in kept.means.iter_mut().zip(&means) {
        *kept_mean = plus(kept_mean, area / kept.area, &plus(mean, -1.0, kept_mean));
    }
    kept.changed = time;
}

/// The mean features of each block, whitened by how they vary between nearby blocks, and the root
/// of its histogram.
fn block_means(Measurements { features, palette, .. }: &Measurements) -> Array2<[Vector; 2]> {
    let (rows, cols) = features.dim();
    let mut means =
        Array2::from_shape_fn((rows.div_ceil(BLOCK), cols.div_ceil(BLOCK)), |(y, x)| {
            let cell = |k: usize| {
                [(y * BLOCK + k / BLOCK).min(rows - 1), (x * BLOCK + k % BLOCK).min(cols - 1)]
            };
            let [mut mean, mut histogram] = [[0.0; LEN]; 2];
            for cell in (0..BLOCK * BLOCK).map(cell) {
                mean = plus(&mean, 0.25, &features[cell]);
                for entry in palette.cells[cell] {
                    histogram = plus(&histogram, 0.25 / 4.0, palette.share(entry));
                }
            }
            [mean, times(HISTOGRAM_WEIGHT, &histogram.map(f32::sqrt))]
        });
    let steps: Vec<Vector> = (means.indexed_iter())
        .filter_map(|((y, x), here)| {
            let other = if (x + y) % 2 == 0 { [y, x + LAG] } else { [y + LAG, x] };
            means.get(other).map(|other| plus(&here[0], -1.0, &other[0]))
        })
        .collect();
    let spread = Moments::of(&steps).scaled(1.0 / steps.len().max(1) as f32).cholesky(|_| 0.01);
    flat_mut(&mut means).iter_mut().for_each(|[mean, _]| *mean = spread.whiten(mean));
    means
}
