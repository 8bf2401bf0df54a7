//! Neighbouring regions compete for the cells near their borders.

use super::Labels;
use crate::signal::components::components;
use crate::signal::gaussian::{Border, blur};
use crate::signal::{Plane, flat, flat_mut};
use rayon::prelude::*;

/// The gain of a site that a region may not take.
pub const BARRED: f32 = -1e3;

/// What a region would gain from each site of a window round it.
pub struct Claim {
    pub origin: (usize, usize),
    pub gains: Plane,
}

impl Claim {
    /// For each region, its bounding box widened by `reach`, with no gain anywhere.
    pub fn windows(labels: &Labels, reach: usize) -> Vec<Self> {
        let mut boxes = vec![[usize::MAX, usize::MAX, 0, 0]; super::count(labels)];
        for (y, row) in flat(labels).chunks_exact(labels.ncols()).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(u32::eq) {
                let [top, left, _, right] = boxes[run[0] as usize];
                boxes[run[0] as usize] = [top.min(y), left.min(x), y + 1, right.max(x + run.len())];
                x += run.len();
            }
        }
        let window = |[top, left, bottom, right]: [usize; 4]| {
            let origin = (top.saturating_sub(reach), left.saturating_sub(reach));
            let end = ((bottom + reach).min(labels.nrows()), (right + reach).min(labels.ncols()));
            Self {
                origin,
                gains: Plane::zeros((
                    end.0.saturating_sub(origin.0),
                    end.1.saturating_sub(origin.1),
                )),
            }
        };
        boxes.into_iter().map(window).collect()
    }

    /// The share of a Gaussian neighbourhood of each site that the region holds.
    pub fn support(&self, labels: &Labels, region: usize, sigma: f32) -> Plane {
        let mut held = Plane::zeros(self.gains.dim());
        let cols = held.ncols();
        for (y, row) in flat_mut(&mut held).chunks_exact_mut(cols).enumerate() {
            let labels = &flat(labels)[(self.origin.0 + y) * labels.ncols() + self.origin.1..];
            row.iter_mut().zip(labels).for_each(|(held, &l)| *held = f32::from(l == region as u32));
        }
        blur(&held, sigma, Border::Mirror)
    }
}

/// Gives each site to the region whose gain plus `cohesion` times its support is greatest.
pub fn compete(labels: &mut Labels, claims: &[Claim], sigma: f32, cohesion: f32) {
    let bid = |(region, claim): (usize, &Claim)| {
        claim.support(labels, region, sigma) * cohesion + &claim.gains
    };
    let bids: Vec<Plane> = claims.par_iter().enumerate().map(bid).collect();
    award(labels, claims.iter().map(|claim| claim.origin).zip(bids));
}

/// Gives each site to the highest bidder.
pub fn award(labels: &mut Labels, bids: impl Iterator<Item = ((usize, usize), Plane)>) {
    let (mut best, cols) = (vec![f32::MIN; labels.len()], labels.ncols());
    for (region, (origin, bids)) in (0..).zip(bids) {
        for (y, bids) in flat(&bids).chunks_exact(bids.ncols()).enumerate() {
            let start = (origin.0 + y) * cols + origin.1;
            let sites = best[start..].iter_mut().zip(&mut flat_mut(labels)[start..]);
            for ((best, label), &bid) in sites.zip(bids) {
                *label = if bid > *best { region } else { *label };
                *best = if bid > *best { bid } else { *best };
            }
        }
    }
}

/// Makes every region one piece: patches under `least` sites go to the regions round them.
pub fn tidy(labels: &Labels, keep: impl Fn(&[usize], &[u32]) -> Vec<bool>) -> Labels {
    let (mut patches, areas) = components(labels);
    let mut owners = vec![0; areas.len()];
    patches.iter().zip(labels).for_each(|(&patch, &label)| owners[patch as usize] = label);
    let kept = keep(&areas, &owners);
    if kept.iter().all(|&kept| kept) || !kept.contains(&true) {
        return patches;
    }
    let (rows, cols) = patches.dim();
    let patch = flat_mut(&mut patches);
    let mut open: Vec<usize> = (0..patch.len()).filter(|&at| !kept[patch[at] as usize]).collect();
    while !open.is_empty() {
        let mut taken = Vec::new();
        open.retain(|&at| {
            let (y, x) = (at / cols, at % cols);
            let around = [
                (x > 0, at.wrapping_sub(1)),
                (x + 1 < cols, at + 1),
                (y > 0, at.wrapping_sub(cols)),
                (y + 1 < rows, at + cols),
            ];
            let taker = around.into_iter().find(|&(inside, at)| inside && kept[patch[at] as usize]);
            taken.extend(taker.map(|(_, from)| (at, patch[from])));
            taker.is_none()
        });
        taken.into_iter().for_each(|(at, taker)| patch[at] = taker);
    }
    components(&patches).0
}
