//! What the paper predicts of perception and of cells, tested on the model itself.

use super::case::{Case, in_disc, mean, published, stripes};
use super::line_fields::{Detection, PredictionOptions, Tuning};
use crate::Result;
use crate::membranes::Preset;
use crate::membranes::continuation::schedule;
use crate::membranes::relaxation::{Problem, State};
use crate::progress::SILENT;
use crate::signal::{Stack, flat};
use crate::stimuli::mosaic::{Drift, Textures};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};
use ndarray::{Axis, s};

pub fn all() -> Result<Vec<Claim>> {
    let options = PredictionOptions::default();
    let [regular, scattered, afar] = options.context(SILENT)?;
    let again = PredictionOptions { scatter: 0.0, seed: 2, ..options.clone() }.detection(0.0)?;
    let harder = |claim: Claim, field: &Detection| {
        let check = |measure, criterion| {
            let rise = |field: &Detection| {
                field.threshold_deg(criterion) - regular.threshold_deg(criterion)
            };
            Check::new(measure, rise(field), AtLeast(10.0), ("other regular lines", rise(&again)))
                .unit("°", 0)
        };
        claim
            .check(check("Rise in the step needed for a clean border", 0.8))
            .check(check("Rise in the step needed for a ragged one", 0.5))
    };
    let link = "view=boundaries&panels=lines,context";
    Ok(vec![
        filling_in(),
        harder(Claim::new("Prediction: scatter", "Random elements need a larger step in orientation to segment.", "As Nothdurft found in people"), &scattered)
            .note("Short lines, each turned by up to 50°, against regular ones, with the Mondrian values. Clean means F of 0.8 near the border, and ragged 0.5; if no step is enough, it counts as 90°. Scatter already weakens the input, so a local model would do this too. The second rise depends on how the lines lie, and can be as small as 7°.")
            .link(link),
        harder(Claim::new("Prediction: context", "The whole surface sets the threshold, not just the texture at the border.", "A global process"), &afar)
            .note("The same lines, scattered only beyond 24 px from the border. The paper would adapt the couplings to each surface, but its model fixes them, as ours does.")
            .link(link),
        area(),
        smoothing()?,
        bandwidth(&options)?,
        Claim::new("Fig 11", "Complex cells, their collaterals and shunting inhibition form this circuit.", "A hypothesis")
            .note("It is about anatomy, as are the proposals on blobs and on waves from the brain stem. Running the model cannot test them.")
            .link("view=boundaries&view.tab=relaxation&membranes.preset=mondrian"),
    ])
}

/// f at the end, with the Mondrian values and a stiffness of `lambda`.
fn relaxed(g: &Stack, lambda: f32) -> Stack {
    let mut settings = published(Preset::Mondrian);
    settings.priors.lambda = lambda;
    Problem { g, edges: None, priors: settings.priors }
        .descend(settings.continuation, &schedule(), None)
        .f
}

fn filling_in() -> Claim {
    // As in a scotoma, the cells have no input: a blank in the picture would have edges.
    let mut g = Case::drawn((192, 192), &|_, _| false, &|y, x, _| stripes(y, x, 90.0)).statistics();
    g.slice_mut(s![.., 20..28, 20..28]).fill(0.0);
    let filled = |lambda| {
        let total = relaxed(&g, lambda).sum_axis(Axis(0));
        100.0 * total[[24, 24]] / total[[24, 8]]
    };
    Claim::new("Prediction: filling in", "The surface signal fills a hole in the input.", "As in a scotoma")
        .check(Check::new("Response in the hole, as a share of that around it", filled(6.0), AtLeast(50.0), ("no diffusion in space", filled(0.01))).unit("%", 0))
        .note("A hole of 32 px in a grating, with the Mondrian values. The model takes no input as evidence of a blank surface, and tears round it.")
        .link("view=boundaries&panels=spread")
}

fn area() -> Claim {
    let steps = |radius_px: f32, degrees: f32| {
        let disc = Case::drawn((192, 192), &|y, x| in_disc(y, x, radius_px), &|y, x, inside| {
            stripes(y, x, degrees + 90.0 * f32::from(inside))
        });
        let states = disc.history(published(Preset::Mondrian), &schedule());
        let signal = |state: &State| flat(&state.l).iter().sum::<f32>();
        let last = signal(&states[states.len() - 1]);
        let unsettled = states.iter().rposition(|state| (signal(state) - last).abs() > last / 4.0);
        unsettled.map_or(1, |turn| turn + 2) as f32
    };
    let small = steps(20.0, 0.0);
    Claim::new("Prediction: area", "A larger region takes longer to get a sharp boundary.", "In proportion to its area, in V1")
        .check(Check::new("Steps for nine times the area, as a multiple", steps(60.0, 0.0) / small, AtLeast(2.0), ("the same area, turned", steps(20.0, 45.0) / small)).unit("×", 1))
        .note("Steps until the summed boundary signal of a disc stays within a quarter of its last value. In the model the fall of κ sets the pace.")
        .link("view=boundaries&view.tab=relaxation&membranes.preset=mondrian&membranes.continuation=graduated")
}

fn smoothing() -> Result<Claim> {
    let cases = Case::mosaics(4, Textures::Natural, Drift::None, &[1])?;
    let variation = |f: &Stack| f.outer_iter().map(|plane| plane.var(0.0)).sum::<f32>().sqrt();
    // Coupling alone evens the responses out a little, so the spatial part is measured against it.
    let left = |lambda| {
        let of_case = |case: &Case| {
            let g = case.statistics();
            100.0 * variation(&relaxed(&g, lambda)) / variation(&relaxed(&g, 0.01))
        };
        mean(&cases.iter().map(of_case).collect::<Vec<_>>())
    };
    Ok(Claim::new("Prediction 1", "Responses within a surface even out across space.", "Not yet tested in cells")
        .check(Check::new("Spatial variation left", left(6.0), AtMost(50.0), ("λ = 1", left(1.0))).unit("%", 0))
        .note("Four granular textures with the Mondrian values, as a share of the variation with no diffusion in space.")
        .link("view=boundaries&panels=surfaces&mosaic.textures=natural&membranes.preset=mondrian"))
}

fn bandwidth(options: &PredictionOptions) -> Result<Claim> {
    let widening = |[before, after]: [Tuning; 2]| after.width_deg() - before.width_deg();
    let [grating, lines] = options.bandwidth()?.map(widening);
    let apart = PredictionOptions { gamma_orientation: 0.0, ..options.clone() };
    let [_, uncoupled] = apart.bandwidth()?.map(widening);
    Ok(Claim::new("Prediction 2", "Orientation bandwidth widens for a random texture, and hardly at all for a grating.", "Not yet tested in cells")
        .check(Check::new("Widening for scattered lines", lines, AtLeast(10.0), ("no coupling across orientations", uncoupled)).unit("°", 0))
        .check(Check::new("Widening for a grating", grating, AtMost(10.0), ("scattered lines", lines)).unit("°", 0))
        .note("From the input to the relaxed state, with the Mondrian values. A fixed coupling widens every response; the second half needs one that adapts to the texture, which the paper's model lacks.")
        .link("view=boundaries&panels=bandwidth"))
}
