//! The simplest surface that the evidence supports: level, a plane, a smooth curve or a free form.
//!
//! Evidence is in nats against a level surface.

use super::basis::{PLANE, TERMS};
use super::measurements::Texture;
use super::posterior::{Peak, standardised};
use crate::depth::SurfaceKind;
use ndarray::{Array1, s};

// Set on our renderings, with photographs in view.

/// Surfaces are averaged with this share of their evidence, for real textures are uneven in ways
/// that can pass for shape.
const TEMPERING: f32 = 0.25;
/// Below the first evidence a surface is level, and from the second on it has its full relief.
const LEVEL: f32 = -4.5;
const FULL_RELIEF: f32 = 0.5;
/// A curve that correlates this well with its plane is taken as that plane, for no wall is
/// perfectly flat, and no lens is free of distortion.
const NEARLY_PLANE: f32 = 0.96;
/// A free form was fitted to the same image, so it follows the noise too. It pays this many nats
/// times the share of the foreshortening that is noise to it.
const OVERFIT: f32 = 62.0;
/// The share of its confidence that a free form loses if it only ties with the smooth surfaces.
const TIE_LOSS: f32 = 0.45;
/// The correlation of a curved surface with its smooth part, which is all that is fitted.
const SMOOTH_SHARE: f32 = 0.9;
/// Up to this misfit, a level surface explains all that there is.
const EVEN: f32 = 1.5;
/// The odds that a free form bulges as it was fitted, and is not a hollow.
const CONVEX_ODDS: f32 = 3.0;
/// The longest focal length, in sizes of the object, at which a hollow is believed. A fine texture
/// that is foreshortened past the finest band seems coarser, which mimics any weaker perspective.
const HOLLOW_FOCAL: f32 = 2.4;

/// The peaks for multiples of a free form.
pub struct Free {
    pub as_fitted: Vec<Peak>,
    pub reversed: Vec<Peak>,
    /// The share of the foreshortening's variance that the form leaves.
    pub unexplained: f32,
    /// From 0 to 1: how clearly the texture turns away at the outline, which noise does not do.
    pub roundness: f32,
}

/// The answer.
pub struct Choice {
    pub kind: SurfaceKind,
    /// Of the basis's first terms, or of the free form.
    pub amounts: Array1<f32>,
    pub focal: f32,
    /// The correlation expected with the true depth.
    pub confidence: f32,
    /// How far it is ahead of a level surface, or a free form ahead of the smooth ones, in nats.
    pub lead: f32,
    /// That of the peak that fits best.
    pub misfit: f32,
}

/// Peaks, each with its share of the belief.
struct Mixture<'a>(Vec<(f32, &'a Peak)>);

pub fn simplest(planes: &[Peak], curved: &[Peak], free: &Free, texture: &Texture) -> Choice {
    let [for_plane, for_curved] = [planes, curved].map(evidence);
    let for_smooth = for_plane.max(for_curved);
    let [for_bulge, for_hollow] = [&free.as_fitted, &free.reversed].map(|peaks| evidence(peaks));
    let hollow = for_hollow - CONVEX_ODDS > for_bulge
        && free.reversed.first().is_some_and(|peak| peak.focal < HOLLOW_FOCAL);
    let (for_free, peaks) = match hollow {
        true => (for_hollow - CONVEX_ODDS, &free.reversed),
        false => (for_bulge, &free.as_fitted),
    };
    if let Some(peak) = peaks.first()
        && let lead =
            for_free - OVERFIT * free.unexplained * (1.0 - free.roundness) - for_smooth.max(LEVEL)
        && lead > 0.0
    {
        let (amounts, confidence) = (
            peak.amounts.clone(),
            (1.0 - 0.5 * free.unexplained) * (1.0 - TIE_LOSS * (-TEMPERING * lead).exp()),
        );
        return Choice {
            kind: SurfaceKind::Free,
            amounts,
            focal: peak.focal,
            confidence,
            lead,
            misfit: peak.misfit,
        };
    }

    let misfit = planes.iter().chain(curved).fold(f32::MAX, |least, peak| peak.misfit.min(least));
    if for_smooth <= LEVEL {
        let confidence =
            (1.0 - 0.5 * (TEMPERING * (for_smooth - LEVEL)).exp()) * (EVEN / misfit).min(1.0);
        return Choice {
            kind: SurfaceKind::Level,
            amounts: Array1::zeros(PLANE),
            focal: 1.0,
            confidence,
            lead: 0.0,
            misfit,
        };
    }

    let all = Mixture::of(&[planes, curved]);
    let (plane, curve) = (Mixture::of(&[planes]).mean_surface(texture), all.mean_surface(texture));
    let shape = |amounts| standardised(heights(amounts, texture), &texture.cells);
    let is_plane = for_plane >= for_curved
        || texture.cells.mean(&(shape(&plane.0) * shape(&curve.0))) > NEARLY_PLANE;
    let (kind, terms, (amounts, focal)) = if is_plane {
        (SurfaceKind::Plane, PLANE, &plane)
    } else {
        (SurfaceKind::Curved, TERMS, &curve)
    };
    let shape = shape(amounts);
    let agreement: f32 =
        all.0.iter().map(|(share, peak)| share * texture.cells.mean(&(&shape * &peak.shape))).sum();
    let not_level = 1.0 / (1.0 + (-TEMPERING * for_smooth).exp());
    let relief = ((for_smooth - LEVEL) / (FULL_RELIEF - LEVEL)).min(1.0).powi(2);
    let confidence = agreement.max(0.0) * not_level * if is_plane { 1.0 } else { SMOOTH_SHARE };
    Choice {
        kind,
        amounts: &amounts.slice(s![..terms]) * relief,
        focal: *focal,
        lead: for_smooth.max(0.0),
        confidence,
        misfit,
    }
}

/// That of a whole family.
fn evidence(peaks: &[Peak]) -> f32 {
    let most = peaks.iter().fold(-1e9, |most, peak| peak.evidence.max(most));
    most + peaks.iter().map(|peak| (peak.evidence - most).exp()).sum::<f32>().max(1.0).ln()
}

fn heights(amounts: &Array1<f32>, texture: &Texture) -> Array1<f32> {
    amounts.dot(&texture.terms.slice(s![..amounts.len(), ..texture.cells.len()]))
}

impl<'a> Mixture<'a> {
    fn of(families: &[&'a [Peak]]) -> Self {
        let shares = |evidences: Vec<f32>| {
            let most = evidences.iter().fold(f32::MIN, |most, evidence| evidence.max(most));
            let odds =
                Array1::from(evidences).mapv_into(|evidence| (TEMPERING * (evidence - most)).exp());
            &odds / odds.sum()
        };
        let mut members = Vec::new();
        for (peaks, whole) in
            families.iter().zip(shares(families.iter().map(|peaks| evidence(peaks)).collect()))
        {
            let parts = shares(peaks.iter().map(|peak| peak.evidence).collect());
            members.extend(parts.into_iter().map(|part| whole * part).zip(*peaks));
        }
        Self(members)
    }

    /// The amounts and the focal length. Shape is better known than relief, so the two are averaged
    /// apart. Peaks that disagree cancel, and an answer passes between them without a jump.
    fn mean_surface(&self, texture: &Texture) -> (Array1<f32>, f32) {
        let (mut shape, mut relief, mut log_focal) = (Array1::zeros(TERMS), 0.0, 0.0);
        for &(share, peak) in &self.0 {
            let size = |values: &Array1<f32>| texture.cells.mean(&values.pow2()).sqrt() + 1e-9;
            let (own_relief, certainty) =
                (size(&heights(&peak.amounts, texture)), size(&peak.shape));
            shape
                .slice_mut(s![..peak.amounts.len()])
                .scaled_add(share * certainty / own_relief, &peak.amounts);
            relief += share * own_relief;
            log_focal += share * peak.focal.ln();
        }
        (shape * relief, log_focal.exp())
    }
}
