//! The paper's case for half-wave rectification, inhibition and even filters (Figs 4 and 6).

use super::trials::{METHOD, Observer, finds, misses, pair};
use crate::Result;
use crate::gradient::FirstStage::*;
use crate::gradient::filters::{Filter, Group};
use crate::gradient::{Inhibition, Output};
use crate::stimuli::micropatterns::Micropattern::*;
use crate::studies::Bound::AtMost;
use crate::studies::{Check, Claim};

/// A filter's linear response is its positive part less its negative part, as model D keeps them.
fn linear(observer: &mut Observer) -> Result<Claim> {
    let (filter, pair) = (Filter { group: Group::Dog1, frequency: 5 }, pair(L, Plus));
    let mut step =
        |sign| observer.sides(&pair, true, filter, sign).map(|[left, right]| right - left);
    let (on, off) = (step(Output::On)?, step(Output::Off)?);
    let check = Check::new(
        "Step in a spot filter's mean, L to +",
        (on - off).abs(),
        AtMost(1.0),
        ("half-wave rectified", on.abs()),
    );
    Ok(Claim::new("Section 3.B", "A linear filter has the same mean response to textures of equal mean brightness.", "A proof")
        .check(check.unit(" levels", 1))
        .note("The filter is DOG1 at 5 c/deg. The figure shows the rectified response.")
        .link("view=boundaries&stimulus=LPlus&panels=image,gradient,gradientChannel&gradient.inhibition=D"))
}

pub fn claims() -> Result<Vec<Claim>> {
    let (bars, edges) = (pair(BrightBar, DarkBar), pair(Edge, MirrorEdge));
    let mut observer = Observer::new();
    let (usual_bars, usual_edges) = (observer.border(&bars)?, observer.border(&edges)?);
    let no_border = observer.no_border(&bars)?;
    let local_maximum = observer.under(Inhibition::C).border(&bars)?;
    let rectified = observer.under(Inhibition::D).border(&bars)?;
    let linear = linear(&mut observer)?;
    let full_wave = observer.under(Inhibition::A).with(FullWave).border(&bars)?;
    let energy = observer.with(Energy).border(&bars)?;
    let with_odd = observer.with(WithOdd).border(&edges)?;
    let (odd_bars, odd_edges) = (observer.with(OddOnly).border(&bars)?, observer.border(&edges)?);
    let (pooled_bars, pooled_edges) =
        (observer.with(OddPooled).border(&bars)?, observer.border(&edges)?);
    Ok(vec![
        linear,
        Claim::new("Fig 4", "Bright bars and dark bars segregate.", "Easily discriminable")
            .check(finds("Border found", &usual_bars, ("no border", &no_border)))
            .note(METHOD)
            .link("view=boundaries&stimulus=bars&view.tab=pairs&gradient.inhibition=A"),
        Claim::new("Section 3.C", "Full-wave rectification and energy lose that border.", "A proof")
            .check(misses("Found with full-wave rectification", &full_wave, ("half-wave", &usual_bars)))
            .check(misses("Found with energy", &energy, ("half-wave", &usual_bars)))
            .note("Only the first stage changes. We take the root of the energy, and round filters, which have no odd twin, are full-wave rectified.")
            .link("view=boundaries&stimulus=bars&view.tab=pairs&gradient.inhibition=A&gradient.firstStage=fullWave"),
        Claim::new("Section 3.D", "Half-wave rectification loses it too, without a second nonlinearity.", "A proof")
            .check(misses("Found by model D", &rectified, ("model C", &local_maximum)))
            .note("The second nonlinearity need not be inhibition: model C has only the local maximum.")
            .link("view=boundaries&stimulus=bars&view.tab=pairs&gradient.inhibition=D"),
        Claim::new("Fig 6", "An edge and its mirror image do not segregate, as they would with odd filters.", "Not preattentive")
            .check(misses("Border found", &usual_edges, ("odd filters added", &with_odd)))
            .note("The paper specifies no odd filters. Ours are the Hilbert transforms of its bar filters. Even filters do see the seam where dark sides face each other, as a small peak on either side of the border.")
            .link("view=boundaries&stimulus=mirrorEdges&view.tab=pairs&gradient.inhibition=A"),
        Claim::new("Section 3.H", "Odd filters alone get both figures wrong.", "A proof")
            .check(misses("Fig 4 found", &odd_bars, ("even filters", &usual_bars)))
            .check(finds("Fig 6 found", &odd_edges, ("even filters", &usual_edges)))
            .link("view=boundaries&stimulus=mirrorEdges&view.tab=pairs&gradient.inhibition=A&gradient.firstStage=oddOnly"),
        Claim::new("Section 3.H", "Odd filters whose two signs are pooled would fit both figures too.", "An alternative hypothesis")
            .check(finds("Fig 4 found", &pooled_bars, ("odd filters alone", &odd_bars)))
            .check(misses("Fig 6 found", &pooled_edges, ("signs kept apart", &with_odd)))
            .link("view=boundaries&stimulus=mirrorEdges&view.tab=pairs&gradient.inhibition=A&gradient.firstStage=oddPooled"),
    ])
}
