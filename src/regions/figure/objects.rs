//! Tells the objects of a figure apart.

use super::LEAST_AREA;
use super::borders::Borders;
use super::parts::Parts;
use crate::regions::reduced::nearest;
use crate::regions::{self, Labels};
use crate::signal::morphology::components::components;
use crate::signal::morphology::euclidean::distance_inside;
use crate::signal::{flat, flat_mut};
use ndarray::Array2;

/// A region is an object of its own if this share of its outline is against the ground. Half of a
/// disk, as shading may cut off, has 61%; a disk that hides a quarter of its rim has 75%.
const FREE_OUTLINE: f32 = 0.7;

/// 0 on the ground, and from 1 up on the objects.
pub fn objects(figure: &Array2<bool>, parts: &Parts) -> Labels {
    let mut labels = nearest(&nearest_part(parts), figure.dim());
    for (label, &inside) in flat_mut(&mut labels).iter_mut().zip(flat(figure)) {
        *label = if inside { *label + 1 } else { 0 };
    }
    let (mut pieces, mut areas) = components(&labels);
    for (piece, &label) in flat_mut(&mut pieces).iter_mut().zip(flat(&labels)) {
        *piece = if label == 0 { 0 } else { *piece + 1 };
    }
    areas.insert(0, 0);
    areas.truncate(regions::count(&pieces));

    let least = (LEAST_AREA * figure.len() as f32) as usize;
    let (mut borders, mut owners) = (Borders::new(&pieces), (0..areas.len()).collect::<Vec<_>>());
    loop {
        let bound = |&piece: &usize| {
            areas[piece] < least || borders.exposure(piece, &|other| other == 0) < FREE_OUTLINE
        };
        let joins = (1..areas.len())
            .filter(bound)
            .filter_map(|piece| Some((piece, borders.closest(piece)?)));
        let Some((drop, keep)) = joins.min_by_key(|&(piece, _)| areas[piece]) else { break };
        borders.join(keep, drop);
        areas[keep] += areas[drop];
        owners.iter_mut().filter(|owner| **owner == drop).for_each(|owner| *owner = keep);
    }

    let (mut numbers, mut count) = (vec![0; areas.len()], 0);
    for piece in flat_mut(&mut pieces).iter_mut().filter(|piece| **piece > 0) {
        let number = &mut numbers[owners[*piece as usize]];
        if *number == 0 {
            count += 1;
            *number = count;
        }
        *piece = *number;
    }
    pieces
}

/// For each pixel, the nearest region that is not ground.
fn nearest_part(parts: &Parts) -> Labels {
    let (mut nearest, mut least) =
        (Labels::zeros(parts.labels.dim()), vec![f32::MAX; parts.labels.len()]);
    for region in (0..).zip(&parts.ground).filter(|(_, ground)| !**ground).map(|(region, _)| region)
    {
        let distances = distance_inside(&parts.labels.mapv(|label| f32::from(label != region)));
        for ((nearest, least), &distance) in
            flat_mut(&mut nearest).iter_mut().zip(&mut least).zip(flat(&distances))
        {
            if distance < *least {
                (*nearest, *least) = (region, distance);
            }
        }
    }
    nearest
}
