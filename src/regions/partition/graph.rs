//! Weighs the evidence for each border, and removes those that have too little.

use super::Labels;
use super::features::brightening;
use super::survey::{Border, Region, survey};
use crate::signal::components::renumber;
use crate::signal::covariance::{Cholesky, LEN, Moments, Vector, plus, times};
use crate::signal::parallel;
use crate::signal::{flat_mut, lanes::dot};
use ndarray::Array2;

/// The weight, in steps, that a region gives to the spread of all regions against its own.
const PRIOR_STEPS: f32 = 15.0;
/// The variance allowed for a change of light, in the logarithm of power.
const LIGHT_VARIANCE: f32 = 0.1;

/// A border, judged.
#[derive(Clone)]
pub struct Edge {
    pub border: Border,
    /// Above 0 if the border is real.
    evidence: f32,
    /// Whether a merge has changed either region since it was judged.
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
pub struct Graph {
    regions: Vec<Region>,
    pub edges: Vec<Edge>,
    /// The mean square step inside all regions, on which small ones fall back.
    pooled: Moments,
    light: Moments,
    lenience: f32,
}

impl Graph {
    /// `lenience` is added to the evidence for every border.
    pub fn new(features: &Array2<Vector>, labels: &Labels, lenience: f32) -> Self {
        let (regions, borders) = survey(features, labels);
        let weight: f32 = regions.iter().map(|region| region.step_weight).sum();
        let mut pooled = Moments::of(&[]);
        regions.iter().for_each(|region| pooled.add(1.0 / weight.max(1.0), &region.steps));
        let mut graph = Self {
            regions,
            edges: Vec::new(),
            pooled,
            light: Moments::of(&[brightening()]),
            lenience,
        };
        graph.edges = parallel::map(borders.len(), &|at| graph.judge(&borders[at]));
        graph
    }

    /// How the features vary within either of two regions.
    fn spread(&self, first: &Region, second: &Region) -> Cholesky {
        let shares = [first, second].map(|region| 0.5 / (region.step_weight + PRIOR_STEPS));
        let mut spread = self.pooled.scaled(PRIOR_STEPS * (shares[0] + shares[1]));
        spread.add(shares[0], &first.steps);
        spread.add(shares[1], &second.steps);
        spread.add(LIGHT_VARIANCE, &self.light);
        spread.cholesky(|variance| 0.03 + 0.02 * variance)
    }

    /// A border is real if the two textures differ, and if the change between them is abrupt.
    /// The coefficients are fitted to our mosaics.
    fn judge(&self, border: &Border) -> Edge {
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
        let [from, to] = [first, second].map(|region| region.features.mean(0.0));
        let apart = spread.whiten(&plus(&to, -1.0, &from));
        let separation = dot(&apart, &apart).max(1e-6);
        let size = 1.0 / (1.0 / first.features.weight + 1.0 / second.features.weight);
        let distinct = 1.5 * separation.ln() + 1.2 * size.ln() - 0.3 * border.length.ln() - 9.9;

        // In a drift the texture changes about as fast beside the border as across it.
        let weights = times(2.0 / separation, &spread.weights(&apart));
        let (crossing, flank) = (border.crossings.mean(1e-6), border.flanks.mean(2.0));
        let across = dot(&weights, &crossing).max(1e-3);
        let beside = (dot(&weights, &flank) / across).min(2.0);
        let height = (dot(&crossing, &crossing) + 0.01).ln();
        let abrupt = 3.0 * (0.1 * height - beside);

        let offset = -0.5 * dot(&weights, &plus(&from, 1.0, &to));
        Edge { border, evidence: distinct.min(abrupt) + self.lenience, stale, weights, offset }
    }

    /// Removes the weakest border while its evidence is below `bar`, down to `fewest` regions.
    pub fn merge(&mut self, labels: &mut Labels, bar: f32, fewest: usize) {
        let mut parents: Vec<u32> = (0..self.regions.len() as u32).collect();
        let mut numbers = parents.clone();
        for _ in fewest..self.regions.len() {
            let Some([keep, drop]) = self.weakest(bar) else { break };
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

    /// The regions of the weakest border, if it is below `bar`. Evidence mostly grows with the
    /// regions, so a stale border is judged again only when it comes up, or when none is left.
    fn weakest(&mut self, bar: f32) -> Option<[usize; 2]> {
        loop {
            let evidence = |at: &usize| self.edges[*at].evidence;
            let at = (0..self.edges.len()).min_by(|a, b| evidence(a).total_cmp(&evidence(b)))?;
            match &self.edges[at] {
                edge if edge.stale => self.edges[at] = self.judge(&edge.border),
                edge if edge.evidence < bar => return Some(edge.border.pair),
                _ if self.edges.iter().any(|edge| edge.stale) => self.refresh(),
                _ => return None,
            }
        }
    }

    fn refresh(&mut self) {
        self.edges = parallel::map(self.edges.len(), &|at| match &self.edges[at] {
            edge if edge.stale => self.judge(&edge.border),
            edge => edge.clone(),
        });
    }

    fn join(&mut self, keep: usize, drop: usize) {
        let (before, after) = self.regions.split_at_mut(drop);
        let (kept, dropped) = (&mut before[keep], &after[0]);
        kept.features.absorb(1.0, &dropped.features);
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
            new.border.flanks.absorb(sign, &old.border.flanks);
        }
        self.edges.append(&mut joined);
    }
}
