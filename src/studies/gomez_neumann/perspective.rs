//! Figs 10 and 11: what perspective adds to the squeeze.

use super::figure;
use super::measures::{correlation, mean_in, relief};
use super::trials::{
    CAPTURED, GATE, ISOTROPIC, ROUGHLY, Run, Trials, cascade, draw, mean, of, read,
};
use crate::stimuli::scene::SceneShape::{ConcaveSheet, ConvexSheet, Plane as Floor};
use crate::stimuli::scene::{Scene, SceneOptions, SceneShape};
use crate::studies::Bound::{AtMost, Between};
use crate::studies::{Check, Claim};
use crate::{Plane, Result};

fn shape(scene: &Scene, run: &Run) -> f32 {
    correlation(scene, &run.found.depth)
}

fn seen(shape: SceneShape, field_of_view: f32) -> Result<Vec<Scene>> {
    draw(&SceneOptions { field_of_view, ..of(shape) }, ISOTROPIC)
}

/// The mean correlation with the truth, and the mean relief.
fn bell(scenes: &[Scene], gate: bool) -> Result<(f32, f32)> {
    let runs = read(scenes, &cascade(), gate)?;
    Ok((mean(scenes, &runs, &shape), mean(scenes, &runs, &|_, run| relief(&run.found.depth))))
}

pub fn bells() -> Result<Vec<Claim>> {
    const FAR: &str = "no perspective";
    let (ridges, valleys) = (seen(ConvexSheet, 50.0)?, seen(ConcaveSheet, 50.0)?);
    let [ridge, plain_ridge] = [bell(&ridges, true)?, bell(&ridges, false)?];
    let [valley, plain_valley] = [bell(&valleys, true)?, bell(&valleys, false)?];
    let far_ridge = bell(&seen(ConvexSheet, 0.0)?, true)?;
    let far_valleys = seen(ConcaveSheet, 0.0)?;
    let far_valley = bell(&far_valleys, true)?;

    let worse = |a: (f32, f32), b: (f32, f32)| a.0.min(b.0);
    let told_apart = Check::new(
        "Correlation, the worse of the two",
        worse(ridge, valley),
        CAPTURED,
        (FAR, worse(far_ridge, far_valley)),
    );
    let shallower = Check::new(
        "Concave over convex relief",
        valley.1 / ridge.1,
        AtMost(0.9),
        (FAR, far_valley.1 / far_ridge.1),
    );
    let biased = Check::new(
        "Correlation with a distant valley",
        far_valley.0,
        AtMost(-0.6),
        ("a near valley", valley.0),
    );
    Ok(vec![
        Claim::new(
            "Fig 10",
            "In perspective, a convex bell is seen as convex and a concave one as \
             concave.",
            "Two profiles",
        )
        .check(told_apart.partly(ROUGHLY).without(GATE, worse(plain_ridge, plain_valley)))
        .link(figure!("concaveSheet")),
        Claim::new("Fig 10", "The concave bell comes out shallower.", "Slightly shallower")
            .check(shallower.unit("×", 2).without(GATE, plain_valley.1 / plain_ridge.1))
            .link(figure!("concaveSheet")),
        Claim::new(
            "Limitations",
            "Where the picture is ambiguous, the model prefers a convex shape.",
            "Stated, with no figure",
        )
        .check(biased.without(GATE, bell(&far_valleys, false)?.0))
        .link(figure!("concaveSheet&scene.fieldOfView=0")),
    ])
}

/// How much farther the top sixth of the picture is than the bottom sixth.
fn rise(_: &Scene, run: &Run) -> f32 {
    let depth = &run.found.depth;
    let band = |sixth| {
        Plane::from_shape_fn(depth.dim(), |(y, _)| f32::from(6 * y / depth.nrows() == sixth))
    };
    mean_in(depth, &band(0)) - mean_in(depth, &band(5))
}

pub fn plane() -> Result<Vec<Claim>> {
    let wide = Trials::new(&of(Floor), ISOTROPIC, &cascade())?;
    let share = |scenes: &[Scene], gate: bool| -> Result<f32> {
        let whole = wide.mean(if gate { &wide.gated } else { &wide.ungated }, &rise);
        Ok(100.0 * mean(scenes, &read(scenes, &cascade(), gate)?, &rise) / whole)
    };
    let narrow = seen(Floor, 5.0)?;
    let control = ("40° of view", share(&seen(Floor, 40.0)?, true)?);
    let lost = Check::new(
        "Incline at 5°, of that at 50°",
        share(&narrow, true)?,
        Between(-20.0, 20.0),
        control,
    );
    Ok(vec![
        Claim::new(
            "Fig 11",
            "A plane at a slant of 50° inclines in a view of 50°, and looks upright in \
             one of 5°.",
            "Sloping and level profiles",
        )
        .check(wide.captured("Correlation at 50°", &shape))
        .check(lost.unit("%", 0).without(GATE, share(&narrow, false)?))
        .link(figure!("plane&mesh.turn=-115&mesh.lean=66")),
    ])
}
