//! Closed regions: our addition to Lee's model.

mod competition;
mod features;
mod predictor;
mod seeds;
mod survey;

use crate::signal::covariance::Vector;
use crate::signal::gaussian::{Border, blur};
use crate::signal::resample::resize;
use crate::signal::{Plane, Stack, lanes::dot};
use competition::{BARRED, Claim, award, compete, tidy};
use features::Padded;
use ndarray::Array2;
use predictor::Predictor;
use rayon::prelude::*;
use survey::Survey;

/// A region number for each site, counted from 0.
pub type Labels = Array2<u32>;

const CELL_PX: usize = 4;

/// The number of regions.
pub fn count(labels: &Labels) -> usize {
    labels.iter().max().map_or(0, |&last| last as usize + 1)
}

/// Finds the regions.
pub fn find(image: &Plane, power: &Stack, wavelength_px: usize, given: Option<usize>) -> Labels {
    let side = |len: usize| (len * CELL_PX).div_ceil(wavelength_px);
    let reduced = resize(image, (side(image.nrows()), side(image.ncols())));
    let padded = Padded::new(&reduced);
    let features = features::features(&reduced, &padded, power);
    let fewest = given.unwrap_or(1);
    let mut labels = seeds::seeds(&features, (features.len() / 150).max(3 * fewest).max(6));
    let least = 24;
    let rounds = 3;
    for round in 0..rounds {
        let mut survey = Survey::new(&features, &labels);
        let early = (rounds - round) as f32 * 0.4;
        survey.merge(&mut labels, -early, fewest);
        let claims = cell_claims(&features, &labels, &survey, 6);
        let mut moved = labels.clone();
        for _ in 0..4 {
            compete(&mut moved, &claims, 2.0, 2.0);
        }
        let moved = tidy(&moved, |areas, _| areas.iter().map(|&area| area >= least).collect());
        if count(&moved) >= fewest {
            labels = moved;
        }
    }
    let mut survey = Survey::new(&features, &labels);
    survey.merge(&mut labels, if given.is_some() { f32::MAX } else { 0.0 }, fewest);
    if count(&labels) == 1 {
        return Labels::zeros(image.dim());
    }
    let mut claims = cell_claims(&features, &labels, &survey, 6);
    for _ in 0..3 {
        compete(&mut labels, &claims, 2.0, 2.0);
    }
    let mut fine = Labels::from_shape_fn((2 * labels.nrows(), 2 * labels.ncols()), |(y, x)| {
        labels[[y / 2, x / 2]]
    });
    let depths = survey::depths(&labels, 2);
    let mut cells = vec![[Vec::new(), Vec::new()]; claims.len()];
    labels
        .indexed_iter()
        .for_each(|(at, &l)| cells[l as usize][usize::from(depths[at] >= 1)].push(at));
    let models: Vec<_> = cells
        .par_iter()
        .map(|[rim, core]| {
            Predictor::fit(
                &padded,
                if core.len() > 8 {
                    core
                } else if rim.is_empty() {
                    &[(0, 0)]
                } else {
                    rim
                },
            )
        })
        .collect();
    claims.par_iter_mut().enumerate().for_each(|(region, claim)| {
        let near = claim.support(&labels, region, 2.0);
        let mut gains = Plane::zeros((2 * near.nrows(), 2 * near.ncols()));
        let (clip, gw) = (1.5, 0.2);
        for ((y, x), &near) in near.indexed_iter() {
            let cell = (claim.origin.0 + y, claim.origin.1 + x);
            let owner = labels[cell] as usize;
            let gain = if owner == region {
                [0.0; 4]
            } else if near < 0.02 {
                [BARRED; 4]
            } else {
                (models[owner].surprise(&padded, cell) - models[region].surprise(&padded, cell))
                    .to_array()
                    .map(|g| g.clamp(-clip, clip) + gw * claim.gains[[y, x]].max(-3.0))
            };
            for k in 0..4 {
                gains[[2 * y + k / 2, 2 * x + k % 2]] = gain[k];
            }
        }
        *claim = Claim { origin: (2 * claim.origin.0, 2 * claim.origin.1), gains };
    });
    for _ in 0..6 {
        compete(&mut fine, &claims, 2.5, 1.5);
    }
    let fine = tidy(&fine, |areas, owners| {
        (0..areas.len())
            .map(|a| {
                (0..areas.len()).all(|b| owners[a] != owners[b] || (areas[a], a) >= (areas[b], b))
            })
            .collect()
    });
    let mut out = Labels::zeros(image.dim());
    let scale = wavelength_px as f32 / 2.0;
    let windows = Claim::windows(&fine, 4);
    let mut big = Labels::zeros((
        (fine.nrows() as f32 * scale) as usize,
        (fine.ncols() as f32 * scale) as usize,
    ));
    award(
        &mut big,
        windows.iter().enumerate().map(|(region, w)| {
            let up = |v: usize| (v as f32 * scale) as usize;
            let s = w.support(&fine, region, 1.5);
            (
                (up(w.origin.0), up(w.origin.1)),
                resize(
                    &s,
                    (
                        up(w.origin.0 + s.nrows()) - up(w.origin.0),
                        up(w.origin.1 + s.ncols()) - up(w.origin.1),
                    ),
                ),
            )
        }),
    );
    out.assign(&big.slice(ndarray::s![..image.nrows(), ..image.ncols()]));
    let _ = (blur, Border::Zero);
    out
}

fn cell_claims(
    features: &Array2<Vector>,
    labels: &Labels,
    survey: &Survey,
    reach: usize,
) -> Vec<Claim> {
    let mut claims = Claim::windows(labels, reach);
    claims.par_iter_mut().enumerate().for_each(|(region, claim)| {
        let mut rivals = vec![None; survey.regions.len()];
        for border in &survey.borders {
            if border.pair.0 == region {
                rivals[border.pair.1] = Some((border, -1.0));
            }
            if border.pair.1 == region {
                rivals[border.pair.0] = Some((border, 1.0));
            }
        }
        let origin = claim.origin;
        let clip = 1.0;
        for ((y, x), gain) in claim.gains.indexed_iter_mut() {
            let cell = [origin.0 + y, origin.1 + x];
            *gain = match rivals[labels[cell] as usize] {
                Some((border, sign)) => (sign
                    * (dot(&border.weights, &features[cell]) + border.offset))
                    .clamp(-clip, clip),
                None if labels[cell] as usize == region => 0.0,
                None => BARRED,
            };
        }
    });
    claims
}
