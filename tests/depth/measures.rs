//! How the paper's figures are measured. The tests and `examples/depth.rs` share these.

use cortexture::Plane;
use cortexture::depth::{Estimate, Module};
use cortexture::signal::euclidean::distance_inside;
use cortexture::signal::resample::resize;
use cortexture::stimuli::scene::Scene;

/// The values of a map within the mask.
fn inside(map: &Plane, mask: &Plane) -> Vec<f64> {
    map.iter().zip(mask).filter(|(_, mask)| **mask > 0.5).map(|(v, _)| f64::from(*v)).collect()
}

/// A depth made from the mask alone: a dome that is round where the mask is.
pub fn dome(mask: &Plane) -> Plane {
    let distance = distance_inside(mask);
    let most = distance.fold(0.0, |most: f32, distance| most.max(*distance));
    distance.mapv(|distance| -(distance * (2.0 * most - distance)).sqrt())
}

/// Pearson's r with the truth, once the maps `known` have been regressed out of both.
pub fn correlation_beyond(scene: &Scene, depth: &Plane, known: &[Plane]) -> f32 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    let rest = |map: &Plane, basis: &[Vec<f64>]| {
        let mut values = inside(map, &scene.mask);
        for unit in basis {
            let along = dot(&values, unit);
            values.iter_mut().zip(unit).for_each(|(value, unit)| *value -= along * unit);
        }
        let length = dot(&values, &values).sqrt().max(1e-30);
        values.into_iter().map(|value| value / length).collect::<Vec<_>>()
    };
    for map in [&scene.mask].into_iter().chain(known) {
        basis.push(rest(map, &basis));
    }
    dot(&rest(&scene.depth, &basis), &rest(depth, &basis)) as f32
}

/// The part of r that a dome or a cone over the mask does not explain.
pub fn beyond_outline(scene: &Scene, depth: &Plane) -> f32 {
    correlation_beyond(scene, depth, &[dome(&scene.mask), distance_inside(&scene.mask)])
}

/// The part of r that a plane does not explain.
pub fn beyond_incline(scene: &Scene, depth: &Plane) -> f32 {
    let ramp = |axis: usize| Plane::from_shape_fn(depth.dim(), |(y, x)| [y, x][axis] as f32);
    correlation_beyond(scene, depth, &[ramp(0), ramp(1)])
}

/// Fig 17: how many of the true summits have a recovered one within 20 px, and how many there
/// are. A summit is the nearest place within 20 px.
pub fn summits_found(scene: &Scene, depth: &Plane) -> (usize, usize) {
    let shape = (depth.nrows() / 5, depth.ncols() / 5);
    let near = |a: (usize, usize), b: (usize, usize)| {
        a.0.abs_diff(b.0).pow(2) + a.1.abs_diff(b.1).pow(2) <= 16
    };
    let cover = resize(&scene.mask, shape);
    let summits = |depth: &Plane| -> Vec<_> {
        let depth = resize(depth, shape);
        let cells: Vec<_> = depth.indexed_iter().filter(|(at, _)| cover[*at] > 0.99).collect();
        let highest = |(at, own): &&(_, &f32)| cells.iter().all(|c| c.1 >= *own || !near(*at, c.0));
        cells.iter().filter(highest).map(|cell| cell.0).collect()
    };
    let (truth, found) = (summits(&scene.depth), summits(depth));
    (truth.iter().filter(|&&a| found.iter().any(|&b| near(a, b))).count(), truth.len())
}

/// Fig 9: module II's summed activity on the hemisphere's steep rim, over that on the plane.
pub fn ridge_over_plane(scene: &Scene, modules: &[Module]) -> f32 {
    let summed = &modules[1].summed;
    let depth = resize(&scene.depth, summed.dim());
    let ground = depth.fold(0.0, |far: f32, depth| far.max(*depth));
    let between = |low: f32, high: f32| {
        let zone = depth.mapv(|depth| f32::from((low..high).contains(&(depth / ground))));
        (summed * &zone).sum() / zone.sum()
    };
    between(0.4, 0.9) / between(0.999, 2.0)
}

/// Fig 12: the share of the scene's self-occlusions that has a line of the sketch within 6 px,
/// and the share of the sketch's ink that lies within 10 px of one of them or of the outline.
pub fn sketched(scene: &Scene, sketch: &Plane) -> (f32, f32) {
    let from_outline = distance_inside(&scene.mask);
    let occlusions = Plane::from_shape_fn(sketch.dim(), |(y, x)| {
        let before = [(y.saturating_sub(1), x), (y, x.saturating_sub(1))];
        let steps = before.iter().any(|&at| (scene.depth[at] - scene.depth[[y, x]]).abs() > 12.0);
        f32::from(steps && from_outline[[y, x]] > 10.0)
    });
    let from_ink = distance_inside(&sketch.mapv(|ink| f32::from(ink < 0.3)));
    let drawn = (from_ink.mapv(|distance| f32::from(distance <= 6.0)) * &occlusions).sum();
    let mut wanted = distance_inside(&(1.0 - &occlusions));
    wanted.zip_mut_with(&from_outline, |a, &b| *a = f32::from(a.min(b) <= 10.0));
    (drawn / occlusions.sum(), (wanted * sketch).sum() / sketch.sum())
}

/// Fig 13: the median errors of slant and of tilt, in degrees, where the slant is 30° to 70°.
pub fn attitude_errors(scene: &Scene, found: &Estimate) -> [f32; 2] {
    let (mut errors, (rows, cols)) = ([Vec::new(), Vec::new()], scene.depth.dim());
    for (y, x) in (1..rows - 1).flat_map(|y| (1..cols - 1).map(move |x| (y, x))) {
        let right = scene.depth[[y, x + 1]] - scene.depth[[y, x - 1]];
        let up = scene.depth[[y - 1, x]] - scene.depth[[y + 1, x]];
        let slant = (right.hypot(up) / 2.0).atan().to_degrees();
        if (30.0..70.0).contains(&slant) {
            let off = up.atan2(right).to_degrees() - found.tilt_deg[[y, x]];
            errors[0].push((slant - found.slant_deg[[y, x]]).abs());
            errors[1].push(((off + 90.0).rem_euclid(180.0) - 90.0).abs());
        }
    }
    errors.map(|mut errors| {
        errors.sort_by(f32::total_cmp);
        errors[errors.len() / 2]
    })
}
