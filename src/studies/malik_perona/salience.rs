//! Tables 3 to 5 of Malik & Perona 1990, computed afresh, with the scatter across instances and
//! the boundary-free control that the paper lacks.

use super::published::{PAIRS, PublishedPair};
use super::statistics::{deviation, mean, rank_correlation, ranks};
use crate::Result;
use crate::gradient::{BoundaryOptions, FirstStage, Inhibition, Profile, StageOptions};
use crate::parameters::{Options, about};
use crate::pipeline::boundaries::Model;
use crate::progress::{Progress, SILENT};
use crate::signal::memo::Memo;
use crate::stimuli::pairs::{PairOptions, texture_pair};

crate::parameters! {
    /// Options of the salience table.
    pub struct SalienceOptions {
        /// How many random textures are made of each pair. The table makes as many again without a
        /// boundary.
        instances: usize = 8 => about("Instances").range(1.0, 100.0),
    }
}

/// A salience over several instances of a texture.
#[derive(Debug, Clone, PartialEq)]
pub struct Scatter {
    /// Each instance's salience.
    pub values: Vec<f32>,
    /// Their mean.
    pub mean: f32,
    /// Their standard deviation, or 0 for one instance.
    pub deviation: f32,
    /// The share of instances whose highest peak is the central one.
    pub found: f32,
}

/// What one model of inhibition makes of one pair.
#[derive(Debug, Clone, PartialEq)]
pub struct Prediction {
    /// With the two micropatterns side by side.
    pub boundary: Scatter,
    /// With one of them on both sides, each in turn.
    pub control: Scatter,
    /// The place of the mean among the pairs that Kröse measured, from 1 (Table 5).
    pub rank: Option<f32>,
}

/// One model of inhibition on every pair.
#[derive(Debug, Clone, PartialEq)]
pub struct Column {
    /// The model.
    pub inhibition: Inhibition,
    /// One for each of [`PAIRS`].
    pub predictions: Vec<Prediction>,
    /// Spearman's ρ against Kröse's observers. `None` if the model ties every pair.
    pub correlation: Option<f32>,
    /// The same for the paper's own predictions.
    pub published_correlation: Option<f32>,
}

/// One instance of every pair, with and without its boundary, under each model of inhibition.
type Round = Vec<[Vec<Profile>; 2]>;

/// The study, which keeps its instances so that asking for one more computes only that one.
#[derive(Default)]
pub struct Study {
    stage: StageOptions,
    rounds: Memo<(PairOptions, BoundaryOptions, FirstStage), Vec<Round>>,
}

impl Study {
    /// As [`Model::set_first_stage`].
    pub fn set_first_stage(&mut self, first_stage: FirstStage) {
        self.stage.first_stage = first_stage;
    }

    /// Tables 3 to 5. The pairs are drawn as `stimulus` says, but for its two micropatterns, and
    /// are seen as `options` says, but for its inhibition.
    pub fn table(
        &mut self,
        stimulus: &PairOptions,
        options: &BoundaryOptions,
        study: &SalienceOptions,
        progress: Progress,
    ) -> Result<Vec<Column>> {
        study.validate()?;
        let stage = self.stage.first_stage;
        let rounds = self.rounds.get((stimulus.clone(), options.clone(), stage), Vec::new);
        let (mut model, known) = (Model::default(), rounds.len());
        model.set_first_stage(stage);
        for instance in known..study.instances {
            let round = PAIRS.iter().enumerate().map(|(index, pair)| {
                let done = (instance - known) * PAIRS.len() + index;
                progress("pairs", done as f32 / ((study.instances - known) * PAIRS.len()) as f32);
                let serial = 2 * (instance * PAIRS.len() + index) as u32;
                let mut see = |[left, right]: [_; 2], serial: u32| {
                    let seed = stimulus.seed.wrapping_mul(10_007).wrapping_add(serial);
                    profiles(
                        &mut model,
                        &PairOptions { left, right, seed, ..stimulus.clone() },
                        options,
                    )
                };
                Ok([
                    see(pair.elements, serial)?,
                    see([pair.elements[instance % 2]; 2], serial + 1)?,
                ])
            });
            rounds.push(round.collect::<Result<_>>()?);
        }
        Ok((0..Inhibition::ALL.len())
            .map(|index| column(&rounds[..study.instances], index))
            .collect())
    }
}

fn profiles(
    model: &mut Model,
    pair: &PairOptions,
    options: &BoundaryOptions,
) -> Result<Vec<Profile>> {
    let image = texture_pair(pair)?;
    let under = |&inhibition| {
        let gradient =
            model.run(&image, &BoundaryOptions { inhibition, ..options.clone() }, SILENT)?;
        Ok(Profile::new(&gradient.magnitude))
    };
    Inhibition::ALL.iter().map(under).collect()
}

fn column(rounds: &[Round], model: usize) -> Column {
    let scatter = |pair: usize, side: usize| {
        Scatter::of(
            &rounds.iter().map(|round| round[pair][side][model].clone()).collect::<Vec<_>>(),
        )
    };
    let salience = |pair| scatter(pair, 0).mean;
    let ranks = ranks_among_kroeses(&salience);
    let prediction = |pair| Prediction {
        boundary: scatter(pair, 0),
        control: scatter(pair, 1),
        rank: ranks[pair],
    };
    Column {
        inhibition: Inhibition::ALL[model],
        predictions: (0..PAIRS.len()).map(prediction).collect(),
        correlation: against(&kroese, rank_correlation, &salience),
        published_correlation: against(&kroese, rank_correlation, &|pair| {
            PAIRS[pair].predicted[model]
        }),
    }
}

impl Column {
    /// Spearman's ρ against Gurnsey & Browse's observers. `None` if the model ties their pairs.
    pub fn against_gurnsey_browse(&self) -> Option<f32> {
        against(&gurnsey_browse, rank_correlation, &|pair| self.predictions[pair].boundary.mean)
    }
}

impl Scatter {
    pub(super) fn of(profiles: &[Profile]) -> Self {
        let values: Vec<f32> = profiles.iter().map(|profile| profile.salience).collect();
        let found = profiles.iter().filter(|profile| profile.central).count() as f32;
        let (mean, deviation) = (mean(&values), deviation(&values));
        Self { found: found / values.len() as f32, values, mean, deviation }
    }
}

/// A published value, for the pairs that have one.
pub(super) type Data<'a> = &'a dyn Fn(&PublishedPair) -> Option<f32>;

pub(super) fn kroese(pair: &PublishedPair) -> Option<f32> {
    pair.kroese
}

/// The middle of the range given.
pub(super) fn gurnsey_browse(pair: &PublishedPair) -> Option<f32> {
    pair.gurnsey_browse.map(|ends| mean(&ends))
}

/// Correlates `data` with a `value` for each index of [`PAIRS`].
pub(super) fn against(
    data: Data,
    correlate: fn(&[f32], &[f32]) -> Option<f32>,
    value: &dyn Fn(usize) -> f32,
) -> Option<f32> {
    let both = PAIRS.iter().enumerate().filter_map(|(at, pair)| Some((data(pair)?, value(at))));
    let (published, values): (Vec<f32>, Vec<f32>) = both.unzip();
    correlate(&published, &values)
}

/// The observers' ranking of [`PAIRS`], from 1 for the easiest.
pub fn observed_ranks() -> Vec<Option<f32>> {
    ranks_among_kroeses(&|pair| PAIRS[pair].kroese.unwrap_or_default())
}

/// Ranks the pairs that Kröse measured, given a value for each index of [`PAIRS`].
fn ranks_among_kroeses(value: &dyn Fn(usize) -> f32) -> Vec<Option<f32>> {
    let measured = (0..PAIRS.len()).filter(|&pair| PAIRS[pair].kroese.is_some());
    let mut places = ranks(&measured.map(value).collect::<Vec<_>>()).into_iter();
    PAIRS.iter().map(|pair| pair.kroese.and_then(|_| places.next())).collect()
}
