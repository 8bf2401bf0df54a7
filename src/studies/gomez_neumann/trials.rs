//! Draws a set of scenes, and runs the cascade on them under each condition.

use super::measures::beyond_outline;
use crate::Result;
use crate::depth::{DepthOptions, Estimate, Module, Readout};
use crate::pipeline::shape::Model;
use crate::progress::SILENT;
use crate::stimuli::scene::SceneTexture::{Cells, Dots, Noise};
use crate::stimuli::scene::{Scene, SceneOptions, SceneShape, SceneTexture, render};
use crate::studies::{Bound, Check};

/// No constant was fitted to the seeds from this one on. Each varies the shape and lays the
/// texture afresh.
const FIRST_SEED: u32 = 8001;

/// The textures that have no direction of their own.
pub const ISOTROPIC: &[SceneTexture] = &[Dots, Noise, Cells];

/// The correlation with the truth that we ask where the paper says that a shape is captured.
pub const CAPTURED: Bound = Bound::AtLeast(0.8);
/// And where it is captured in part.
pub const ROUGHLY: Bound = Bound::AtLeast(0.6);

pub const GATE: &str = "our slant gate";
pub const FLAT: &str = "a flat texture";

/// What the model made of one picture.
pub struct Run {
    pub found: Estimate,
    /// Empty unless the run is by [`read_inside`].
    pub modules: Vec<Module>,
}

/// A number for a run, given the scene that holds its truth.
pub type Measure<'a> = &'a dyn Fn(&Scene, &Run) -> f32;

pub fn cascade() -> DepthOptions {
    DepthOptions { readout: Readout::Cascade, ..Default::default() }
}

pub fn of(shape: SceneShape) -> SceneOptions {
    SceneOptions { shape, ..Default::default() }
}

/// Two scenes of each texture, and at least three, each with a seed of its own.
pub fn draw(base: &SceneOptions, textures: &[SceneTexture]) -> Result<Vec<Scene>> {
    let mut scenes = Vec::new();
    for (seed, &texture) in
        (FIRST_SEED..).zip(textures.iter().cycle()).take(3.max(2 * textures.len()))
    {
        scenes.push(render(&SceneOptions { seed, texture, ..base.clone() })?);
    }
    Ok(scenes)
}

/// Runs the model on each scene, with our slant gate or without.
pub fn read(scenes: &[Scene], options: &DepthOptions, gate: bool) -> Result<Vec<Run>> {
    run_all(scenes, options, gate, false)
}

/// As [`read`], with the modules' channels, which take as long again.
pub fn read_inside(scenes: &[Scene], options: &DepthOptions, gate: bool) -> Result<Vec<Run>> {
    run_all(scenes, options, gate, true)
}

fn run_all(scenes: &[Scene], options: &DepthOptions, gate: bool, inside: bool) -> Result<Vec<Run>> {
    let (mut model, mut runs) = (Model::default(), Vec::new());
    model.set_slant_gate(gate);
    for Scene { image, mask, .. } in scenes {
        let found = model.run(image, Some(mask), options, &[], SILENT)?;
        let modules =
            if inside { model.modules(image, Some(mask), options, SILENT)? } else { Vec::new() };
        runs.push(Run { found, modules });
    }
    Ok(runs)
}

pub fn mean(scenes: &[Scene], runs: &[Run], measure: Measure) -> f32 {
    let values = scenes.iter().zip(runs).map(|(scene, run)| measure(scene, run));
    values.sum::<f32>() / scenes.len() as f32
}

/// Scenes read three ways.
pub struct Trials {
    pub scenes: Vec<Scene>,
    /// With our slant gate.
    pub gated: Vec<Run>,
    /// As the paper describes the model.
    pub ungated: Vec<Run>,
    /// With the gate, on a flat texture in the same outline.
    pub flat: Vec<Run>,
}

impl Trials {
    pub fn new(
        base: &SceneOptions,
        textures: &[SceneTexture],
        options: &DepthOptions,
    ) -> Result<Self> {
        let scenes = draw(base, textures)?;
        let flattened = draw(&SceneOptions { flat: true, ..base.clone() }, textures)?;
        Ok(Self {
            gated: read(&scenes, options, true)?,
            ungated: read(&scenes, options, false)?,
            flat: read(&flattened, options, true)?,
            scenes,
        })
    }

    /// The mean of a measure over some runs, against these scenes' truth.
    pub fn mean(&self, runs: &[Run], measure: Measure) -> f32 {
        mean(&self.scenes, runs, measure)
    }

    /// A check whose control is the flat texture.
    pub fn check(&self, name: &'static str, bound: Bound, measure: Measure) -> Check {
        self.against((FLAT, self.mean(&self.flat, measure)), name, bound, measure)
    }

    /// A check with another control.
    pub fn against(
        &self,
        control: (&'static str, f32),
        name: &'static str,
        bound: Bound,
        measure: Measure,
    ) -> Check {
        Check::new(name, self.mean(&self.gated, measure), bound, control)
            .without(GATE, self.mean(&self.ungated, measure))
    }

    /// A check that a correlation with the truth is high.
    pub fn captured(&self, name: &'static str, measure: Measure) -> Check {
        self.check(name, CAPTURED, measure).partly(ROUGHLY)
    }

    /// A check that the depth has a shape which the outline does not give away.
    pub fn shaped(&self) -> Check {
        let beyond = |scene: &Scene, run: &Run| beyond_outline(scene, &run.found.depth);
        self.captured("Correlation beyond the outline's shape", &beyond)
    }
}
