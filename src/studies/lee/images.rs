//! The boundaries of Fig 8, on mosaics that stand in for the paper's pictures, and our fits.

use super::case::{CELL_PX, Case, Outcome, coupled, published};
use crate::Result;
use crate::membranes::lines::Settings;
use crate::membranes::wavelets::Transform;
use crate::membranes::{Continuation, Preset, SegmentOptions};
use crate::stimuli::mosaic::{Drift, Mosaic, Textures};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};

const REGIONS: [usize; 4] = [2, 3, 4, 5];

fn borders_found(measure: &'static str, outcome: &Outcome) -> Result<Check> {
    Ok(Check::new(measure, outcome.f()?, AtLeast(0.8), outcome.chance()?).partly(AtLeast(0.5)))
}

pub fn mosaics() -> Result<Vec<Claim>> {
    let patterns = Case::mosaics(12, Textures::Patterns, Drift::None, &REGIONS)?;
    let natural = Case::mosaics(8, Textures::Natural, Drift::None, &REGIONS)?;
    let wavelets = Transform::new(patterns[0].image.dim(), CELL_PX);
    let in_greys = |Case { image, truth, .. }: &Case| {
        let image = image * 0.2 + truth.mapv(|region| 0.2 * region as f32);
        Case::new(Mosaic { image, labels: truth.clone(), textures: Vec::new() }, &wavelets)
    };
    let greys: Vec<Case> = patterns[..4].iter().map(in_greys).collect();
    let found =
        |cases, preset| borders_found("Contours, F", &Outcome::of(cases, published(preset)));
    Ok(vec![
        Claim::new("Fig 8, Mondrian", "Borders between patterns are found, despite their noise.", "A picture of the borders")
            .check(found(&patterns, Preset::Mondrian)?)
            .fitted()
            .note("Twelve mosaics of drawn patterns, with the figure's values and graduated non-convexity. The paper gives no lattice or schedule, so we fitted those to this score, on other mosaics.")
            .link("view=boundaries&panels=image,membranes&mosaic.textures=patterns&membranes.preset=mondrian&membranes.continuation=graduated"),
        Claim::new("Fig 8, Brodatz", "Borders between granular, natural textures are found.", "A picture of the borders")
            .check(found(&natural, Preset::Brodatz)?)
            .note("Eight mosaics of generated stone, wood and grass, with the figure's values. Brodatz's photographs may differ more than these do.")
            .link("view=boundaries&panels=image,membranes&mosaic.textures=natural&membranes.preset=brodatz&membranes.continuation=graduated"),
        Claim::new("Fig 8, Eye", "One membrane on the grey levels finds edges in brightness.", "A picture of the edges")
            .check(found(&greys, Preset::Luminance)?)
            .note("Four mosaics whose regions differ by 20% of white or more, under a faint texture, with the figure's values.")
            .link("view=boundaries&panels=image,membranes&mosaic.textures=natural&membranes.preset=luminance&membranes.continuation=graduated"),
    ])
}

pub fn drifts() -> Result<Vec<Claim>> {
    let settings = published(Preset::Mondrian);
    // Uncoupled membranes pull far harder, so they are given ten times the cost of a boundary.
    let mut apart = coupled(settings, 0.0);
    apart.priors.alpha *= 10.0;
    let tolerance = |claim: Claim, drift| -> Result<Claim> {
        let cases = Case::mosaics(8, Textures::Patterns, drift, &[2])?;
        let (with, without) = (Outcome::of(&cases, settings), Outcome::of(&cases, apart));
        let control = ("uncoupled, at ten times the cost", without.false_px()?);
        Ok(claim
            .check(Check::new("False contour in a picture", with.false_px()?, AtMost(128.0), control).unit(" px", 0))
            .check(borders_found("Contours, F", &with)?)
            .note(&format!(
                "Eight pictures of two drifting patterns and one true border, with the figure's values. The bound is half a picture's side. The model finds {:.0}% of the true border, and the uncoupled control {:.0}%. Our lattice and schedule were fitted on other pictures, with other values.",
                with.recall()?,
                without.recall()?,
            )))
    };
    let shell = Claim::new("Fig 8, Shell", "A texture that turns gradually stays whole, and its border is found.", "The outline, with some false contours")
        .link("view=boundaries&stimulus=driftAndBorder&panels=image,membranes,tradeOff&membranes.preset=mondrian&membranes.continuation=graduated");
    let vase = Claim::new("Fig 8, Vase and Sierra", "A texture that grows gradually stays whole, and its border is found.", "The outlines, with some false contours")
        .link("view=boundaries&stimulus=driftAndBorder&panels=image,membranes,tradeOff&mosaic.drift=scale&tradeOff.prior=gammaScale&membranes.preset=mondrian&membranes.continuation=graduated");
    Ok(vec![tolerance(shell, Drift::Orientation)?, tolerance(vase, Drift::Scale)?])
}

pub fn fits() -> Result<Vec<Claim>> {
    let patterns = Case::mosaics(16, Textures::Patterns, Drift::None, &REGIONS)?;
    let turning = Case::mosaics(8, Textures::Patterns, Drift::Orientation, &[1])?;
    let options = SegmentOptions { preset: Preset::Fitted, ..Default::default() };
    let fitted = |continuation| Settings::new(&options, Some(continuation));
    let mut fit = Claim::new(
        "Fig 8, refitted",
        "With values fitted to mosaics, each way of sharpening finds most borders.",
        "No such test",
    );
    let mut torn = Vec::new();
    for (measure, continuation) in [
        ("F by graduated non-convexity", Continuation::Graduated),
        ("F by Eq 12", Continuation::Contraction),
        ("F by Eq 19", Continuation::Sigmoid),
    ] {
        fit = fit.check(borders_found(measure, &Outcome::of(&patterns, fitted(continuation)))?);
        torn.push(Outcome::of(&turning, fitted(continuation)).false_px()?);
    }
    let mut bolder = fitted(Continuation::Contraction);
    (bolder.priors.lambda, bolder.priors.alpha) = (16.0, 0.016);
    let recall =
        |gamma| Outcome::of(&patterns, coupled(fitted(Continuation::Contraction), gamma)).recall();
    Ok(vec![
        Claim::new("Prediction: coupling", "Smoothing across scale and orientation makes true borders harder to find.", "A larger difference is needed")
            .check(Check::new("True border found at γ = 4", recall(4.0)?, AtMost(25.0), ("γ = 2", recall(2.0)?)).unit("%", 0))
            .note(&format!("Sixteen mosaics of drawn patterns, by Eq 12 at λ = 12 and α = 0.02. At γ = 3 it is {:.0}%.", recall(3.0)?))
            .link("view=boundaries&stimulus=driftAndBorder&panels=image,membranes,tradeOff"),
        fit.fitted()
            .note(&format!(
                "λ, α and the two γ were fitted on other mosaics than these 16 of drawn patterns. In one pattern that turns gradually, the three draw {:.0}, {:.0} and {:.0} px of false contour. At λ = 16 and α = 0.016, Eq 12 reaches {:.2} but draws {:.0} px.",
                torn[0], torn[1], torn[2], Outcome::of(&patterns, bolder).f()?, Outcome::of(&turning, bolder).false_px()?,
            ))
            .link("view=boundaries&panels=image,membranes&mosaic.textures=patterns&membranes.preset=fitted&membranes.continuation=graduated"),
    ])
}
