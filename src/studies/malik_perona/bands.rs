//! Textures with bands of frequency removed (Section 5, Figs 9 to 11).

use super::trials::{Observer, fig_3_triangles, finds, instance, misses, pair};
use crate::Result;
use crate::gradient::filters::{Filter, Group, Phase};
use crate::gradient::{FirstStage, Inhibition, Neuron, Output};
use crate::stimuli::bands::Bands;
use crate::stimuli::micropatterns::Micropattern::{L, Plus};
use crate::stimuli::pairs::PairOptions;
use crate::studies::Bound::{AtLeast, Between};
use crate::studies::{Check, Claim};
use ndarray::s;

fn filtered(bands: Bands) -> PairOptions {
    PairOptions { bands, ..pair(L, Plus) }
}

pub fn claims() -> Result<Vec<Claim>> {
    let mut observer = Observer::new();
    // Filtered textures are drawn at half contrast, and the paper scales the original by ⅔ of that.
    let (original, least) =
        (PairOptions { contrast: 1.0 / 3.0, ..pair(L, Plus) }, filtered(Bands::Without234));
    let (without_3, without_234) =
        (observer.border(&filtered(Bands::Without3))?, observer.border(&least)?);
    let no_border = observer.no_border(&least)?;
    let kept = without_234.mean / observer.border(&original)?.mean;
    let kept_by_d =
        observer.under(Inhibition::D).border(&least)?.mean / observer.border(&original)?.mean;
    observer.under(Inhibition::A);
    Ok(vec![
        Claim::new("Fig 9", "L and + still segregate without the middle levels of a Laplacian pyramid.", "All three textures segregate")
            .check(finds("Found without level 3", &without_3, ("no border", &no_border)))
            .check(finds("Found without levels 2 to 4", &without_234, ("no border", &no_border)))
            .link("view=boundaries&stimulus=without234&view.tab=pairs&gradient.inhibition=A"),
        Claim::new("Fig 10", "Scaled to look alike, those textures are about equally salient.", "126 without levels 2 to 4, against 134: 0.94 times")
            .check(Check::new("Salience over the original's", kept, Between(0.75, 1.33), ("model D", kept_by_d)).unit("×", 2))
            .note("The original has ⅔ of the contrast, as in the paper. We leave out its third texture, whose scale our copy gives as an unlikely ⅕.")
            .link("view=boundaries&stimulus=without234&panels=image,profile&gradient.inhibition=A"),
        channels(&mut observer, &original, &least)?,
        triangles(&mut Observer::new())?,
    ])
}

/// The percentage of the border at which the steepest channel is one of those `wanted`.
fn carried(observer: &mut Observer, pair: &PairOptions, wanted: fn(Neuron) -> bool) -> Result<f32> {
    let (neurons, mut count, mut total) = (FirstStage::HalfWave.neurons(), 0, 0);
    for seed in 1..=8 {
        let winners = observer.see(&instance(pair, seed, true)?)?.channel;
        let border = winners.slice(s![32..96, 64]);
        count += border.iter().filter(|&&index| wanted(neurons[index as usize])).count();
        total += border.len();
    }
    Ok(100.0 * count as f32 / total as f32)
}

fn channels(observer: &mut Observer, original: &PairOptions, least: &PairOptions) -> Result<Claim> {
    let coarse = |Neuron { filter, output }| {
        filter.group == Group::Dog1 && filter.frequency <= 9 && output == Output::On(Phase::Even)
    };
    let fine = |Neuron { filter, .. }| filter.group == Group::Dog2 && filter.frequency > 10;
    let (whole, emptied) =
        (carried(observer, original, coarse)?, carried(observer, least, coarse)?);
    let (remaining, scale) = (carried(observer, least, fine)?, observer.options.pixels_per_degree);
    observer.options.pixels_per_degree /= 2.0;
    let shrunk = carried(observer, least, fine)?;
    let peak = |group| Filter { group, frequency: 14 }.peak(scale).frequency;
    let share =
        |measure, found, control| Check::new(measure, found, AtLeast(50.0), control).unit("%", 0);
    Ok(Claim::new("Section 5", "Coarse spot filters carry the border, and fine ones take over when those levels go.", "Positive DOG1 at 3–9 c/deg; then DOG2 above 10 c/deg")
        .check(share("Border carried by those DOG1", whole, ("levels 2 to 4 removed", emptied)))
        .check(share("Then by those DOG2", remaining, ("filters an octave finer", shrunk)))
        .note(&format!(
            "So our filters have the paper's sizes, and its frequencies are only nominal: at 14 c/deg, DOG1 peaks at {:.1}, DOG2 at {:.1} and DOOG2 at {:.1}.",
            peak(Group::Dog1), peak(Group::Dog2), peak(Group::Doog2(0))
        ))
        .link("view=boundaries&stimulus=without234&panels=image,gradient,gradientChannel&gradient.inhibition=A&gradient.threshold=5"))
}

fn triangles(observer: &mut Observer) -> Result<Claim> {
    let [unused, used] =
        [Bands::Unused, Bands::Used].map(|bands| PairOptions { bands, ..fig_3_triangles() });
    let (poor, good, none) =
        (observer.border(&unused)?, observer.border(&used)?, observer.no_border(&used)?);
    Ok(Claim::new("Fig 11", "△ and ↑ segregate in the bands that the model uses, and much less in the others.", "Two pictures")
        .check(finds("Found in the used bands", &good, ("no border", &none)))
        .check(misses("Found in the unused bands", &poor, ("the used bands", &good)))
        .note(&format!(
            "Salience is {:.2} against {:.2}, with triangles of the size that Fig 3 implies. With the smaller ones that we fitted to Table 3, the unused bands give the more reliable border.",
            good.mean, poor.mean
        ))
        .link("view=boundaries&stimulus=usedBands&view.tab=pairs&gradient.inhibition=A"))
}
