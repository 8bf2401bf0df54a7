//! Figs 1-9: what each module makes of a hemisphere on a plane, and what feedback changes.

use super::figure;
use super::measures::{correlation, mean_in, relief};
use super::trials::{
    CAPTURED, FLAT, ISOTROPIC, ROUGHLY, Run, Trials, cascade, draw, of, read, read_inside,
};
use crate::depth::DepthOptions;
use crate::signal::filters::resample::resize;
use crate::signal::morphology::euclidean::distance_inside;
use crate::stimuli::scene::{Scene, SceneOptions, SceneShape::Hemisphere};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};
use crate::{Plane, Result};

/// The hemisphere's steep rim and the plane around it, on the cells of `map`.
fn zones(scene: &Scene, map: &Plane) -> [Plane; 2] {
    let depth = resize(&scene.depth, map.dim());
    let ground = relief(&depth);
    [0.4..0.9, 0.999..2.0]
        .map(|zone| depth.mapv(|depth| f32::from(zone.contains(&(depth / ground)))))
}

fn rim_over_plane(scene: &Scene, map: &Plane) -> f32 {
    let [rim, plane] = zones(scene, map);
    mean_in(map, &rim) / mean_in(map, &plane)
}

/// The finest band of module I.
fn finest(scene: &Scene, run: &Run) -> f32 {
    let module = &run.modules[0];
    let band = &module.channels[..module.columns.len()];
    rim_over_plane(scene, &band[1..].iter().fold(band[0].clone(), |sum, channel| sum + channel))
}

fn ridge(scene: &Scene, run: &Run) -> f32 {
    rim_over_plane(scene, &run.modules[1].summed)
}

/// How many pixels each place is from the hemisphere's edge: positive on the plane.
fn from_edge(scene: &Scene) -> Plane {
    let ground = relief(&scene.depth);
    let plane = scene.depth.mapv(|depth| f32::from(depth > 0.999 * ground));
    distance_inside(&plane) - distance_inside(&(1.0 - &plane))
}

/// The percentage of the sketch's ink that lies within 10 px of the hemisphere's edge.
fn ink_on_rim(scene: &Scene, run: &Run) -> f32 {
    100.0 * mean_in(&from_edge(scene).mapv(|px| f32::from(px.abs() <= 10.0)), &run.found.sketch)
}

/// The standard deviation of a module's summed activity on the open plane, where nothing
/// changes, as a percentage of its peak.
fn noise(scene: &Scene, summed: &Plane) -> f32 {
    let plane = resize(&from_edge(scene), summed.dim()).mapv(|px| f32::from(px > 20.0));
    let off = summed - mean_in(summed, &plane);
    100.0 * mean_in(&(&off * &off), &plane).sqrt() / relief(summed)
}

pub fn hemisphere() -> Result<Vec<Claim>> {
    const FORWARD: &str = "no feedback";
    let scenes = draw(&of(Hemisphere), ISOTROPIC)?;
    let walls = draw(&SceneOptions { flat: true, ..of(Hemisphere) }, ISOTROPIC)?;
    let one_sweep = DepthOptions { feedback: false, ..cascade() };
    let forward = read_inside(&scenes, &one_sweep, true)?;
    let wall = read_inside(&walls, &one_sweep, true)?;
    let ball = Trials {
        gated: read_inside(&scenes, &cascade(), true)?,
        ungated: read_inside(&scenes, &cascade(), false)?,
        flat: read(&walls, &cascade(), true)?,
        scenes,
    };

    let raised = |name, measure: fn(&Scene, &Run) -> f32| {
        let control = (FLAT, ball.mean(&wall, &measure));
        Check::new(name, ball.mean(&forward, &measure), AtLeast(1.05), control).unit("×", 2)
    };
    let shape = |scene: &Scene, run: &Run| correlation(scene, &run.found.depth);
    let quieter = |name, module: usize| {
        let measure = |scene: &Scene, run: &Run| noise(scene, &run.modules[module].summed);
        let before = ball.mean(&forward, &measure);
        ball.against((FORWARD, before), name, AtMost(0.9 * before), &measure).unit("%", 1)
    };
    let lifted = ball.against(
        (FORWARD, ball.mean(&forward, &shape)),
        "Correlation with the truth",
        CAPTURED,
        &shape,
    );
    let levelled = ball.against(
        (FORWARD, ball.mean(&forward, &ridge)),
        "Module II, rim over plane",
        AtMost(1.0),
        &ridge,
    );

    Ok(vec![
        Claim::new(
            "Figs 1–4, S1 Table",
            "Four modules filter, take feedback and normalise.",
            "Diagrams, and the constants",
        )
        .note(
            "These define the model. We do not have the supplement with its constants, so \
             ours are fitted.",
        )
        .link(figure!("hemisphere&view.tab=inside")),
        Claim::new(
            "Fig 5",
            "Where the texture is squeezed, module I finds more energy at high \
             frequencies.",
            "Maps of the channels",
        )
        .check(raised("Finest band, rim over plane", finest))
        .note("Before any feedback.")
        .link(figure!("hemisphere&view.tab=inside&model.feedback=false")),
        Claim::new(
            "Fig 6",
            "Module II's summed activity is higher where the texture is more anisotropic.",
            "Maps of the channels",
        )
        .check(raised("Module II, rim over plane", ridge))
        .note("Before any feedback.")
        .link(figure!("hemisphere&view.tab=inside&inside.module=2&model.feedback=false")),
        Claim::new(
            "Fig 7",
            "Module III draws the borders between regions of like orientation.",
            "Maps of the channels",
        )
        .check(ball.check("Ink within 10 px of the rim", AtLeast(50.0), &ink_on_rim).unit("%", 0))
        .fitted()
        .note("We set the sketch's threshold by eye, on this shape among others.")
        .link(figure!("hemisphere&view.tab=inside&inside.module=3")),
        Claim::new(
            "Fig 8",
            "Module IV orders the surface in depth, with no help from perspective.",
            "Maps of the channels",
        )
        .check(ball.shaped())
        .fitted()
        .note("We fitted the strength of the feedback to this shape.")
        .link(figure!("hemisphere&view.tab=inside&inside.module=4")),
        Claim::new(
            "Fig 9",
            "Feedback shrinks the ridges of module II, and lifts the hemisphere out of \
             its plane.",
            "Embedded without feedback, raised after three cycles",
        )
        .check(lifted.partly(ROUGHLY))
        .check(levelled.unit("×", 2))
        .fitted()
        .note("We fitted the strength of the feedback to get this.")
        .link(figure!("hemisphere&view.tab=cycles&inside.cycle=3")),
        Claim::new(
            "Fig 9",
            "Feedback lessens the noise in modules I and III.",
            "A reduction, with no number",
        )
        .check(quieter("Noise in module I", 0))
        .check(quieter("Noise in module III", 2))
        .note(
            "Noise is the spread of the activity on the plane, over its peak. We ask for \
             a tenth less.",
        )
        .link(figure!("hemisphere&view.tab=inside&inside.module=1")),
    ])
}
