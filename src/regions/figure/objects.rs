//! Tells the objects of a figure apart.

use super::borders::Borders;
use super::parts::Parts;
use super::{LEAST_AREA, Reduced, parts_and_figure};
use crate::Plane;
use crate::regions::{self, Labels};
use crate::signal::components::components;
use crate::signal::euclidean::distance_inside;
use crate::signal::{flat, flat_mut};

/// A region is an object of its own if this share of its outline is against the ground. Half of a
/// disk, as shading may cut off, has 61%; a disk that hides a quarter of its rim has 75%.
const FREE_OUTLINE: f32 = 0.7;

/// 0 on the ground, and from 1 up on the objects. With no figure, every region is an object.
pub fn objects(image: &Plane, reduced: &Reduced) -> Labels {
    let (parts, figure) = parts_and_figure(image, reduced);
    let Some(figure) = figure else {
        return enlarged(&parts.labels, image) + 1;
    };
    let mut labels = enlarged(&nearest_part(&parts), image);
    for (label, &inside) in flat_mut(&mut labels).iter_mut().zip(flat(&figure)) {
        *label = if inside { *label + 1 } else { 0 };
    }
    let (mut pieces, mut areas) = components(&labels);
    for (piece, &label) in flat_mut(&mut pieces).iter_mut().zip(flat(&labels)) {
        *piece = if label == 0 { 0 } else { *piece + 1 };
    }
    areas.insert(0, 0);
    areas.truncate(regions::count(&pieces));

    let least = (LEAST_AREA * image.len() as f32) as usize;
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

fn enlarged(labels: &Labels, image: &Plane) -> Labels {
    let ((rows, cols), (height, width)) = (labels.dim(), image.dim());
    Labels::from_shape_fn((height, width), |(y, x)| labels[[y * rows / height, x * cols / width]])
}
