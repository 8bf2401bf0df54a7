//! Region competition: neighbouring regions compete for the sites near their borders.

use super::Labels;
use super::graph::Graph;
use super::palette::colour_cost;
use crate::signal::filters::gaussian::{Border, blur};
use crate::signal::threads::parallel;
use crate::signal::{Plane, Shape, flat, flat_mut};

/// The gain of a site that a region may not take.
pub const FORBIDDEN: f32 = -1e3;

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// How many cells a region may grow beyond its bounding box in one round.
const REACH: usize = 5;
/// The weight of a nat of colour against the discriminant, and the most nats that a cell has.
const COLOUR_WEIGHT: f32 = 0.4;
const MOST_NATS: f32 = 2.0;

/// What a region would gain from each site of a window round it, over the site's first owner.
pub struct Gains {
    pub region: u32,
    pub origin: Shape,
    pub values: Plane,
}

impl Gains {
    /// The share of a Gaussian neighbourhood of each site that the region holds.
    pub fn support(&self, labels: &Labels, sigma: f32) -> Plane {
        let (mut held, cols) = (Plane::zeros(self.values.dim()), self.values.ncols());
        for (y, row) in flat_mut(&mut held).chunks_exact_mut(cols).enumerate() {
            let labels = &flat(labels)[(self.origin.0 + y) * labels.ncols() + self.origin.1..];
            for (held, &label) in row.iter_mut().zip(labels) {
                *held = f32::from(label == self.region);
            }
        }
        blur(&held, sigma, Border::Mirror)
    }
}

/// What each region would gain from its neighbours' cells, by the discriminant of the border
/// between them and by how well their colours fit it.
pub fn gains(labels: &Labels, graph: &Graph) -> Vec<Gains> {
    let (features, colours) = (flat(&graph.measured.features), flat(&graph.measured.palette.cells));
    let colour_costs = graph.colour_costs();
    let (boxes, (rows, cols)) = (bounding_boxes(labels), labels.dim());
    let of_region = |region: usize| {
        let [top, left, bottom, right] = boxes[region];
        let mut competitors = vec![None; boxes.len()];
        for edge in graph.edges.iter().filter(|edge| edge.border.length > 0.0) {
            match edge.border.pair {
                [first, second] if first == region => competitors[second] = Some((edge, -1.0)),
                [first, second] if second == region => competitors[first] = Some((edge, 1.0)),
                _ => {}
            }
        }
        let origin = (top.saturating_sub(REACH), left.saturating_sub(REACH));
        let shape = ((bottom + REACH).min(rows) - origin.0, (right + REACH).min(cols) - origin.1);
        let mut gains = Plane::zeros(shape);
        for (y, row) in flat_mut(&mut gains).chunks_exact_mut(shape.1).enumerate() {
            let start = (origin.0 + y) * cols + origin.1;
            let cells = flat(labels)[start..].iter().zip(&features[start..]).zip(&colours[start..]);
            for (gain, ((&owner, features), &colours)) in row.iter_mut().zip(cells) {
                *gain = match competitors[owner as usize] {
                    Some((edge, sign)) => {
                        let in_region = |region: usize| colour_cost(&colour_costs[region], colours);
                        let [a, b, c, d] =
                            (in_region(owner as usize) - in_region(region)).to_array();
                        let nats = (0.25 * ((a + b) + (c + d))).clamp(-MOST_NATS, MOST_NATS);
                        (sign * edge.side(features)).clamp(-1.0, 1.0) + COLOUR_WEIGHT * nats
                    }
                    None if owner as usize == region => 0.0,
                    None => FORBIDDEN,
                };
            }
        }
        Gains { region: region as u32, origin, values: gains }
    };
    parallel::map(boxes.len(), &of_region)
}

/// `[top, left, bottom, right]` of each region.
fn bounding_boxes(labels: &Labels) -> Vec<[usize; 4]> {
    let mut boxes = vec![[usize::MAX, usize::MAX, 0, 0]; super::count(labels)];
    for (y, row) in flat(labels).chunks_exact(labels.ncols()).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(u32::eq) {
            let [top, left, _, right] = boxes[run[0] as usize];
            boxes[run[0] as usize] = [top.min(y), left.min(x), y + 1, right.max(x + run.len())];
            x += run.len();
        }
    }
    boxes
}

/// The prior on the length of borders, and how long it acts.
pub struct Smoothing {
    /// The σ of the neighbourhood that supports a region, in sites.
    pub sigma: f32,
    /// The weight of that support against the gains. It shortens borders, like α in Lee's Eq 7.
    pub cohesion: f32,
    pub iterations: usize,
}

/// In each iteration every site goes to the region whose gain and support together are greatest.
pub fn compete(labels: &mut Labels, gains: &[Gains], smoothing: Smoothing) {
    for _ in 0..smoothing.iterations {
        let scores = parallel::map(gains.len(), &|region| {
            let own = &gains[region];
            let mut scores = own.support(labels, smoothing.sigma);
            for (score, gain) in flat_mut(&mut scores).iter_mut().zip(flat(&own.values)) {
                *score = smoothing.cohesion * *score + gain;
            }
            (own.origin, scores)
        });
        assign_to_highest(labels, &scores);
    }
}

/// Gives each site to the region that scores highest there. Each scores a window, which may overhang.
pub fn assign_to_highest(labels: &mut Labels, scores: &[(Shape, Plane)]) {
    let (mut best, cols) = (vec![f32::MIN; labels.len()], labels.ncols());
    for (region, &((top, left), ref scores)) in (0..).zip(scores) {
        let rows = best.chunks_exact_mut(cols).zip(flat_mut(labels).chunks_exact_mut(cols));
        for ((best, labels), scores) in
            rows.skip(top).zip(flat(scores).chunks_exact(scores.ncols()))
        {
            for ((best, label), &score) in
                best[left..].iter_mut().zip(&mut labels[left..]).zip(scores)
            {
                *label = if score > *best { region } else { *label };
                *best = if score > *best { score } else { *best };
            }
        }
    }
}
