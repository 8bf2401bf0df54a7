//! Shows the model seeded instances of a texture pair, and counts how often it finds the border.

use super::salience::Scatter;
use crate::gradient::filters::{Filter, Phase};
use crate::gradient::{
    BoundaryOptions, FirstStage, Inhibition, Neuron, Output, Profile, TextureGradient,
};
use crate::pipeline::boundaries::Model;
use crate::progress::SILENT;
use crate::stimuli::micropatterns::Micropattern;
use crate::stimuli::pairs::{PairOptions, texture_pair};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::Check;
use crate::{Plane, Result};
use ndarray::s;

/// Of each texture.
pub const INSTANCES: u32 = 20;

/// What [`finds`] and [`misses`] count.
pub const METHOD: &str = "A border is found when it has the highest peak of the column profile, which chance gives about one time in eight. 20 textures each.";

/// Fig 3's caption makes the triangle's long side 10.7 px, and lines 1.6 px wide. The spacing is
/// ours.
pub fn fig_3_triangles() -> PairOptions {
    let pair = pair(Micropattern::Triangle, Micropattern::Arrow);
    PairOptions { element_size: 13.0, line_width: 1.6, spacing: 16.0, ..pair }
}

pub fn pair(left: Micropattern, right: Micropattern) -> PairOptions {
    PairOptions { left, right, ..Default::default() }
}

/// One instance. With `border` off, one element fills both halves, each in turn.
pub fn instance(pair: &PairOptions, seed: u32, border: bool) -> Result<Plane> {
    let one = if seed.is_multiple_of(2) { pair.right } else { pair.left };
    let (left, right) = if border { (pair.left, pair.right) } else { (one, one) };
    texture_pair(&PairOptions { left, right, seed, ..pair.clone() })
}

/// The model, under inhibition A until that is changed.
pub struct Observer {
    pub model: Model,
    pub options: BoundaryOptions,
}

impl Observer {
    pub fn new() -> Self {
        let options = BoundaryOptions { inhibition: Inhibition::A, ..Default::default() };
        Self { model: Model::default(), options }
    }

    pub fn under(&mut self, inhibition: Inhibition) -> &mut Self {
        self.options.inhibition = inhibition;
        self
    }

    pub fn with(&mut self, stage: FirstStage) -> &mut Self {
        self.model.set_first_stage(stage);
        self
    }

    pub fn see(&mut self, image: &Plane) -> Result<TextureGradient> {
        self.model.run(image, &self.options, SILENT)
    }

    /// The saliences of the images that `draw` makes from each seed.
    pub fn repeat(&mut self, draw: &dyn Fn(u32) -> Result<Plane>) -> Result<Scatter> {
        let mut profiles = Vec::new();
        for seed in 1..=INSTANCES {
            profiles.push(Profile::new(&self.see(&draw(seed)?)?.magnitude));
        }
        Ok(Scatter::of(&profiles))
    }

    /// The mean of one of the paper's channels on each side of the border, over four instances.
    pub fn sides(
        &mut self,
        pair: &PairOptions,
        border: bool,
        filter: Filter,
        sign: fn(Phase) -> Output,
    ) -> Result<[f32; 2]> {
        let wanted = Neuron { filter, output: sign(Phase::Even) };
        let index = FirstStage::HalfWave.neurons().iter().take_while(|&&one| one != wanted).count();
        let [mut left, mut right] = [0.0; 2];
        for seed in 1..=4 {
            let response = self
                .model
                .channel(&instance(pair, seed, border)?, index, &self.options, SILENT)?
                .response;
            left += response.slice(s![.., ..40]).mean().unwrap_or_default() / 4.0;
            right += response.slice(s![.., -40..]).mean().unwrap_or_default() / 4.0;
        }
        Ok([left, right])
    }

    pub fn border(&mut self, pair: &PairOptions) -> Result<Scatter> {
        self.repeat(&|seed| instance(pair, seed, true))
    }

    pub fn no_border(&mut self, pair: &PairOptions) -> Result<Scatter> {
        self.repeat(&|seed| instance(pair, seed, false))
    }
}

/// A border that segregates is found in three instances of four, or at least in half.
pub fn finds(measure: &'static str, seen: &Scatter, control: (&'static str, &Scatter)) -> Check {
    Check::new(measure, 100.0 * seen.found, AtLeast(75.0), (control.0, 100.0 * control.1.found))
        .partly(AtLeast(50.0))
        .unit("%", 0)
}

/// One that does not is found in no more than one of four, or at most in a third.
pub fn misses(measure: &'static str, seen: &Scatter, control: (&'static str, &Scatter)) -> Check {
    Check::new(measure, 100.0 * seen.found, AtMost(25.0), (control.0, 100.0 * control.1.found))
        .partly(AtMost(35.0))
        .unit("%", 0)
}
