//! The model's options.

use crate::parameters::about;

crate::choices! {
    /// The four kinds of inhibition of Malik & Perona 1990, Section 3.F.
    pub enum Inhibition {
        A = "A": "A: specific to each pair of filters",
        B = "B": "B: the same for all filters",
        C = "C": "C: none, local maximum kept",
        D = "D": "D: none, no local maximum",
    }
}

crate::choices! {
    /// The first stage of Malik & Perona 1990, and the alternatives that the paper weighs.
    pub enum FirstStage {
        HalfWave = "halfWave": "Even filters, half-wave (the paper’s)",
        FullWave = "fullWave": "Even filters, full-wave",
        Energy = "energy": "Energy of even and odd filters",
        WithOdd = "withOdd": "Even and odd filters, half-wave",
        OddOnly = "oddOnly": "Odd filters alone, half-wave",
        OddPooled = "oddPooled": "Even half-wave, odd full-wave",
    }
}

crate::parameters! {
    /// Options of the texture gradient.
    pub struct BoundaryOptions {
        /// How strong responses silence weak ones nearby. D is the paper's control: rectified
        /// filters and nothing more.
        inhibition: Inhibition = Inhibition::B => about("Inhibition").source("Section 3.F"),
        /// The width of the area over which responses are averaged before they are compared.
        /// Wider pools ignore single elements, but round corners and merge close boundaries.
        sigma: f32 = 12.0 => about("Pooling width").symbol("σ").unit("px").source("Section 4").log_range(4.0, 48.0),
        /// How many pixels make one degree of the visual field. More is like viewing from farther
        /// away: the filters then cover more pixels.
        pixels_per_degree: f32 = 32.0 => about("Viewing scale").unit("px/deg").source("Fig 3").log_range(16.0, 64.0),
        /// After inhibition, each place takes the strongest response within this distance.
        sample_radius: f32 = 4.0 => about("Local maximum radius").symbol("Sᵢ").unit("px").source("fitted").range(0.0, 8.0),
        /// A ridge of the texture gradient counts as a boundary if the channel that found it steps
        /// by more than this across it. Black to white is 255 grey levels. Left out, it is
        /// lowered in proportion for an image that spans under half of them.
        threshold: f32 = 17.0 => about("Boundary threshold").unit("levels").range(0.0, 100.0),
    }
}

crate::parameters! {
    /// The switch of [`BoundarySettings`].
    pub struct StageOptions {
        /// Even filters answer bars and spots, and odd ones edges. Half-wave rectification gives
        /// each sign of a response its own channel; full-wave rectification and energy lose the sign.
        first_stage: FirstStage = FirstStage::HalfWave => about("First stage").source("Sections 3.C and 3.H"),
    }
}

crate::option_groups! {
    /// All that JavaScript calls `BoundaryOptions`. In Rust the first stage belongs to the
    /// [`Model`](crate::pipeline::boundaries::Model), so that a literal of [`BoundaryOptions`] need not name it.
    pub struct BoundarySettings as "BoundaryOptions" {
        /// What a run takes.
        options: BoundaryOptions,
        /// What `Model::set_first_stage` takes.
        stage: StageOptions,
    }
}
