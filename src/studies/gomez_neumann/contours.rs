//! Figs 20-22: surfaces covered with contour lines.

use super::bodies::recovered;
use super::figure;
use super::measures::{beyond_incline, correlation, partial_correlation};
use super::trials::{CAPTURED, ROUGHLY, Run, Trials, cascade, of, read};
use crate::depth::DepthOptions;
use crate::stimuli::scene::SceneShape::{Corrugation, Cylinder, Incline, Wavy};
use crate::stimuli::scene::{Scene, SceneOptions, SceneTexture::Contours};
use crate::studies::Bound::AtMost;
use crate::studies::Claim;
use crate::{Plane, Result};

/// The correlation with the truth down the middle column, where Fig 22 cuts its profiles.
fn profile(scene: &Scene, run: &Run) -> f32 {
    let depth = &run.found.depth;
    let column = Plane::from_shape_fn(depth.dim(), |(_, x)| f32::from(x == depth.ncols() / 2));
    partial_correlation([&scene.depth, depth], &column, &[])
}

pub fn lines() -> Result<Vec<Claim>> {
    let lined = |shape, direction| {
        let scene = SceneOptions { slant: 45.0, ..of(shape) };
        Trials::new(&scene, &[Contours], &DepthOptions { direction, ..cascade() })
    };
    let shape = |scene: &Scene, run: &Run| correlation(scene, &run.found.depth);
    let (cylinder, hills) = (lined(Cylinder, None)?, lined(Incline, Some(90.0))?);
    // The paper integrates across the waves, along an axis 40° clockwise from the horizontal.
    let waves = lined(Corrugation, Some(140.0))?;
    let undirected = ("no direction", hills.mean(&read(&hills.scenes, &cascade(), true)?, &shape));
    let success = ("the incline of Fig 21", hills.mean(&hills.gated, &profile));
    Ok(vec![
        recovered(
            Claim::new(
                "Fig 20",
                "The doubly curved body is recovered from contour lines.",
                "E 15.2–16.6%",
            ),
            &lined(Wavy, None)?,
            16.61,
        )
        .link(figure!("wavy&scene.texture=contours")),
        Claim::new("Fig 20", "Contour lines round a cylinder.", "A profile that fits well")
            .check(cylinder.shaped())
            .note(
                "Our gate reads lines as parallel cuts through the surface, where the paper \
                 proposes orientation contrast.",
            )
            .link(figure!("cylinder&scene.texture=contours")),
        Claim::new(
            "Fig 20",
            "The cylinder is shallower in horizontal lines than in diagonal ones.",
            "Two meshes",
        )
        .note("Our scenes do not let the lines be turned.")
        .link(figure!("cylinder&scene.texture=contours")),
        Claim::new(
            "Fig 21",
            "Hills on an incline of lines are recovered once a direction of integration \
             is given.",
            "Qualitatively correct",
        )
        .check(
            hills
                .against(undirected, "Correlation with the truth", CAPTURED, &shape)
                .partly(ROUGHLY),
        )
        .check(hills.captured("Correlation beyond the incline", &|scene, run| {
            beyond_incline(scene, &run.found.depth)
        }))
        .link(figure!("incline&scene.texture=contours&scene.slant=45&model.direction=90")),
        Claim::new(
            "Fig 22",
            "The model fails to capture the incline of a corrugated plane.",
            "Profiles that miss the incline",
        )
        .check(waves.against(success, "Correlation down the middle", AtMost(0.6), &profile))
        .note("The direction of integration lies across the waves, as in the paper.")
        .link(figure!("corrugation&scene.texture=contours&scene.slant=45&model.direction=140")),
    ])
}
