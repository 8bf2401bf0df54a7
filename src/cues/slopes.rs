//! The form that every cue's evidence takes: slopes, and how reliable they are.

use super::grid::{Grid, by_label, filled, tabulate};
use crate::signal::pointwise::combine;
use crate::signal::solvers::multigrid::{Term, fit};
use crate::signal::{Plane, flat};

/// The weight, beside the mean, of a link that nothing is known of.
const UNKNOWN: f32 = 1e-3;

/// The slopes of a surface between the cells of a grid.
#[derive(Debug, Clone)]
pub struct Slopes {
    /// From each cell to the one on its right, and to the one below.
    pub links: [Plane; 2],
    /// One over their variance, at each cell. It is 0 where the cue sees nothing.
    pub reliability: Plane,
}

impl Slopes {
    /// Those of a map whose cells are `side` apart, in its own units.
    pub fn of(map: &Plane, side: f32, reliability: Plane) -> Self {
        Self { links: links(map, &|here, next| (next - here) / side), reliability }
    }

    /// Turns gradients of disparity into slopes of depth. Their errors grow alike, which is why
    /// disparity counts for less from afar.
    pub fn in_depth(&self, disparity_per_depth: f32) -> Self {
        Self {
            links: self.links.each_ref().map(|gradient| gradient / -disparity_per_depth),
            reliability: &self.reliability * disparity_per_depth.powi(2),
        }
    }

    /// Where a cue of disparity sees nothing, its slopes continue those around, and are wrong by
    /// about the size of those that it has seen. This gives them that much reliability.
    pub fn continued(&self, grid: &Grid) -> Self {
        let ([across, down], usual) = (&self.links, grid.mean(&self.reliability));
        let squares =
            combine([across, down, &self.reliability], |[p, q, own]| own * (p * p + q * q));
        let least = usual.min(usual / (grid.mean(&squares) + 1e-20));
        let reliability =
            combine([&self.reliability, &grid.cover], |[own, cover]| own.max(least * cover));
        Self { links: self.links.clone(), reliability }
    }

    /// The surface that fits them best, in pixels. Slopes do not tell how far off an object is, so
    /// each gets the mean depth that it has in `level`.
    pub fn integrate(&self, grid: &Grid, level: &Plane) -> Plane {
        let reliability = &self.reliability / grid.mean(&self.reliability).max(1e-30);
        let labels = by_label(&grid.labels, &|label| label as f32);
        let (mut weights, joined) =
            (weaker(&reliability), links(&labels, &|a, b| f32::from(a == b)));
        for (weight, joined) in weights.iter_mut().zip(&joined) {
            *weight = combine([weight, joined], |[weight, joined]| weight * joined + UNKNOWN);
        }
        let steps = self.links.each_ref().map(|slope| slope * grid.side_px() as f32);
        let mass = Plane::from_elem(grid.shape(), UNKNOWN / level.len() as f32);
        let terms = [0, 1].map(|axis| Term { target: &steps[axis], weight: &weights[axis] });
        let depth = fit(Term { target: level, weight: &mass }, terms);
        let offsets = grid.means(&(level - &depth));
        let offset = by_label(&grid.labels, &|label| offsets[label as usize]);
        // The cells just outside an object shape its rim when the map is enlarged.
        depth + filled(&offset, &by_label(&grid.labels, &|label| f32::from(label > 0)), 1e-6)
    }
}

/// `value` of each cell and the one on its right, and of each and the one below. The last column
/// and the last row repeat the link before them.
pub fn links(cells: &Plane, value: &(dyn Fn(f32, f32) -> f32 + Sync)) -> [Plane; 2] {
    let ((rows, cols), values) = (cells.dim(), flat(cells));
    [(0, 1), (1, 0)].map(|(down, right)| {
        tabulate((rows, cols), &|y, x| {
            let at = y.min(rows - 1 - down) * cols + x.min(cols - 1 - right);
            value(values[at], values[at + down * cols + right])
        })
    })
}

/// A link is as reliable as its weaker end.
pub fn weaker(reliability: &Plane) -> [Plane; 2] {
    links(reliability, &f32::min)
}

/// The slant, in degrees, of the plane that fits a map of depth on the objects best.
pub fn slant_deg(depth: &Plane, grid: &Grid) -> f32 {
    let centred = |map: Plane| &map - grid.mean(&map);
    let x = centred(tabulate(grid.shape(), &|_, x| (x * grid.side_px()) as f32));
    let y = centred(tabulate(grid.shape(), &|y, _| (y * grid.side_px()) as f32));
    let pairs = [(&x, &x), (&x, &y), (&y, &y), (&x, depth), (&y, depth)];
    let [xx, xy, yy, xz, yz] = pairs.map(|(a, b)| grid.mean(&(a * b)));
    let (xx, yy) = (xx + 1.0, yy + 1.0);
    (yy * xz - xy * yz).hypot(xx * yz - xy * xz).atan2(xx * yy - xy * xy).to_degrees()
}
