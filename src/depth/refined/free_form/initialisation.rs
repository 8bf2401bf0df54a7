//! The surfaces from which a fit starts. The foreshortening gives each slope only up to its sign,
//! and a fit keeps most of the signs that it starts with, so several are tried.

use super::foreshortening::Foreshortening;
use super::outline::Edge;
use crate::Plane;
use crate::depth::cascade::field::Vectors;
use crate::depth::cascade::orientation::magnitude;
use crate::depth::grid::{Grid, neighbours};
use crate::signal::fourier::fft::Complex;
use crate::signal::{flat, flat_mut};
use std::collections::BinaryHeap;

// Set on our renderings, with photographs in view.

/// The least slope of a start, so that level ground too gets a sign.
const LEAST_SLOPE: f32 = 0.15;
/// Round a summit, within this share of the surface's width, this share of the foreshortening
/// points at it.
const FAN_REACH: f32 = 0.25;
const LEAST_FAN: f32 = 0.7;
/// And at most this share is common to all of it.
const MOST_COMMON: f32 = 0.6;
/// The σ, in cells, with which μ is smoothed, and the most of it that is believed: a slant of 80°.
const SMOOTHING: f32 = 0.5;
const MOST_MU: f32 = 0.7;
/// A crest is sought in μ pooled over this σ, in cells. Its distance from the middle, in widths of
/// the grid, costs this many times the mean μ.
const CREST_SIGMA: f32 = 1.5;
const OFF_CENTRE_COST: f32 = 3.0;
/// Summits are looked for every so many cells.
const SEARCH_STEP: usize = 2;

/// Makes starting surfaces from the size of each slope, as far as it can be read without a fit.
pub struct Initialiser<'a> {
    grid: &'a Grid,
    evidence: &'a Foreshortening,
    /// μ, less the texture's own.
    foreshortening: Vectors,
    slope: Plane,
}

impl<'a> Initialiser<'a> {
    pub fn new(grid: &'a Grid, evidence: &'a Foreshortening) -> Self {
        let [real, imaginary] = evidence.smoothed_mu(SMOOTHING);
        let foreshortening = [real - evidence.intrinsic[0], imaginary - evidence.intrinsic[1]];
        let slope = magnitude(&foreshortening).mapv_into(|foreshortening| {
            let foreshortening = foreshortening.min(MOST_MU);
            (2.0 * foreshortening.sqrt() / (1.0 - foreshortening)).hypot(LEAST_SLOPE)
        });
        Self { grid, evidence, foreshortening, slope }
    }

    /// The highest surface that rises from the outline and from the frame.
    pub fn rising_from_border(&self) -> Plane {
        self.fast_march(&self.border())
    }

    /// The highest surface that rises from the outline alone.
    pub fn rising_from_outline(&self, edge: &Edge) -> Plane {
        let mut outline = self.border();
        outline.retain(|&cell| flat(&edge.distance)[cell] < 1.0);
        if outline.is_empty() { self.rising_from_border() } else { self.fast_march(&outline) }
    }

    /// A straight outline runs along the grid's own border, where no cell is only partly covered.
    fn border(&self) -> Vec<usize> {
        let (shape, cover) = (self.grid.shape(), flat(&self.grid.cover));
        let on_border = |&cell: &usize| cover[cell] < 0.75 || neighbours(cell, shape).count() < 4;
        (0..cover.len()).filter(on_border).collect()
    }

    /// The cell round which the tilts fan out most strongly, as they do round a summit, if any.
    pub fn summit(&self) -> Option<(usize, usize)> {
        let reliability = &self.evidence.reliability;
        let [real, imaginary] =
            self.foreshortening.each_ref().map(|part| part * &reliability.cover);
        let reach = (FAN_REACH * FAN_REACH * reliability.area).max(4.0);
        let fan = |(y, x): (usize, usize)| {
            let (mut radial, mut all, mut common) = (0.0, 0.0, Complex::ZERO);
            for (v, u) in self.lattice() {
                let away = Complex::new(u as f32 - x as f32, v as f32 - y as f32);
                if away.norm_sqr() < reach {
                    let foreshortening = Complex::new(real[[v, u]], imaginary[[v, u]]);
                    radial += (foreshortening.conj() * away * away).re / (away.norm_sqr() + 1.0);
                    (all, common) =
                        (all + foreshortening.norm_sqr().sqrt(), common + foreshortening);
                }
            }
            // Tilts that all run one way point at a cell from one side only.
            (radial > LEAST_FAN * all && common.norm() < MOST_COMMON * all)
                .then_some((radial, (y, x)))
        };
        self.lattice().filter_map(fan).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at)
    }

    /// A level cell near the middle: the crest of a ridge, whose tilts never fan out.
    pub fn crest(&self) -> (usize, usize) {
        let ((rows, cols), reliability) = (self.grid.shape(), &self.evidence.reliability);
        let steepness = magnitude(&self.foreshortening);
        let (typical, around) =
            (reliability.mean(&steepness), reliability.smoother(CREST_SIGMA)(&steepness));
        let cost = |(y, x): (usize, usize)| {
            let off = (y as f32 / rows as f32 - 0.5).hypot(x as f32 / cols as f32 - 0.5);
            around[[y, x]] + OFF_CENTRE_COST * off * typical
        };
        self.lattice().min_by(|&a, &b| cost(a).total_cmp(&cost(b))).unwrap_or_default()
    }

    fn lattice(&self) -> impl Iterator<Item = (usize, usize)> {
        let (rows, cols) = self.grid.shape();
        let row = move |y| (0..cols).step_by(SEARCH_STEP).map(move |x| (y, x));
        (0..rows).step_by(SEARCH_STEP).flat_map(row).filter(|&at| self.grid.cover[at] > 0.5)
    }

    /// The lowest surface that falls from one cell.
    pub fn falling_from(&self, (y, x): (usize, usize)) -> Plane {
        -self.fast_march(&[y * self.grid.shape().1 + x])
    }

    /// The axis of the mean foreshortening, from 0 to 180°: the end of it that a floor would recede
    /// toward.
    pub fn uphill_deg(&self) -> f32 {
        let [real, imaginary] =
            self.evidence.mu.each_ref().map(|part| self.evidence.reliability.mean(part));
        (-imaginary.atan2(real).to_degrees() / 2.0).rem_euclid(180.0)
    }

    /// A plane that recedes in one direction.
    pub fn receding(&self, direction_deg: f32) -> Plane {
        let (sin, cos) = direction_deg.to_radians().sin_cos();
        let slope = self.grid.mean(&self.slope);
        Plane::from_shape_fn(self.grid.shape(), |(y, x)| slope * (sin * y as f32 - cos * x as f32))
    }

    /// The least total slope from any of the `sources` to each cell, by fast marching.
    fn fast_march(&self, sources: &[usize]) -> Plane {
        let (shape, slope) = (self.grid.shape(), flat(&self.slope));
        let mut out = Plane::from_elem(shape, f32::INFINITY);
        let heights = flat_mut(&mut out);
        let mut front: BinaryHeap<_> = sources.iter().map(|&cell| (u32::MAX, cell)).collect();
        while let Some((key, cell)) = front.pop() {
            if heights[cell].is_finite() {
                continue;
            }
            heights[cell] = f32::from_bits(!key);
            for next in neighbours(cell, shape).filter(|&next| heights[next].is_infinite()) {
                let mut lowest = [f32::INFINITY; 2];
                for known in neighbours(next, shape) {
                    let axis = usize::from(known.abs_diff(next) == 1);
                    lowest[axis] = lowest[axis].min(heights[known]);
                }
                let (low, gap) = (lowest[0].min(lowest[1]), (lowest[0] - lowest[1]).abs());
                let step = slope[next];
                let rise = if gap < step {
                    (gap + (2.0 * step * step - gap * gap).sqrt()) / 2.0
                } else {
                    step
                };
                front.push((!(low + rise).to_bits(), next));
            }
        }
        out
    }
}
