//! The papers' claims, each measured beside a control: stimuli, models and scores put together.
//!
//! This one table feeds `lab.reproductions`, the site's page, the tests and
//! `docs/reproductions.md`. Nobody writes a verdict: [`Claim::verdict`] derives it.

mod check;
mod claim;
pub mod gomez_neumann;
pub mod greenwald_knill;
pub mod lee;
pub mod malik_perona;

pub use check::{Bound, Check, Condition, Verdict};
pub use claim::Claim;

use crate::progress::Progress;
use crate::{Error, Result};

/// Some runs of a model, and the claims that they bear on.
#[derive(Debug, Clone, Copy)]
pub struct Experiment {
    /// Shown while it runs.
    pub name: &'static str,
    /// About how long it takes in a browser, which is its share of the progress bar.
    pub seconds: f32,
    /// Runs it, seeded.
    pub run: fn() -> Result<Vec<Claim>>,
}

/// Each paper's name in links, with its experiments.
pub const PAPERS: [(&str, &[Experiment]); 4] = [
    ("gomez-neumann", gomez_neumann::EXPERIMENTS),
    ("malik-perona", malik_perona::EXPERIMENTS),
    ("lee", lee::EXPERIMENTS),
    ("greenwald-knill", greenwald_knill::EXPERIMENTS),
];

/// Runs every experiment of one of [`PAPERS`].
pub fn reproductions(paper: &str, progress: Progress) -> Result<Vec<Claim>> {
    let Some((_, experiments)) = PAPERS.iter().find(|(name, _)| *name == paper) else {
        let names = PAPERS.map(|(name, _)| name).join(", ");
        return Err(Error::Option(format!(
            "That paper is unknown. Give {{ paper }}, one of {names}."
        )));
    };
    let total: f32 = experiments.iter().map(|experiment| experiment.seconds).sum();
    let (mut claims, mut done) = (Vec::new(), 0.0);
    for experiment in *experiments {
        progress(experiment.name, done / total);
        claims.extend((experiment.run)()?);
        done += experiment.seconds;
    }
    Ok(claims)
}
