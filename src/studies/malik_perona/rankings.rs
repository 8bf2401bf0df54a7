//! The model against the observers (Figs 7 and 8, Tables 3 to 5).

use super::published::{PAIRS, PublishedPair, STARRED};
use super::salience::{
    Column, Data, SalienceOptions, Scatter, Study, against, gurnsey_browse, kroese,
};
use super::statistics::{correlation, rank_correlation};
use super::trials::{Observer, finds, misses, pair};
use crate::Result;
use crate::gradient::Inhibition;
use crate::progress::SILENT;
use crate::stimuli::micropatterns::Micropattern::{L, M, TaggedL, TaggedM};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};

const TABLES: &str = "view=boundaries&view.tab=tables&gradient.inhibition=A&study.instances=6";

type Side = fn(&Column, usize) -> &Scatter;
const BORDER: Side = |column, pair| &column.predictions[pair].boundary;
const NO_BORDER: Side = |column, pair| &column.predictions[pair].control;

fn rho(column: &Column, side: Side, data: Data) -> f32 {
    against(data, rank_correlation, &|pair| side(column, pair).mean).unwrap_or_default()
}

/// Spearman's ρ between a model and `data`, beside the same for textures with no border.
fn agrees(measure: &'static str, column: &Column, data: Data, least: f32) -> Check {
    let control = ("no border", rho(column, NO_BORDER, data));
    Check::new(measure, rho(column, BORDER, data), AtLeast(least), control)
}

pub fn claims() -> Result<Vec<Claim>> {
    let (stimulus, options) = Default::default();
    let columns =
        Study::default().table(&stimulus, &options, &SalienceOptions { instances: 6 }, SILENT)?;
    let (a, b, c, d) = (&columns[0], &columns[1], &columns[2], &columns[3]);
    let worse = |measure, column| {
        Check::new(
            measure,
            rho(column, BORDER, &kroese),
            AtMost(0.7),
            ("model A", rho(a, BORDER, &kroese)),
        )
    };
    let as_published = |measure, column: &Column| {
        let data =
            |pair: &PublishedPair| pair.kroese.map(|_| pair.predicted[column.inhibition as usize]);
        agrees(measure, column, &data, 0.8).partly(AtLeast(0.6))
    };
    Ok(vec![
        Claim::new("Fig 7", "The textures are built after those of Kröse, and of Williams and Julesz.", "Nine pictures, with no measurements")
            .note("We worked from the paper's text without its pictures, so every shape and size is our own.")
            .link("view=boundaries&view.tab=pairs&gradient.inhibition=A"),
        profiles(a),
        Claim::new("Table 3", "Model A ranks seven pairs as Kröse's observers do.", "ρ = 0.96")
            .check(agrees("Rank correlation ρ", a, &kroese, 0.9))
            .fitted()
            .note("We chose the elements, the filters' σ and the radius Sᵢ to get this order; the rows for Section 4 give its spread. Six textures of each pair.")
            .link(TABLES),
        second_data_set(a, d),
        Claim::new("Table 4", "The simpler models B, C and D order the pairs in their own ways.", "A salience for each of seven pairs")
            .check(as_published("ρ with the paper's B", b))
            .check(as_published("ρ with the paper's C", c))
            .check(as_published("ρ with the paper's D", d))
            .note("The paper's units are not stated, so only the order can be compared.")
            .link(TABLES),
        Claim::new("Table 5", "Model B matches the observers almost as well as A, and C and D do not.", "ρ = 0.92 for B, 0.54 for C and 0.49 for D")
            .check(agrees("ρ of model B", b, &kroese, 0.9).partly(AtLeast(0.7)))
            .check(worse("ρ of model C", c))
            .check(worse("ρ of model D", d))
            .note("On the elements that we fitted for model A. These textures have two grey levels, so adaptation to light could not mend D (Section 3.E).")
            .link(TABLES),
    ])
}

fn profiles(a: &Column) -> Claim {
    let place = |label| PAIRS.iter().take_while(|pair| pair.label != label).count();
    let (easy, hard) = (place("L +"), place("R Я"));
    let agreeing = |side: Side| {
        let agrees = |&at: &usize| (side(a, at).found < 0.5) == STARRED.contains(&PAIRS[at].label);
        (0..PAIRS.len()).filter(agrees).count() as f32
    };
    Claim::new(
        "Fig 8",
        "An easy pair has its highest peak at the border, and a hard pair elsewhere.",
        "Of ten pairs, only T L and R Я peak elsewhere",
    )
    .check(finds("L + found", BORDER(a, easy), ("no border", NO_BORDER(a, easy))))
    .check(misses("R Я found", BORDER(a, hard), ("L +", BORDER(a, easy))))
    .check(
        Check::new(
            "Pairs that do as published",
            agreeing(BORDER),
            AtLeast(10.0),
            ("no border", agreeing(NO_BORDER)),
        )
        .partly(AtLeast(6.0))
        .unit("", 0),
    )
    .note("Six textures of each pair, where the paper has one.")
    .link("view=boundaries&stimulus=LPlus&view.tab=pairs&gradient.inhibition=A")
}

/// The bounds are what the paper's own model A scores.
fn second_data_set(a: &Column, d: &Column) -> Claim {
    let published = |measure| {
        against(&gurnsey_browse, measure, &|at| PAIRS[at].predicted[0]).unwrap_or_default()
    };
    let linear = |column| {
        against(&gurnsey_browse, correlation, &|at| BORDER(column, at).mean).unwrap_or_default()
    };
    Claim::new("Table 3", "Model A ranks four pairs as Gurnsey and Browse's observers do.", "ρ = 0.80 and r = 0.88, taking the middle of the range given for △ ↑")
        .check(agrees("Rank correlation ρ", a, &gurnsey_browse, published(rank_correlation)))
        .check(Check::new("Linear correlation r", linear(a), AtLeast(published(correlation)), ("model D", linear(d))))
        .note(&format!(
            "We did not fit these data, but they are weak evidence: all four pairs are among Kröse's, in nearly the same order, and even model D has ρ = {:.2}.",
            rho(d, BORDER, &gurnsey_browse)
        ))
        .link(TABLES)
}

pub fn little_ls() -> Result<Vec<Claim>> {
    let (mut observer, plain, tagged) = (Observer::new(), pair(L, M), pair(TaggedL, TaggedM));
    let (plain_a, tagged_a) = (observer.border(&plain)?, observer.border(&tagged)?);
    observer.under(Inhibition::B);
    let (plain_b, tagged_b) = (observer.border(&plain)?, observer.border(&tagged)?);
    Ok(vec![
        Claim::new("Section 4", "L and M segregate, but not once the same little Ls are added to both.", "Salience 165 without them and 85 with them, under model A")
            .check(misses("Found with little Ls, model B", &tagged_b, ("without them", &plain_b)))
            .check(finds("Found without them, model A", &plain_a, ("with them", &tagged_a)))
            .fitted()
            .note(&format!(
                "We turn the little Ls outward, because inward they give the opposite result. Under model A, L M is already hard and they do not lower its salience: {:.2} without them, {:.2} with them.",
                plain_a.mean, tagged_a.mean
            ))
            .link("view=boundaries&stimulus=taggedLM&view.tab=pairs&gradient.inhibition=B"),
    ])
}
