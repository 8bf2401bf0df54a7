//! How much of the agreement with Kröse's observers survives when what we fitted is changed.

use super::published::PAIRS;
use super::salience::{against, kroese};
use super::statistics::{mean, rank_correlation};
use super::trials::{Observer, instance};
use crate::Result;
use crate::gradient::{BoundaryOptions, Inhibition, Profile};
use crate::signal::lanes::extremes;
use crate::stimuli::pairs::PairOptions;
use crate::studies::Bound::AtLeast;
use crate::studies::{Check, Claim};

const INSTANCES: u32 = 4;

/// Spearman's ρ against the observers, for one drawing of the pairs under each of some options.
fn agreements(
    observer: &mut Observer,
    drawing: &PairOptions,
    all: &[BoundaryOptions],
) -> Result<Vec<f32>> {
    let mut sums = vec![[0.0; PAIRS.len()]; all.len()];
    for (at, pair) in PAIRS.iter().enumerate().filter(|(_, pair)| pair.kroese.is_some()) {
        let [left, right] = pair.elements;
        for seed in 1..=INSTANCES {
            let image = instance(&PairOptions { left, right, ..drawing.clone() }, seed, true)?;
            for (sums, options) in sums.iter_mut().zip(all) {
                observer.options = options.clone();
                sums[at] += Profile::new(&observer.see(&image)?.magnitude).salience;
            }
        }
    }
    let rho =
        |sums: &[f32; 10]| against(&kroese, rank_correlation, &|at| sums[at]).unwrap_or_default();
    Ok(sums.iter().map(rho).collect())
}

/// Model A, and the paper's own control.
fn a_and_d() -> [BoundaryOptions; 2] {
    [Inhibition::A, Inhibition::D]
        .map(|inhibition| BoundaryOptions { inhibition, ..Default::default() })
}

/// Bounds the lowest ρ by that of the paper's model B, which it says does almost as well as A.
fn spread(claim: Claim, names: &[&str], found: &[f32], control: &[f32]) -> Claim {
    let check = |measure, summary: fn(&[f32]) -> f32| {
        Check::new(measure, summary(found), AtLeast(0.9), ("model D", summary(control)))
            .partly(AtLeast(0.7))
    };
    let each: Vec<String> =
        names.iter().zip(found).map(|(name, rho)| format!("{rho:.2} {name}")).collect();
    claim.check(check("Mean ρ", mean)).check(check("Lowest ρ", |all| extremes(all, None).0)).note(
        &format!(
            "Model A has ρ = {}. Four textures of each pair, so neighbours can swap by chance.",
            each.join(", ")
        ),
    )
}

pub fn elements() -> Result<Vec<Claim>> {
    let usual = PairOptions::default;
    let drawings = [
        ("at 6 px", PairOptions { element_size: 6.0, ..usual() }),
        ("at 10 px", PairOptions { element_size: 10.0, ..usual() }),
        ("at Fig 3's 13 px", super::trials::fig_3_triangles()),
        ("with lines of 1.5 px", PairOptions { line_width: 1.5, ..usual() }),
        ("with an X of 45°", PairOptions { crossing: 45.0, ..usual() }),
        ("with an X of 75°", PairOptions { crossing: 75.0, ..usual() }),
    ];
    let (mut observer, mut found, mut control) = (Observer::new(), Vec::new(), Vec::new());
    for (_, drawing) in &drawings {
        let both = agreements(&mut observer, drawing, &a_and_d())?;
        found.push(both[0]);
        control.push(both[1]);
    }
    let claim = Claim::new("Section 4", "The ranking holds for elements of other shapes and sizes than we fitted.", "Implied: no sizes are given")
        .link("view=boundaries&view.tab=tables&gradient.inhibition=A&pair.elementSize=13&pair.lineWidth=1.6&pair.spacing=16&study.instances=4");
    Ok(vec![spread(claim, &drawings.map(|(name, _)| name), &found, &control)])
}

pub fn parameters() -> Result<Vec<Claim>> {
    let [a, d] = a_and_d();
    let all = [
        BoundaryOptions { sigma: 8.0, ..a.clone() },
        BoundaryOptions { sigma: 16.0, ..a.clone() },
        BoundaryOptions { sample_radius: 2.0, ..a.clone() },
        BoundaryOptions { sample_radius: 6.0, ..a },
        d,
    ];
    let found = agreements(&mut Observer::new(), &Default::default(), &all)?;
    let names = ["at σ = 8 px", "at σ = 16 px", "at Sᵢ = 2 px", "at Sᵢ = 6 px"];
    let claim = Claim::new(
        "Section 4",
        "The choice of the model's parameters is not critical.",
        "σ was set by hand to 8, 12 or 16 px",
    )
    .link(
        "view=boundaries&view.tab=tables&gradient.inhibition=A&gradient.sigma=8&study.instances=4",
    );
    Ok(vec![spread(claim, &names, &found[..4], &found[4..])])
}
