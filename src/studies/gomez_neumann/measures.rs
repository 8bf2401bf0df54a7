//! How the paper's figures are put into numbers.

use crate::Plane;
use crate::depth::{Estimate, Point, compare};
use crate::signal::filters::resample::resize;
use crate::signal::flat;
use crate::signal::morphology::euclidean::distance_inside;
use crate::stimuli::scene::Scene;

/// The distance from the nearest point to the farthest.
pub fn relief(depth: &Plane) -> f32 {
    depth.fold(0.0, |far, depth| depth.max(far))
}

/// The paper's E in percent, over the whole map.
pub fn error(scene: &Scene, depth: &Plane) -> f32 {
    let found = compare(Some(&scene.depth), depth, Some(&scene.mask), [None; 2]);
    found.ok().and_then(|found| found.error).unwrap_or(f32::NAN)
}

/// E as the paper takes it, along the middle row and the middle column: the mean of the two.
pub fn section_error(scene: &Scene, depth: &Plane) -> f32 {
    let (x, bottom) = ((depth.ncols() / 2) as f32 + 0.5, depth.nrows() as f32 - 0.5);
    let column = [Some(Point { x, y: 0.5 }), Some(Point { x, y: bottom })];
    let along = |section| {
        let found = compare(Some(&scene.depth), depth, Some(&scene.mask), section);
        found.ok().and_then(|found| found.section_error).unwrap_or(f32::NAN)
    };
    (along([None; 2]) + along(column)) / 2.0
}

/// How far each place is from the mask's outline or the picture's frame.
fn inward(mask: &Plane) -> Plane {
    let (rows, cols) = mask.dim();
    let mut distance = distance_inside(mask);
    for ((y, x), distance) in distance.indexed_iter_mut() {
        *distance = distance.min((1 + y).min(1 + x).min(rows - y).min(cols - x) as f32);
    }
    distance
}

/// A depth made from the mask alone: a dome that is round where the mask is.
pub fn dome(mask: &Plane) -> Plane {
    let distance = inward(mask);
    let most = relief(&distance);
    distance.mapv(|distance| most - (distance * (2.0 * most - distance)).sqrt())
}

fn dot(a: &[f32], b: &[f32]) -> f64 {
    a.iter().zip(b).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum()
}

/// Two maps within a mask, once their means and the `known` maps have been regressed out.
fn residuals(maps: [&Plane; 2], mask: &Plane, known: &[Plane]) -> [Vec<f32>; 2] {
    let rest = |map: &Plane, basis: &[Vec<f32>]| {
        let mut values: Vec<f32> = flat(map).iter().zip(flat(mask)).map(|(a, b)| a * b).collect();
        for other in basis {
            let along = (dot(&values, other) / dot(other, other).max(1e-30)) as f32;
            values.iter_mut().zip(other).for_each(|(value, other)| *value -= along * other);
        }
        values
    };
    let mut basis = Vec::new();
    for map in [mask].into_iter().chain(known) {
        basis.push(rest(map, &basis));
    }
    [rest(maps[0], &basis), rest(maps[1], &basis)]
}

/// Pearson's r of two maps within a mask, beyond the `known` maps. A level map has an r of 0.
pub fn partial_correlation(maps: [&Plane; 2], mask: &Plane, known: &[Plane]) -> f32 {
    let [a, b] = residuals(maps, mask, known);
    (dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt().max(1e-30)) as f32
}

/// Pearson's r with the true depth.
pub fn correlation(scene: &Scene, depth: &Plane) -> f32 {
    partial_correlation([&scene.depth, depth], &scene.mask, &[])
}

fn from_outline(mask: &Plane) -> [Plane; 2] {
    [dome(mask), inward(mask)]
}

/// The part of r that a dome or a cone over the mask does not explain.
pub fn beyond_outline(scene: &Scene, depth: &Plane) -> f32 {
    partial_correlation([&scene.depth, depth], &scene.mask, &from_outline(&scene.mask))
}

/// The part of r that a plane does not explain.
pub fn beyond_incline(scene: &Scene, depth: &Plane) -> f32 {
    let ramp = |axis: usize| Plane::from_shape_fn(depth.dim(), |(y, x)| [y, x][axis] as f32);
    partial_correlation([&scene.depth, depth], &scene.mask, &[ramp(0), ramp(1)])
}

/// How tall the hills and hollows come out, as a share of the truth, when both maps are scaled
/// to one relief.
pub fn modulation(scene: &Scene, depth: &Plane) -> f32 {
    let [truth, found] = residuals([&scene.depth, depth], &scene.mask, &from_outline(&scene.mask));
    (dot(&truth, &found) / dot(&truth, &truth)) as f32 * relief(&scene.depth) / relief(depth)
}

/// Fig 17: the share of the true summits that have a recovered one within 20 px. A summit is the
/// nearest place within 20 px.
pub fn summits_found(scene: &Scene, depth: &Plane) -> f32 {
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
    truth.iter().filter(|&&a| found.iter().any(|&b| near(a, b))).count() as f32 / truth.len() as f32
}

/// The mean of a map in a zone of 0s and 1s. An empty zone has a mean of 0.
pub fn mean_in(map: &Plane, zone: &Plane) -> f32 {
    (dot(flat(map), flat(zone)) / f64::from(zone.sum()).max(1e-30)) as f32
}

/// Fig 12: the share of the scene's self-occlusions that has a line of the sketch within 6 px,
/// and the share of the ink away from the outline that lies within 10 px of one.
pub fn sketched(scene: &Scene, sketch: &Plane) -> (f32, f32) {
    let inner = distance_inside(&scene.mask).mapv(|distance| f32::from(distance > 10.0));
    let occlusions = Plane::from_shape_fn(sketch.dim(), |(y, x)| {
        let before = [(y.saturating_sub(1), x), (y, x.saturating_sub(1))];
        let steps = before.iter().any(|&at| (scene.depth[at] - scene.depth[[y, x]]).abs() > 12.0);
        f32::from(steps) * inner[[y, x]]
    });
    let within = |reach: f32, others: &Plane| {
        distance_inside(others).mapv(|distance| f32::from(distance <= reach))
    };
    let drawn = within(6.0, &sketch.mapv(|ink| f32::from(ink < 0.3)));
    let wanted = within(10.0, &(1.0 - &occlusions));
    (mean_in(&drawn, &occlusions), mean_in(&wanted, &(sketch * &inner)))
}

/// The true slant and tilt, in degrees. The slant is 0 where a neighbour is off the object.
pub fn attitude(scene: &Scene) -> [Plane; 2] {
    let (depth, (rows, cols)) = (&scene.depth, scene.depth.dim());
    let [mut slant, mut tilt] = [Plane::zeros((rows, cols)), Plane::zeros((rows, cols))];
    for (y, x) in (1..rows - 1).flat_map(|y| (1..cols - 1).map(move |x| (y, x))) {
        let around = [(y, x + 1), (y, x - 1), (y - 1, x), (y + 1, x)];
        if around.iter().all(|&at| scene.mask[at] > 0.5) {
            let [right, left, up, down] = around.map(|at| depth[at]);
            slant[[y, x]] = ((right - left).hypot(up - down) / 2.0).atan().to_degrees();
            tilt[[y, x]] = (up - down).atan2(right - left).to_degrees();
        }
    }
    [slant, tilt]
}

/// Fig 13: the median errors of slant and of tilt, in degrees, where the slant is 30° to 70°.
pub fn attitude_errors(scene: &Scene, found: &Estimate) -> [f32; 2] {
    let ([slant, tilt], mut errors) = (attitude(scene), [Vec::new(), Vec::new()]);
    for (at, slant) in slant.indexed_iter().filter(|(_, slant)| (30.0..70.0).contains(*slant)) {
        errors[0].push((slant - found.slant_deg[at]).abs());
        errors[1].push(((tilt[at] - found.tilt_deg[at] + 90.0).rem_euclid(180.0) - 90.0).abs());
    }
    errors.map(|mut errors| {
        let middle = errors.len() / 2;
        *errors.select_nth_unstable_by(middle, f32::total_cmp).1
    })
}
