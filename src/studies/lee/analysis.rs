//! What the paper derives: the wavelets, and each system's response to a simple input.

use super::case::{Case, greatest_error, paired};
use crate::membranes::lines::Settings;
use crate::membranes::profiles::{FIG_5_KAPPAS, contraction, spread};
use crate::membranes::reconstruction::{ReconstructionOptions, reconstruct};
use crate::membranes::relaxation::Problem;
use crate::membranes::wavelets::{CHANNELS, ORIENTATIONS, SCALES, Wavelet};
use crate::membranes::{Preset, Priors, SegmentOptions};
use crate::signal::Stack;
use crate::stimuli::scene::{self, SceneOptions};
use crate::studies::Bound::{AtLeast, AtMost, Between};
use crate::studies::{Check, Claim};
use crate::{Plane, Result};

pub fn wavelets() -> Result<Vec<Claim>> {
    let (octaves, degrees) = bandwidths(&[8]);
    let (pooled_octaves, pooled_degrees) = bandwidths(&[8, 9, 16, 17]);
    let pooled = "four neighbouring wavelets together";
    Ok(vec![
        Claim::new("Fig 1", "The wavelets are tuned like simple cells.", "1.5 octaves and 24°")
            .check(Check::new("Frequency bandwidth", octaves, Between(1.35, 1.65), (pooled, pooled_octaves)).unit(" octaves", 2))
            .check(Check::new("Orientation bandwidth", degrees, Between(21.6, 26.4), (pooled, pooled_degrees)).unit("°", 0).partly(Between(19.2, 28.8)))
            .note("Full widths at half the amplitude of Eq 2, within 10% of the paper's, or 20% for partly.")
            .link("view=boundaries&panels=wavelets"),
        Claim::new("Fig 2", "Boundaries cut the window in which a complex cell averages.", "A diagram")
            .note("The paper leaves this out of its own model, and so do we.")
            .link("view=boundaries&view.tab=relaxation&membranes.preset=mondrian"),
    ])
}

/// The octaves and degrees over which some channels give half their response to an 8 px grating.
fn bandwidths(channels: &[usize]) -> (f32, f32) {
    let gain = |octaves: f32, degrees: f32| -> f32 {
        let (frequency, (sin, cos)) = (octaves.exp2() / 8.0, degrees.to_radians().sin_cos());
        channels
            .iter()
            .map(|&c| Wavelet::of_channel(c, 4).gain(frequency * sin, frequency * cos))
            .sum()
    };
    let width = |span: f32, gain_at: &dyn Fn(f32) -> f32| {
        let passes = |step: &i16| gain_at(span * f32::from(*step) / 1000.0) > gain_at(0.0) / 2.0;
        span * (-500..500).filter(passes).count() as f32 / 1000.0
    };
    (width(8.0, &|octaves| gain(octaves, 0.0)), width(180.0, &|degrees| gain(0.0, degrees)))
}

pub fn systems() -> Result<Vec<Claim>> {
    Ok(vec![luminance_input()?, fig_5(), green_function(), reconstruction()?, coupling()])
}

fn luminance_input() -> Result<Claim> {
    let step = Case::drawn((64, 128), &|_, x| x >= 64.0, &|y, _, right| {
        0.3 + 0.3 * f32::from(right) + if y % 4.0 < 2.0 { 0.05 } else { -0.05 }
    });
    let found = |luminance_edges| -> Result<f32> {
        let (preset, alpha) = (Preset::Fitted, Some(0.1));
        let options = SegmentOptions { preset, alpha, luminance_edges, ..Default::default() };
        Ok(100.0
            * paired(&step.contours(Settings::new(&options, None)), &step.truth)?.recall() as f32)
    };
    Ok(Claim::new("Fig 4", "Edges in brightness drive the boundary system directly.", "A diagram")
        .check(Check::new("Step in brightness found", found(4.0)?, AtLeast(90.0), ("no direct input", found(0.0)?)).unit("%", 0))
        .fitted()
        .note("One texture lies on both sides. The paper gives no formula for this input, so the formula and its weight are ours.")
        .link("view=boundaries&panels=image,membranes&mosaic.textures=natural&membranes.preset=fitted&membranes.alpha=0.1&membranes.luminanceEdges=4"))
}

fn fig_5() -> Claim {
    let profiles = FIG_5_KAPPAS.map(contraction);
    let error = |found: &dyn Fn(usize) -> usize| {
        let one = |at: usize| greatest_error(&profiles[found(at)].found, &profiles[at].predicted);
        (0..profiles.len()).map(one).fold(0.0, f32::max)
    };
    Claim::new("Fig 5", "The boundary signal of a step contracts as κ falls.", "Eq 13: exp(−|x| / 2κ)")
        .check(Check::new("Greatest error in l", error(&|at| at), AtMost(0.05), ("κ held at 1", error(&|_| 0))).unit("", 3))
        .note("The equilibrium of Eq 12 at the figure's four values of κ, on a lattice ten times finer than the model's.")
        .link("view=boundaries&panels=contraction")
}

fn green_function() -> Claim {
    let (coupled, single) = (spread(6.0, CHANNELS), spread(6.0, 1));
    let error = |found: &[f32]| 100.0 * greatest_error(found, &single.predicted);
    let worse = error(&coupled.found).max(error(&single.found));
    Claim::new(
        "Eq 18",
        "Away from boundaries, the surface system spreads its input over a distance λ.",
        "exp(−|x| / λ) / 2λ",
    )
    .check(
        Check::new(
            "Greatest error, as a share of the peak",
            worse,
            AtMost(1.0),
            ("half the stiffness", error(&spread(3.0, 1).found)),
        )
        .unit("%", 1),
    )
    .note(
        "The response to a faint line at λ = 6, of one membrane or of all 24, whichever is worse.",
    )
    .link("view=boundaries&panels=spread")
}

fn reconstruction() -> Result<Claim> {
    let waves = Plane::from_shape_fn((96, 96), |(y, x)| {
        let (y, x) = (y as f32, x as f32);
        0.5 + 0.1 * ((0.7 * x + 0.2 * y).sin() + (0.3 * x - 0.9 * y).sin() + (0.5 * y).sin())
    });
    let body = scene::render(&SceneOptions { shading: 0.8, ..Default::default() })?.image;
    let rebuilt = |image, scales| reconstruct(image, &ReconstructionOptions { scales });
    let (all, finest) = (rebuilt(&waves, SCALES)?, rebuilt(&waves, 1)?);
    let error = |image: &Plane| 100.0 * (image - &waves).std(0.0) / waves.std(0.0);
    let alone = "the finest scale alone";
    Ok(Claim::new("Fig 6", "Summing the wavelets rebuilds what lies within their band.", "A photograph, free of interference")
        .check(Check::new("Correlation", all.correlation, AtLeast(0.97), (alone, finest.correlation)))
        .check(Check::new("Error, as a share of the contrast", error(&all.image), AtMost(25.0), (alone, error(&finest.image))).unit("%", 0))
        .note(&format!(
            "On a sum of gratings. Broad shading lies outside the band: a shaded body correlates at {:.2}, and at {:.2} with eight scales.",
            rebuilt(&body, SCALES)?.correlation,
            rebuilt(&body, 8)?.correlation,
        ))
        .link("view=boundaries&view.tab=wavelets"))
}

fn coupling() -> Claim {
    let g = Stack::from_shape_fn((CHANNELS, 4, 4), |(channel, _, _)| f32::from(channel == 0));
    let residual = |gamma_scale, gamma_orientation| {
        let priors = Priors { lambda: 6.0, alpha: 1.0, gamma_scale, gamma_orientation };
        let f = Problem { g: &g, edges: None, priors }.relax(None).f;
        let at = |scale: usize, turn: usize| {
            f[[scale.min(SCALES - 1) * ORIENTATIONS + turn % ORIENTATIONS, 2, 2]]
        };
        let of_channel = |channel: usize| {
            let (scale, turn) = (channel / ORIENTATIONS, channel % ORIENTATIONS);
            let here = at(scale, turn);
            let along = at(scale.saturating_sub(1), turn) + at(scale + 1, turn) - 2.0 * here;
            let round = at(scale, turn + ORIENTATIONS - 1) + at(scale, turn + 1) - 2.0 * here;
            (here - 4.0 * along - round - g[[channel, 2, 2]]).abs()
        };
        (0..CHANNELS).map(of_channel).fold(0.0, f32::max)
    };
    Claim::new("Fig 7", "Each channel diffuses into its neighbours in scale and orientation.", "Eq 14")
        .check(Check::new("Greatest residual of Eq 14", residual(2.0, 1.0), AtMost(0.001), ("uncoupled membranes", residual(0.0, 0.0))).unit("", 3))
        .note("One channel is driven, with γσ = 2 and γθ = 1. Three scales are too few to test the continuous form of Eq 16.")
        .link("view=boundaries&panels=surfaces&membranes.preset=mondrian")
}
