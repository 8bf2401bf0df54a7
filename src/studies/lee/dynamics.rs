//! What the paper says of the relaxation as it runs.

use super::case::{Case, coupled, in_disc, mean, published, stripes};
use crate::Result;
use crate::membranes::continuation::{LAST_KAPPA, STAGES, TURNS, schedule};
use crate::membranes::lines::Settings;
use crate::membranes::relaxation::{Problem, State};
use crate::membranes::{Continuation, Preset};
use crate::signal::{Stack, flat};
use crate::stimuli::mosaic::{Drift, Textures};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};

pub fn descent() -> Result<Vec<Claim>> {
    let cases = Case::mosaics(4, Textures::Patterns, Drift::None, &[2, 3, 4, 5])?;
    let priors = published(Preset::Mondrian).priors;
    let check = |measure, continuation| {
        let energy = |kappas: &[f32]| -> f64 {
            let of_case = |case: &Case| {
                let problem = Problem { g: &case.statistics(), edges: None, priors };
                problem.energy_under(continuation, &problem.descend(continuation, kappas, None))
            };
            cases.iter().map(of_case).sum()
        };
        let direct = [LAST_KAPPA; 2 * STAGES * TURNS];
        let trapped = energy(&direct[..STAGES * TURNS]);
        let gain = |kappas: &[f32]| (100.0 * (1.0 - energy(kappas) / trapped)) as f32;
        Check::new(
            measure,
            gain(&schedule()),
            AtLeast(0.1),
            ("twice as many direct steps", gain(&direct)),
        )
        .unit("%", 2)
    };
    Ok(vec![
        Claim::new("Fig 3", "Gradual relaxation ends at a lower energy than direct descent.", "A sketch")
            .check(check("Energy saved by Eq 12", Continuation::Contraction))
            .check(check("Energy saved by graduated non-convexity", Continuation::Graduated))
            .note("Against as many steps on the last energy alone, over four mosaics with the Mondrian values. Most of the energy is misfit that no boundary removes.")
            .link("view=boundaries&view.tab=relaxation&membranes.preset=mondrian"),
    ])
}

pub fn time_course() -> Result<Vec<Claim>> {
    let cases = Case::mosaics(4, Textures::Patterns, Drift::None, &[2, 3, 4, 5])?;
    let mondrian = published(Preset::Mondrian);
    let sharpening = |measure, continuation| {
        let share = |kappas: &[f32]| {
            let of_case = |case: &Case| {
                let mut settings = mondrian;
                settings.continuation = continuation;
                let states = case.history(settings, kappas);
                100.0 * undecided(&states[states.len() - 1]) / undecided(&states[TURNS - 1])
            };
            mean(&cases.iter().map(of_case).collect::<Vec<_>>())
        };
        Check::new(
            measure,
            share(&schedule()),
            AtMost(50.0),
            ("κ held at 1", share(&[1.0; STAGES * TURNS])),
        )
        .unit("%", 0)
    };
    let fuzz = "The fuzz is the sum of l(1 − l), as a share of that after the first stage, over four mosaics with the Mondrian values.";
    Ok(vec![
        Claim::new("Fig 9", "The boundary signal starts as a fuzzy sketch and ends sharp.", "Three stages, as pictures")
            .check(sharpening("Fuzz left by graduated non-convexity", Continuation::Graduated))
            .check(sharpening("Fuzz left by Eq 12", Continuation::Contraction))
            .note(fuzz)
            .link("view=boundaries&view.tab=relaxation&mosaic.textures=patterns&membranes.preset=mondrian&membranes.continuation=graduated"),
        fig_10(mondrian),
        Claim::new("Eq 19", "A boundary cell whose sigmoid steepens sharpens the boundaries too.", "A proposal")
            .check(sharpening("Fuzz left", Continuation::Sigmoid))
            .note(fuzz)
            .link("view=boundaries&view.tab=relaxation&mosaic.textures=patterns&membranes.preset=fitted&membranes.continuation=sigmoid"),
    ])
}

fn undecided(state: &State) -> f32 {
    flat(&state.l).iter().map(|l| l * (1.0 - l)).sum()
}

fn fig_10(settings: Settings) -> Claim {
    // Like the shell: ribs that fan out, on a plain ground.
    let shell = Case::drawn((192, 192), &|y, x| in_disc(y, x, 64.0), &|y, x, inside| {
        if inside { stripes(0.0, 160.0 * (x - 96.0).atan2(256.0 - y), 90.0) } else { 0.5 }
    });
    let showing = |settings| {
        let f: Stack = shell.history(settings, &schedule()).swap_remove(STAGES * TURNS - 1).f;
        let contrast = |channel: usize| f[[channel, 24, 24]] - f[[channel, 2, 2]];
        let most = (0..f.dim().0).map(contrast).fold(0.0, f32::max);
        (0..f.dim().0).filter(|&channel| contrast(channel) > most / 100.0).count() as f32
    };
    Claim::new("Fig 10", "The response spreads until the figure shows in every channel.", "All 24 channels")
        .check(Check::new("Channels that show the figure", showing(settings), AtLeast(24.0), ("uncoupled membranes", showing(coupled(settings, 0.0)))).unit("", 0))
        .note("A disc of fanning ribs on a plain ground, with the Shell values. A channel counts if the disc stands out in it at least 1% as much as in the strongest.")
        .link("view=boundaries&panels=surfaces&mosaic.textures=patterns&membranes.preset=mondrian")
}
