//! Dots spread evenly over a curved surface, by Poisson-disk sampling.

use super::lattice::hash;
use super::samples::{DARK, LIGHT, Samples};
use super::surface::Surface;
use crate::Plane;
use crate::signal::random::Random;
use rand::RngExt;
use rand::seq::SliceRandom;

/// Places tried for each square of surface one element wide.
const TRIES: f32 = 8.0;
/// The least distance between dots, and their radius, in elements.
const GAP: f32 = 0.8;
const RADIUS: f32 = 0.31;

/// Paints dots `stretch` times as long as they are wide, all along one direction.
pub fn paint(
    surface: &Surface,
    samples: &Samples,
    element_px: f32,
    stretch: f32,
    random: &mut Random,
) -> Plane {
    let (sin, cos) = random.random_range(-0.7..0.7_f32).sin_cos();
    let long = stretch.powf(0.6);
    // In these coordinates the dots are round and one unit apart.
    let round = |y: usize, x: usize| {
        let [x, y, z] = samples.point(y, x).map(|length| length / element_px);
        [(cos * x + sin * y) / long, (cos * y - sin * x) * stretch / long, z * stretch / long]
    };
    let mut places = candidates(surface, samples, element_px, random);
    places.shuffle(random);
    let mut placed = SpatialHash(vec![Vec::new(); (places.len() / 8 + 1).next_power_of_two()]);
    let mut grey = Plane::from_elem(samples.height.dim(), LIGHT);
    for (y, x) in places.into_iter().filter(|&(y, x)| placed.insert_if_clear(round(y, x))) {
        let (centre, radius) = (round(y, x), RADIUS * random.random_range(0.9..1.1));
        let step = samples.step_px * surface.spread(samples.height[[y, x]]) / element_px;
        let oblique = if surface.perspective > 0.0 { 1.8 } else { 1.0 };
        let reach = (oblique * radius * long / step) as usize + 2;
        let near = |at: usize| at.saturating_sub(reach)..(at + reach + 1).min(grey.nrows());
        let (rows, cols) = (near(y), near(x));
        for v in rows {
            for u in cols.clone() {
                let squared = squared_distance(round(v, u), centre);
                if squared < (radius + step).powi(2) {
                    let inside = (radius - squared.sqrt()) / step;
                    let ink = LIGHT + (DARK - LIGHT) * (0.5 + inside).clamp(0.0, 1.0);
                    grey[[v, u]] = grey[[v, u]].min(ink);
                }
            }
        }
    }
    grey
}

/// Samples drawn in proportion to the area of surface that each one shows.
fn candidates(
    surface: &Surface,
    samples: &Samples,
    element_px: f32,
    random: &mut Random,
) -> Vec<(usize, usize)> {
    let mut places = Vec::new();
    for ((y, x), _) in surface.cover.indexed_iter().filter(|(_, cover)| **cover > 0.0) {
        let (y, x) = (2 * y, 2 * x);
        let side = |v, u| squared_distance(samples.point(y, x), samples.point(v, u));
        let square = (samples.step_px * surface.spread(samples.height[[y, x]])).powi(2);
        let area = 4.0 * (square * (side(y + 1, x) + side(y, x + 1) - square)).max(0.0).sqrt();
        let expected = TRIES * area / (element_px * element_px);
        for _ in 0..((expected + random.random::<f32>()) as usize).min(4) {
            places.push((y + random.random_range(0..2), x + random.random_range(0..2)));
        }
    }
    places
}

fn squared_distance(a: [f32; 3], b: [f32; 3]) -> f32 {
    (a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)
}

/// The dots placed so far, hashed by the cube, two gaps wide, that holds each. The number of
/// buckets is a power of two.
struct SpatialHash(Vec<Vec<[f32; 3]>>);

impl SpatialHash {
    /// Adds the point unless another is within the gap.
    fn insert_if_clear(&mut self, point: [f32; 3]) -> bool {
        let (in_cubes, last) = (point.map(|at| at / (2.0 * GAP)), self.0.len() - 1);
        let own = in_cubes.map(|at| at.floor() as i32);
        let beside: [i32; 3] = std::array::from_fn(|k| {
            let [low, high] = [-0.5, 0.5].map(|shift| (in_cubes[k] + shift).floor() as i32);
            if low == own[k] { high } else { low }
        });
        // Its own cube comes first, since that is where most points are refused.
        let bucket = |corner: usize| {
            let cube = [0, 1, 2].map(|k| if corner >> k & 1 == 0 { own[k] } else { beside[k] });
            hash(cube, 0) as usize & last
        };
        let clear = |other: &[f32; 3]| squared_distance(point, *other) >= GAP * GAP;
        let free = (0..8).all(|corner| self.0[bucket(corner)].iter().all(clear));
        if free {
            self.0[bucket(0)].push(point);
        }
        free
    }
}
