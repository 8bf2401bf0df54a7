//! Tables 3 to 5 of Malik & Perona 1990, computed afresh, with the scatter across instances and
//! the boundary-free control that the paper lacks.

use super::published::{PAIRS, PublishedPair};
use super::{BoundaryOptions, Inhibition, Model, Profile};
use crate::Result;
use crate::parameters::{Options, about};
use crate::progress::{Progress, SILENT};
use crate::signal::lanes::dot;
use crate::signal::memo::Memo;
use crate::stimuli::pairs::{PairOptions, texture_pair};

crate::parameters! {
    /// Options of the salience table.
    pub struct SalienceOptions {
        /// How many random textures are made of each pair, and as many again without a boundary.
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
    rounds: Memo<(PairOptions, BoundaryOptions), Vec<Round>>,
}

impl Study {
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
        let rounds = self.rounds.get((stimulus.clone(), options.clone()), Vec::new);
        let (mut model, known) = (Model::default(), rounds.len());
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
        Scatter::of(rounds.iter().map(|round| &round[pair][side][model]))
    };
    let ranks = ranks(|pair, _| scatter(pair, 0).mean);
    let prediction = |pair| Prediction {
        boundary: scatter(pair, 0),
        control: scatter(pair, 1),
        rank: ranks[pair],
    };
    Column {
        inhibition: Inhibition::ALL[model],
        predictions: (0..PAIRS.len()).map(prediction).collect(),
        correlation: against_observers(&ranks),
        published_correlation: against_observers(&self::ranks(|_, pair| pair.predicted[model])),
    }
}

impl Scatter {
    fn of<'a>(profiles: impl Iterator<Item = &'a Profile> + Clone) -> Self {
        let values: Vec<f32> = profiles.clone().map(|profile| profile.salience).collect();
        let count = values.len() as f32;
        let mean = values.iter().sum::<f32>() / count;
        let squares: f32 = values.iter().map(|value| (value - mean).powi(2)).sum();
        let found = profiles.filter(|profile| profile.central).count() as f32 / count;
        Self { values, mean, deviation: (squares / (count - 1.0).max(1.0)).sqrt(), found }
    }
}

/// The observers' ranking of [`PAIRS`], from 1 for the easiest.
pub fn observed_ranks() -> Vec<Option<f32>> {
    ranks(|_, pair| pair.kroese.unwrap_or_default())
}

/// Ranks the pairs that Kröse measured, highest first. Equals share the mean of their places.
fn ranks(value: impl Fn(usize, &PublishedPair) -> f32) -> Vec<Option<f32>> {
    let values: Vec<Option<f32>> = PAIRS
        .iter()
        .enumerate()
        .map(|(index, pair)| pair.kroese.map(|_| value(index, pair)))
        .collect();
    let ahead = |other: f32, own: f32| (f32::from(other > own) + f32::from(other >= own)) / 2.0;
    let place = |own| 0.5 + values.iter().flatten().map(|&other| ahead(other, own)).sum::<f32>();
    values.iter().map(|value| value.map(place)).collect()
}

fn against_observers(ranks: &[Option<f32>]) -> Option<f32> {
    let centred = |ranks: &[Option<f32>]| -> Vec<f32> {
        let middle = (ranks.iter().flatten().count() + 1) as f32 / 2.0;
        ranks.iter().flatten().map(|rank| rank - middle).collect()
    };
    let (a, b) = (centred(ranks), centred(&observed_ranks()));
    let spread = (dot(&a, &a) * dot(&b, &b)).sqrt();
    (spread > 0.0).then(|| dot(&a, &b) / spread)
}
