//! Figs 12-19: the sketch, the attitude and the depth of whole bodies.

use super::figure;
use super::measures::{
    attitude, attitude_errors, dome, error, modulation, partial_correlation, section_error,
    sketched, summits_found,
};
use super::trials::{ISOTROPIC, Run, Trials, cascade, of};
use crate::stimuli::scene::SceneShape::{Bump, Folded, Terraces, Wavy};
use crate::stimuli::scene::{Scene, SceneTexture::Elongated};
use crate::studies::Bound::{AtLeast, AtMost, Between};
use crate::studies::Claim;
use crate::{Plane, Result};

const DOME: &str = "a dome on the outline";

fn with_slant(scene: &Scene, map: &Plane) -> f32 {
    let [slant, _] = attitude(scene);
    partial_correlation([&slant, map], &slant.mapv(|slant| f32::from(slant > 0.0)), &[])
}

pub fn sketch_and_attitude() -> Result<Vec<Claim>> {
    let roll = Trials::new(&of(Folded), ISOTROPIC, &cascade())?;
    let bump = Trials::new(&of(Bump), ISOTROPIC, &cascade())?;
    let drawn = |scene: &Scene, run: &Run| 100.0 * sketched(scene, &run.found.sketch).0;
    let ink = |scene: &Scene, run: &Run| 100.0 * sketched(scene, &run.found.sketch).1;
    let tilt = |scene: &Scene, run: &Run| attitude_errors(scene, &run.found)[1];
    let slant = bump.mean(&bump.gated, &|scene, run| attitude_errors(scene, &run.found)[0]);
    Ok(vec![
        Claim::new(
            "Fig 12",
            "The sketch draws the line where a body hides part of itself.",
            "A sketch with T-junctions",
        )
        .check(roll.check("Occlusion drawn", AtLeast(50.0), &drawn).unit("%", 0))
        .check(roll.check("Inner ink on it", AtLeast(50.0), &ink).unit("%", 0))
        .fitted()
        .note(
            "We set the sketch's threshold by eye on this shape. Among cell walls, which \
             are lines themselves, the occlusion is mostly lost.",
        )
        .link(figure!("folded&scene.texture=noise&panels=image,sketch")),
        Claim::new(
            "Fig 13, Eq 4–7",
            "Module II's histogram of orientations gives the tilt, and grows more peaked \
             with slant.",
            "Three sample places",
        )
        .check(bump.check("Median error of tilt", AtMost(11.25), &tilt).unit("°", 1))
        .check(bump.captured("Correlation of slant from |R| with the truth", &|scene, run| {
            with_slant(scene, &run.found.slant_deg)
        }))
        .check(bump.captured("Correlation of anisotropy with slant", &|scene, run| {
            with_slant(scene, &run.found.anisotropy)
        }))
        .note(&format!(
            "Errors are at slants of 30–70°, and tilt may be off by half the filters' \
             spacing. Turning |R| into degrees is our fit, with a median error of \
             {slant:.1}°."
        ))
        .link(figure!("bump&show.needles=true&panels=image,orientations,slant,anisotropy")),
        Claim::new(
            "Fig 14",
            "The parts of a body seen in perspective are ordered in depth.",
            "A depth map",
        )
        .check(roll.shaped())
        .note("Only slopes are integrated, so the step at the occlusion is smoothed over.")
        .link(figure!("folded")),
        Claim::new(
            "Fig 15",
            "The model works on a photograph, given a mask.",
            "A depth map and a sketch",
        )
        .note(
            "We do not have the photograph, and it has no true depth. You can open one of \
             your own in the figure.",
        )
        .link(figure!("bump&scene.shading=0.8&scene.noise=0.05")),
    ])
}

/// The mean of a measure for a dome on each scene's outline.
fn of_dome(body: &Trials, measure: fn(&Scene, &Plane) -> f32) -> f32 {
    body.mean(&body.gated, &|scene, _| measure(scene, &dome(&scene.mask)))
}

/// Asks for an E within the paper's `worst`, and for a shape that the outline does not give.
pub fn recovered(claim: Claim, body: &Trials, worst: f32) -> Claim {
    let whole = |scene: &Scene, run: &Run| error(scene, &run.found.depth);
    let ours = body.mean(&body.gated, &|scene, run| section_error(scene, &run.found.depth));
    let dome = of_dome(body, section_error);
    claim
        .check(
            body.against((DOME, of_dome(body, error)), "Error E, whole map", AtMost(worst), &whole)
                .unit("%", 1),
        )
        .check(body.shaped())
        .note(&format!(
            "Along sections, as in the paper, E is {ours:.1}%, and the dome's {dome:.1}%."
        ))
}

pub fn depths() -> Result<Vec<Claim>> {
    let body = |shape, textures| Trials::new(&of(shape), textures, &cascade());
    let wavy = body(Wavy, ISOTROPIC)?;
    let summits = |scene: &Scene, run: &Run| 100.0 * summits_found(scene, &run.found.depth);
    let of_outline = (DOME, 100.0 * of_dome(&wavy, summits_found));
    let height = |scene: &Scene, run: &Run| 100.0 * modulation(scene, &run.found.depth);
    let perfect = (
        "the true surface",
        wavy.mean(&wavy.gated, &|scene, _| 100.0 * modulation(scene, &scene.depth)),
    );
    Ok(vec![
        recovered(
            Claim::new(
                "Fig 16",
                "A body with a bump is recovered, whatever its texture.",
                "E 6.7–9.5%",
            ),
            &body(Bump, ISOTROPIC)?,
            9.51,
        )
        .link(figure!("bump")),
        recovered(
            Claim::new(
                "Fig 17",
                "A doubly curved body is recovered, with its summits in place.",
                "E 13.8–22.0%",
            ),
            &wavy,
            21.99,
        )
        .check(
            wavy.against(of_outline, "Summits found within 20 px", AtLeast(80.0), &summits)
                .unit("%", 0),
        )
        .link(figure!("wavy")),
        Claim::new("Fig 17", "Its hills and hollows come out too shallow.", "Shallower profiles")
            .check(
                wavy.against(
                    perfect,
                    "Their height, of the true one",
                    Between(10.0, 90.0),
                    &height,
                )
                .unit("%", 0),
            )
            .note(
                "Both surfaces are scaled to one relief, and the outline's shape is taken \
                 out.",
            )
            .link(figure!("wavy&panels=image,depth,section")),
        recovered(
            Claim::new("Fig 18", "Consecutive levels of depth are recovered.", "E 14.1–17.1%"),
            &body(Terraces, ISOTROPIC)?,
            17.12,
        )
        .link(figure!("terraces")),
        recovered(
            Claim::new(
                "Fig 19",
                "Dots that are elongated to begin with do not mislead the model.",
                "E 20.6–22.9%",
            ),
            &body(Wavy, &[Elongated])?,
            22.88,
        )
        .link(figure!("wavy&scene.texture=elongated")),
    ])
}
