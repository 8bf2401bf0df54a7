//! What the paper's text predicts without a figure.

use super::figure;
use super::measures::{error, mean_in, relief};
use super::trials::{GATE, Run, cascade, draw, mean, of, read};
use crate::depth::DepthOptions;
use crate::stimuli::scene::SceneShape::{Bump, Hemisphere};
use crate::stimuli::scene::{Scene, SceneOptions, SceneTexture::Dots};
use crate::studies::Bound::AtLeast;
use crate::studies::{Check, Claim};
use crate::{Plane, Result};

/// The radius of a gap in the texture: about two elements.
const GAP_PX: f32 = 24.0;

/// A disc away from the picture's middle, which the preference for convex shapes raises anyway.
fn disc(image: &Plane, radius: f32) -> Plane {
    let off = |at: usize| at as f32 - 0.3 * image.nrows() as f32;
    Plane::from_shape_fn(image.dim(), |(y, x)| f32::from(off(y).hypot(off(x)) < radius))
}

/// How far the gap's place stands before a ring around it.
fn prominence(_: &Scene, run: &Run) -> f32 {
    let depth = &run.found.depth;
    let ring = disc(depth, 3.0 * GAP_PX) - disc(depth, 2.0 * GAP_PX);
    mean_in(depth, &ring) - mean_in(depth, &disc(depth, GAP_PX))
}

pub fn limits() -> Result<Vec<Claim>> {
    let bodies = draw(&of(Bump), &[Dots])?;
    let error_at = |integration_length, gate| -> Result<f32> {
        let runs = read(&bodies, &DepthOptions { integration_length, ..cascade() }, gate)?;
        Ok(mean(&bodies, &runs, &|scene, run| error(scene, &run.found.depth)))
    };
    let usual = error_at(1.0, true)?;
    let control = ("fields half as long again", error_at(1.5, true)? / usual);
    let short = Check::new(
        "Growth of E with fields a quarter as long",
        error_at(0.25, true)? / usual,
        AtLeast(1.5),
        control,
    )
    .without(GATE, error_at(0.25, false)? / error_at(1.0, false)?);

    let mut walls = draw(&SceneOptions { flat: true, ..of(Hemisphere) }, &[Dots])?;
    let stands = |walls: &[Scene], gate| -> Result<f32> {
        let body = read(&bodies[..1], &cascade(), gate)?.remove(0).found.depth;
        Ok(100.0 * mean(walls, &read(walls, &cascade(), gate)?, &prominence) / relief(&body))
    };
    let control = ("no gap", stands(&walls, false)?);
    for Scene { image, mask, .. } in &mut walls {
        let (grey, gap) = (mean_in(image, mask), disc(image, GAP_PX));
        image.zip_mut_with(&gap, |pixel, gap| *pixel += gap * (grey - *pixel));
    }
    let (plain, gated) = (stands(&walls, false)?, stands(&walls, true)?);
    let bump = Check::new("Its height, of a whole body's", plain, AtLeast(10.0), control);

    Ok(vec![
        Claim::new(
            "Depth formation",
            "Module IV's fields must cover the object, or the integration goes wrong.",
            "Stated, with no figure",
        )
        .check(short.unit("×", 2))
        .link(figure!("bump&model.integrationLength=0.25")),
        Claim::new(
            "Depth formation",
            "A gap in the texture that module II cannot bridge is taken for a bump.",
            "Stated, with no figure",
        )
        .check(bump.unit("%", 1))
        .note(&format!(
            "A blank disc, four elements wide, in flat dots, read without our slant gate. \
             With it the height is {gated:.1}%. The figure shows sparse dots instead."
        ))
        .link(figure!(
            "hemisphere&scene.flat=true&scene.elementSize=60&model.wavelength=4&model.slantGate=false"
        )),
        Claim::new(
            "Figs 10, 11, 17",
            "People misjudge these surfaces as the model does.",
            "Qualitative, citing other studies",
        )
        .note("The paper gives no human data to compare with.")
        .link(figure!("plane&scene.fieldOfView=5")),
    ])
}
