//! The filters, and the inhibition that the paper derives from them (Figs 1 to 3, Tables 1 and 2).

use super::trials::{METHOD, Observer, fig_3_triangles, finds, pair};
use crate::Result;
use crate::gradient::filters::{Filter, Group};
use crate::gradient::{BoundaryOptions, Inhibition, Output};
use crate::signal::flat;
use crate::signal::lanes::{dot, extremes};
use crate::stimuli::micropatterns::Micropattern::{Circle, Plus};
use crate::studies::Bound::{AtLeast, AtMost, Between};
use crate::studies::{Check, Claim};

const CLASSES: [Group; 3] = [Group::Dog1, Group::Dog2, Group::Doog2(0)];

pub fn claims() -> Result<Vec<Claim>> {
    let (mut observer, easiest) = (Observer::new(), pair(Plus, Circle));
    let (border, none) = (observer.border(&easiest)?, observer.no_border(&easiest)?);
    let scale = BoundaryOptions::default().pixels_per_degree;
    Ok(vec![
        Claim::new(
            "Fig 1",
            "Filtering, inhibition and a gradient are enough to find a texture border.",
            "A diagram of the model",
        )
        .check(finds("+ ○ found", &border, ("no border", &none)))
        .note(METHOD)
        .link("view=boundaries&stimulus=plusCircle&view.tab=pairs&gradient.inhibition=A"),
        gains(scale),
        examples(&mut observer, scale)?,
    ]
    .into_iter()
    .chain(inhibition(scale))
    .collect())
}

fn gains(scale: f32) -> Claim {
    let gains = CLASSES.map(|group| Filter { group, frequency: 5 }.peak(scale).gain);
    let spread = |gains: [f32; 3]| {
        let (low, high) = extremes(&gains, None);
        high / low
    };
    let unscaled = spread([gains[0] / 3.0, gains[1] / 4.15, gains[2] / 2.0]);
    Claim::new("Fig 2", "Scaling gives the three classes of filter a like range.", "3 : 4.15 : 2")
        .check(
            Check::new("Highest peak gain over lowest", spread(gains), AtMost(1.5), ("unscaled", unscaled))
                .unit("×", 2),
        )
        .note("We read the caption's variances as standard deviations, and its scales as those of DOG1, DOG2 and DOOG2.")
        .link("view=boundaries&panels=gradient,gradientChannel")
}

fn examples(observer: &mut Observer, scale: f32) -> Result<Claim> {
    let filter = Filter { group: Group::Dog2, frequency: 5 };
    let mut difference = |inhibition, border| -> Result<f32> {
        let [left, right] =
            observer.under(inhibition).sides(&fig_3_triangles(), border, filter, Output::On)?;
        Ok(200.0 * (left - right).abs() / (left + right))
    };
    let (peaks, no_border) = (difference(Inhibition::C, true)?, difference(Inhibition::C, false)?);
    let means = difference(Inhibition::D, true)?;
    let bar = Filter { group: Group::Doog2(120), frequency: 13 };
    let width = bar.sigma_px(scale);
    let shrunk = width * bar.peak(scale).frequency / 13.0;
    Ok(Claim::new(
        "Fig 3",
        "A filter about as large as the strokes answers two textures differently.",
        "DOG2 at 5 c/deg for △ ↑; DOOG2 at 13 c/deg, whose σ is the width of the bars",
    )
    .check(
        Check::new("Difference between the peaks for △ and ↑", peaks, AtLeast(10.0), ("no border", no_border))
            .unit("%", 0),
    )
    .check(
        Check::new("Width of the bars", width, AtLeast(1.0), ("a filter that peaks at its nominal frequency", shrunk))
            .unit(" px", 1),
    )
    .note(&format!("The paper shows only pictures, so the 10% is ours; the mean responses differ by {means:.0}%. We take the image as 128 px and σ as half the nominal period: a smaller σ would imply bars too thin to draw."))
    .link("view=boundaries&stimulus=triangleArrow&pair.elementSize=13&pair.lineWidth=1.6&pair.spacing=16&gradient.inhibition=A&panels=image,gradient,gradientChannel"))
}

/// A filter's strongest response of the wrong sign to its own pattern, as a share of its peak, and
/// how far from that peak it lies, in σ (Section 3.F).
fn spurious(group: Group, scale: f32) -> [f32; 2] {
    let filter = Filter { group, frequency: 3 };
    let kernel = filter.kernel(scale);
    let (weights, cols) = (flat(&kernel), kernel.ncols());
    let at = |rows: usize| dot(&weights[rows * cols..], &weights[..weights.len() - rows * cols]);
    let lowest =
        (1..kernel.nrows() / 2).fold(0, |best, rows| if at(rows) < at(best) { rows } else { best });
    // The vertex of the parabola through the three lowest samples.
    let (before, here, after) = (at(lowest - 1), at(lowest), at(lowest + 1));
    let place = lowest as f32 + 0.5 * (before - after) / (before - 2.0 * here + after);
    [-here / at(0), place / filter.sigma_px(scale)]
}

fn inhibition(scale: f32) -> [Claim; 2] {
    let found = CLASSES.map(|group| spurious(group, scale));
    let checked = |claim: Claim, measure: usize, unit, published: &dyn Fn(Group) -> f32| {
        let others = [("DOG2", 1), ("DOOG2", 2), ("DOG1", 0)];
        let checks = CLASSES.into_iter().zip(found).zip(others);
        checks.fold(claim, |claim, ((group, own), (name, other))| {
            let bound = Between(0.85 * published(group), 1.15 * published(group));
            let check =
                Check::new(group.name(), own[measure], bound, (name, found[other][measure]));
            claim.check(check.unit(unit, 2))
        })
    };
    let radius = |group| {
        let filter = Filter { group, frequency: 3 };
        filter.inhibition_radius_px(scale) / filter.sigma_px(scale)
    };
    let link = "view=boundaries&stimulus=bars&view.tab=pairs&gradient.inhibition=A";
    let strengths = Claim::new(
        "Table 1",
        "A class inhibits itself as strongly as it answers its own pattern with the wrong sign.",
        "0.2 for DOG1, 0.25 for DOG2 and 0.65 for DOOG2",
    );
    let radii = Claim::new(
        "Table 2",
        "Inhibition reaches as far as that wrong response lies from the right one.",
        "2 σ for DOG1, 1.5 σ for DOG2 and 1.25 σ for DOOG2",
    );
    [
        checked(strengths, 0, "", &|group| Inhibition::A.alpha(group, group))
            .note("Measured on our filters, allowing 15%. The model itself uses the paper's table.")
            .link(link),
        checked(radii, 1, " σ", &radius)
            .note("Measured in the same way. The model uses the paper's radii, although its DOOG2 as printed has its wrong response farther out.")
            .link(link),
    ]
}
