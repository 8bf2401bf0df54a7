//! Our read-out, which is no part of the paper. It rests on homogeneity: each local spectrum is the
//! same spectrum, warped by the surface and a perspective camera. The answer is the simplest
//! surface that the warps support. `docs/depth-refined.md` gives the reasoning.
//!
//! Its constants were fitted on our own renderings, with 27 photographs of known depth in view.

mod basis;
mod cells;
mod choice;
mod confidence;
mod families;
mod form;
mod free_form;
mod likelihood;
mod measurements;
mod modes;
mod posterior;
mod projection;
pub mod spectra;
mod warps;

pub use measurements::Measurements;

use super::patch::Patch;
use super::surface::{Surface, TOO_SMALL};
use super::{FitSummary, Pose, SurfaceKind};
use crate::signal::threads::parallel;
use choice::{Choice, Free};
use confidence::Diagnostics;
use form::Form;
use free_form::FreeForms;

/// Finds the surface. `direction_deg` says which way it recedes, if that is known.
pub fn read_out(
    patch: &Patch,
    Measurements { foreshortening, texture }: &Measurements,
    smoothing: f32,
    direction_deg: Option<f32>,
) -> Surface {
    let Some(texture) = texture else { return Surface::unmeasured(&patch.grid, TOO_SMALL) };
    let free_forms = FreeForms::new(patch, foreshortening, smoothing, direction_deg);
    let diagnostics = |lead, misfit| Diagnostics {
        lead,
        misfit,
        unevenness: texture.unevenness,
        visible: foreshortening.visible,
        size_px: texture.cells.size_px,
    };
    let support = foreshortening.support();
    if let Some((form, unexplained)) = free_forms.contours() {
        return form.surface(
            &support,
            FitSummary::new(
                SurfaceKind::Contours,
                1.0 - unexplained,
                diagnostics(f32::INFINITY, 0.0),
            ),
        );
    }

    let priors = texture.priors(smoothing, direction_deg);
    let ((planes, curved), (proposal, free)) = parallel::join(
        || (texture.peaks(&priors.planes()), texture.peaks(&priors.curved())),
        || {
            let proposal = free_forms.propose();
            let form = free_forms.in_cells(&proposal, &texture.cells);
            // A body turns out of sight at its outline, which a hollow cannot do.
            let reversible = !proposal.body && direction_deg.is_none();
            let free = Free {
                as_fitted: texture.peaks(&priors.as_fitted(&form)),
                reversed: if reversible {
                    texture.peaks(&priors.reversed(&form))
                } else {
                    Vec::new()
                },
                unexplained: proposal.unexplained,
                roundness: proposal.roundness,
            };
            (proposal, free)
        },
    );

    let Choice { kind, amounts, focal, confidence, lead, misfit } =
        choice::simplest(&planes, &curved, &free, texture);
    let form = match kind {
        SurfaceKind::Free => {
            free_forms.refine(&proposal, amounts[0].signum(), focal, &texture.basis)
        }
        _ => Form::smooth(&amounts, focal, &texture.basis, patch),
    };
    let pose = (kind == SurfaceKind::Plane).then(|| Pose::of(&amounts, focal, &texture.basis));
    form.surface(
        &support,
        FitSummary { pose, ..FitSummary::new(kind, confidence, diagnostics(lead, misfit)) },
    )
}
