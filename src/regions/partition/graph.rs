//! Weighs the evidence for each border, and removes those that have too little.

use super::Labels;
use super::evidence::Regressors;
use super::features::{COMMON, Measurements};
use super::palette::squared_distance;
use super::statistics::{Border, Region, gather};
use crate::signal::morphology::components::renumber;
use crate::signal::solvers::covariance::{Cholesky, LEN, Moments, Vector, plus, times};
use crate::signal::threads::parallel;
use crate::signal::{flat_mut, lanes::dot};

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// The weight, in steps, that a region gives to the spread of all regions against its own.
const PRIOR_STEPS: f32 = 15.0;
/// The variance allowed for a change of light, in the logarithm of power.
const LIGHT_VARIANCE: f32 = 0.1;
/// What is added to each variance, so that the covariance can be inverted: this much, and this
/// share of itself.
const RIDGE: f32 = 0.03;
const RIDGE_SHARE: f32 = 0.02;
/// The cells of the largest picture that the evidence was fitted on. In a larger one, regions count
/// by their share of it, or its every patch would stand by weight of numbers.
const MOST_CELLS: f32 = 128.0 * 128.0;

/// A border, with its evidence.
#[derive(Clone)]
pub struct Edge {
    pub border: Border,
    /// Above 0 if the border is real.
    pub evidence: f32,
    /// Whether a merge has changed either region since it was evaluated.
    stale: bool,
    weights: Vector,
    offset: f32,
}

impl Edge {
    /// Fisher's discriminant: −1 for a typical cell of the first region, 1 for one of the second.
    pub fn side(&self, features: &Vector) -> f32 {
        dot(&self.weights, features) + self.offset
    }
}

/// Regions and the borders between them.
pub struct Graph<'a> {
    pub measured: &'a Measurements,
    regions: Vec<Region>,
    pub edges: Vec<Edge>,
    /// The mean square step inside all regions, on which small ones fall back.
    pooled: Moments,
    light: Moments,
}

impl<'a> Graph<'a> {
    pub fn new(measured: &'a Measurements, labels: &Labels) -> Self {
        let (regions, borders) = gather(measured, labels);
        let weight: f32 = regions.iter().map(|region| region.step_weight).sum();
        let mut pooled = Moments::of(&[]);
        regions.iter().for_each(|region| pooled.add(1.0 / weight.max(1.0), &region.steps));
        let mut graph = Self {
            measured,
            regions,
            edges: Vec::new(),
            pooled,
            light: Moments::of(&[measured.brightening]),
        };
        graph.edges = parallel::map(borders.len(), &|at| graph.evaluate(&borders[at]));
        graph
    }

    /// For each region, the negative log-likelihood of each colour of the palette.
    pub fn colour_costs(&self) -> Vec<Vector> {
        self.regions
            .iter()
            .map(|region| self.measured.palette.colour_costs(&region.colours))
            .collect()
    }

    /// How the features vary within either of two regions.
    fn spread(&self, first: &Region, second: &Region) -> Cholesky {
        let shares = [first, second].map(|region| 0.5 / (region.step_weight + PRIOR_STEPS));
        let mut spread = self.pooled.scaled(PRIOR_STEPS * (shares[0] + shares[1]));
        spread.add(shares[0], &first.steps);
        spread.add(shares[1], &second.steps);
        spread.add(LIGHT_VARIANCE, &self.light);
        spread.cholesky(|variance| RIDGE + RIDGE_SHARE * variance)
    }

    fn evaluate(&self, border: &Border) -> Edge {
        let (border, stale) = (border.clone(), false);
        if border.length == 0.0 {
            return Edge {
                border,
                evidence: f32::INFINITY,
                stale,
                weights: [0.0; LEN],
                offset: 0.0,
            };
        }
        let [first, second] = border.pair.map(|region| &self.regions[region]);
        let spread = self.spread(first, second);
        let [from, to] = [first, second].map(|region| region.features.mean());
        let apart = spread.whiten(&plus(&to, -1.0, &from));
        let separation = dot(&apart, &apart).max(1e-6);
        let weights = times(2.0 / separation, &spread.weights(&apart));
        let offset = -0.5 * dot(&weights, &plus(&from, 1.0, &to));

        let palette = &self.measured.palette;
        let root = |region: &Region| palette.histogram(&region.colours).map(f32::sqrt);
        let scale = (MOST_CELLS / self.measured.features.len() as f32).min(1.0);
        let regressors = Regressors {
            separation,
            unevenness: spread.log_determinant(COMMON) / COMMON as f32,
            histograms: (1.0 - dot(&root(first), &root(second))).max(0.0),
            colours: squared_distance(palette.mean(&first.colours), palette.mean(&second.colours)),
            sample: scale / (1.0 / first.features.weight + 1.0 / second.features.weight),
            larger: scale * first.area.max(second.area),
            contact: border.length / (4.0 * first.area.min(second.area).sqrt()),
            edge: border.edges / border.length,
            jump: border.jumps / border.length,
            crossing: 0.5 * dot(&weights, &border.crossings.mean()).max(0.0),
        };
        Edge { border, evidence: regressors.evidence(), stale, weights, offset }
    }

    /// Removes the weakest border while its evidence is below `threshold`, down to `fewest` regions.
    pub fn merge(&mut self, labels: &mut Labels, threshold: f32, fewest: usize) {
        let mut parents: Vec<u32> = (0..self.regions.len() as u32).collect();
        let mut numbers = parents.clone();
        for _ in fewest..self.regions.len() {
            let Some([keep, drop]) = self.weakest(threshold) else { break };
            parents[drop] = keep as u32;
            self.join(keep, drop);
        }
        self.refresh();
        renumber(&mut numbers, &parents);
        renumber(flat_mut(labels), &parents);
        for Edge { border, .. } in &mut self.edges {
            border.pair = border.pair.map(|region| numbers[region] as usize);
        }
        let mut is_root = (0..).zip(parents).map(|(region, parent)| region == parent);
        self.regions.retain(|_| is_root.next() == Some(true));
    }

    /// The regions of the weakest border, if it is below `threshold`. Evidence mostly grows with the
    /// regions, so a stale border is evaluated again only when it comes up, or when none is left.
    fn weakest(&mut self, threshold: f32) -> Option<[usize; 2]> {
        loop {
            let evidence = |at: &usize| self.edges[*at].evidence;
            let at = (0..self.edges.len()).min_by(|a, b| evidence(a).total_cmp(&evidence(b)))?;
            match &self.edges[at] {
                edge if edge.stale => self.edges[at] = self.evaluate(&edge.border),
                edge if edge.evidence < threshold => return Some(edge.border.pair),
                _ if self.edges.iter().any(|edge| edge.stale) => self.refresh(),
                _ => return None,
            }
        }
    }

    fn refresh(&mut self) {
        self.edges = parallel::map(self.edges.len(), &|at| match &self.edges[at] {
            edge if edge.stale => self.evaluate(&edge.border),
            edge => edge.clone(),
        });
    }

    fn join(&mut self, keep: usize, drop: usize) {
        let (before, after) = self.regions.split_at_mut(drop);
        let (kept, dropped) = (&mut before[keep], &after[0]);
        kept.features.absorb(1.0, &dropped.features);
        kept.colours = plus(&kept.colours, 1.0, &dropped.colours);
        kept.area += dropped.area;
        kept.steps.add(1.0, &dropped.steps);
        kept.step_weight += dropped.step_weight;

        let mut joined: Vec<Edge> = Vec::new();
        for at in (0..self.edges.len()).rev() {
            let [from, to] = self.edges[at].border.pair.map(|r| if r == drop { keep } else { r });
            if from != keep && to != keep {
                continue;
            }
            let old = self.edges.swap_remove(at);
            if from == to {
                continue;
            }
            let (pair, sign) = if from < to { ([from, to], 1.0) } else { ([to, from], -1.0) };
            let at = joined.iter().take_while(|edge| edge.border.pair != pair).count();
            if at == joined.len() {
                let border = Border { pair, ..Border::default() };
                joined.push(Edge { border, stale: true, ..old });
            }
            let new = &mut joined[at];
            new.evidence = new.evidence.min(old.evidence);
            new.border.length += old.border.length;
            new.border.crossings.absorb(sign, &old.border.crossings);
            new.border.edges += old.border.edges;
            new.border.jumps += old.border.jumps;
        }
        self.edges.append(&mut joined);
    }
}
