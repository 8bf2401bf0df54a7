//! Gradual relaxation: the two systems take turns as κ falls (Lee 1995, Eq 8-12 and Fig 3).

use super::boundary::{Boundary, share};
use super::continuation::{self, Continuation};
use super::lesion::SegmentLesion;
use super::modes::Modes;
use super::options::Priors;
use super::surface::Surface;
use super::wavelets::ORIENTATIONS;
use crate::circuit::silenced_if;
use crate::signal::solvers::screened::Lanes;
use crate::{Plane, signal::Stack};
use ndarray::{ArrayRef2, Axis};

crate::released!(relaxation);

/// The inputs of Eq 8.
pub struct Problem<'a> {
    /// The data in each cell: 24 texton statistics, or the luminance alone.
    pub g: &'a Stack,
    /// What luminance edges add to λ²‖∇f‖² at each corner (Fig 4).
    pub edges: Option<Plane>,
    /// λ, α and the two γ.
    pub priors: Priors,
}

/// The two systems at one moment.
pub struct State {
    /// The continuation parameter, in cells.
    pub kappa: f32,
    /// The surface statistics in each cell.
    pub f: Stack,
    /// The line process at each corner.
    pub l: Plane,
}

impl Problem<'_> {
    /// Relaxes through every stage by Eq 11 and Eq 12. `watch` sees the state after each turn.
    pub fn relax(&self, watch: Option<&mut dyn FnMut(State)>) -> State {
        self.descend(Continuation::Contraction, &continuation::schedule(), watch)
    }

    /// As [`Self::relax`], by any continuation, with one turn for each of `kappas`.
    pub fn descend(
        &self,
        continuation: Continuation,
        kappas: &[f32],
        watch: Option<&mut dyn FnMut(State)>,
    ) -> State {
        self.descend_lesioned(&SegmentLesion::default(), continuation, kappas, watch)
    }

    /// As [`Self::descend`], without the paths within and between the two systems that are cut.
    pub(crate) fn descend_lesioned(
        &self,
        lesion: &SegmentLesion,
        continuation: Continuation,
        kappas: &[f32],
        watch: Option<&mut dyn FnMut(State)>,
    ) -> State {
        match self.g.dim().0 {
            1 => self.descend_modes::<f32>(Modes::single(), lesion, continuation, kappas, watch),
            _ => {
                let modes = Modes::coupled(&self.priors);
                self.descend_modes::<wide::f32x8>(modes, lesion, continuation, kappas, watch)
            }
        }
    }

    fn descend_modes<T: Lanes>(
        &self,
        modes: Modes,
        lesion: &SegmentLesion,
        continuation: Continuation,
        kappas: &[f32],
        mut watch: Option<&mut dyn FnMut(State)>,
    ) -> State {
        let Priors { lambda, alpha, .. } = self.priors;
        let reach = if lesion.spread { 0.0 } else { lambda };
        let mut surface = Surface::<T>::unbroken(self.g, modes, reach);
        let mut boundary = Boundary::none((self.g.dim().1, self.g.dim().2));
        for &kappa in kappas {
            let pull = self.pull(silenced_if(lesion.surface_to_boundary, surface.tension()));
            match continuation.activation(kappa, lambda) {
                _ if lesion.boundary => {}
                None => boundary.contract(&pull, alpha, kappa),
                Some(activation) => boundary.activate(&pull, alpha, activation),
            }
            // Where no boundary can act on f, it stays at the equilibrium that it started from.
            if !(lesion.boundary || lesion.boundary_to_surface) {
                surface.diffuse(boundary.stiffness(reach));
            }
            if let Some(watch) = &mut watch {
                watch(State { kappa, f: surface.channels(), l: boundary.line() });
            }
        }
        let kappa = kappas.last().copied().unwrap_or(1.0);
        State { kappa, f: surface.channels(), l: boundary.line() }
    }

    fn pull(&self, tension: Plane) -> Plane {
        let pull = tension * self.priors.lambda.powi(2);
        match &self.edges {
            Some(edges) => pull + edges,
            None => pull,
        }
    }

    /// Eq 8, summed over the lattice.
    pub fn energy(&self, state: &State) -> f64 {
        self.energy_under(Continuation::Contraction, state)
    }

    /// The energy that a continuation descends at the state's κ.
    pub fn energy_under(&self, continuation: Continuation, State { kappa, f, l }: &State) -> f64 {
        let Priors { lambda, alpha, gamma_scale, gamma_orientation } = self.priors;
        let activation = continuation.activation(*kappa, lambda);
        let (count, channel) = (f.dim().0, |index| f.index_axis(Axis(0), index));
        let (mut energy, mut tension) = (0.0, Plane::zeros(l.dim()));
        for c in 0..count {
            let turned = (c - c % ORIENTATIONS + (c + 1) % ORIENTATIONS).min(count - 1);
            let coarser = if c + ORIENTATIONS < count { c + ORIENTATIONS } else { c };
            energy += distance(&channel(c), &self.g.index_axis(Axis(0), c))
                + f64::from(gamma_scale.powi(2)) * distance(&channel(c), &channel(coarser))
                + f64::from(gamma_orientation.powi(2)) * distance(&channel(c), &channel(turned));
            tension += &channel_tension(&channel(c));
        }
        let (rows, cols) = l.dim();
        for ((y, x), pull) in self.pull(tension).indexed_iter() {
            let (here, height, width) = (l[[y, x]], share(y, rows), share(x, cols));
            let slope = |to| l.get(to).map_or(0.0, |next: &f32| (next - here).powi(2));
            let roughness = height * slope([y, x + 1]) + width * slope([y + 1, x]);
            let local = pull * (1.0 - here).powi(2) + alpha * here * here / (4.0 * kappa);
            energy += f64::from(match activation {
                None => height * width * local + alpha * kappa * roughness,
                Some(activation) => height * width * alpha * activation.cost(pull / alpha),
            });
        }
        energy
    }
}

fn distance(a: &ArrayRef2<f32>, b: &ArrayRef2<f32>) -> f64 {
    a.iter().zip(b).map(|(a, b)| f64::from(a - b).powi(2)).sum()
}

/// ‖∇f‖² of one channel at each corner, with the lattice mirrored at the frame.
pub fn channel_tension(f: &ArrayRef2<f32>) -> Plane {
    let ((rows, cols), cells) = (f.dim(), crate::signal::flat(f));
    let mut tension = Plane::zeros((rows + 1, cols + 1));
    for (y, out) in crate::signal::flat_mut(&mut tension).chunks_exact_mut(cols + 1).enumerate() {
        let [above, below] = [y.max(1) - 1, y.min(rows - 1)].map(|y| &cells[y * cols..][..cols]);
        let corner = |a: f32, b: f32, c: f32, d: f32| {
            0.5 * ((a - b).powi(2) + (c - d).powi(2) + (a - c).powi(2) + (b - d).powi(2))
        };
        for ((out, a), b) in out[1..].iter_mut().zip(above.windows(2)).zip(below.windows(2)) {
            *out = corner(a[0], a[1], b[0], b[1]);
        }
        out[0] = (above[0] - below[0]).powi(2);
        out[cols] = (above[cols - 1] - below[cols - 1]).powi(2);
    }
    tension
}
