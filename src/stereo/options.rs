//! The options of the stereo methods. Angles are in degrees.

use super::geometry::Viewing;
use super::texture::Texture;
use crate::parameters::{Parameter, about};

crate::choices! {
    /// How Fisher information is measured.
    pub enum FisherMethod {
        Exact = "exact": "Exact (ours)",
        Trained = "trained": "Trained (paper)",
    }
}

crate::choices! {
    /// The spatial frequency that a unit prefers.
    pub enum FrequencyBand {
        Low = "low": "Coarse band",
        High = "high": "Fine band",
    }
}

fn angle(label: &'static str, symbol: &'static str, min: f64, max: f64) -> Parameter {
    about(label).symbol(symbol).unit("°").range(min, max)
}

fn evenly(first: i32, last: i32, step: usize) -> Vec<f64> {
    (first..=last).step_by(step).map(f64::from).collect()
}

/// Where the eyes look, and the units that look there.
pub(crate) struct Fixation {
    pub x: Option<f64>,
    pub y: Option<f64>,
    pub verge: bool,
    pub orientation_width: f64,
    pub fano: f32,
    pub seed: u32,
}

/// [`parameters!`](crate::parameters!), with the groups of fields named in brackets added.
macro_rules! grouped {
    ([] $(#[$meta:meta])* $name:ident { $($fields:tt)* }) => {
        crate::parameters! { $(#[$meta])* pub struct $name { $($fields)* } }
    };
    ([$group:ident $($more:ident)*] $(#[$meta:meta])* $name:ident { $($fields:tt)* }) => {
        grouped! { @$group $name [$($more)*] { $(#[$meta])* } { $($fields)* } }
    };
    (@slant $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// How far the surface leans from facing you. At 90° you would see it edge on.
            slant: f64 = 60.0 => angle("Slant", "α", -90.0, 90.0),
        } }
    };
    (@texture $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// Broadband noise holds every orientation, bandpass noise a 60° range, a grating one.
            texture: Texture = Texture::Broadband => about("Texture").source("Section 3.2"),
        } }
    };
    (@tilt $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// The direction in which the surface recedes: 90° is upwards, like a floor, and 0° is
            /// to the right, like a wall.
            tilt: f64 = 90.0 => angle("Tilt", "τ", 0.0, 360.0).source("Section 3.2"),
        } }
    };
    (@eyes $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// Nearer surfaces give larger disparities. It cannot be zero: the surface would pass
            /// through the eyes.
            distance_cm: f64 = 50.0 => about("Viewing distance")
                .symbol("d").unit("cm").log_range(10.0, 1000.0).source("Section 2"),
            /// Eyes further apart see larger disparities. At zero both see the same image.
            interpupillary_cm: f64 = 6.5 => about("Eye separation")
                .symbol("PD").unit("cm").range(0.0, 15.0).source("Section 2"),
        } }
    };
    (@viewing $name:ident [$($more:ident)*] { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { [tilt eyes $($more)*] $($meta)* $name { $($fields)*
            /// The orientation of the texture's lines on the surface: 0° is horizontal and 90°
            /// vertical.
            spin: f64 = 90.0 => angle("Spin", "φ", 0.0, 180.0).source("Section 4.2"),
        } }

        impl $name {
            /// How the surface is seen.
            pub fn viewing(&self) -> Viewing {
                let &Self { tilt, spin, distance_cm, interpupillary_cm, .. } = self;
                Viewing { tilt_deg: tilt, spin_deg: spin, distance_cm, interpupillary_cm }
            }
        }
    };
    (@width $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// The range of orientations that a receptive field responds to, in full at half
            /// amplitude. If the paper's 28° is a half width, this is 56°.
            orientation_width: f64 = 28.0 => angle("Orientation bandwidth", "", 10.0, 90.0)
                .source("Section 3.1"),
        } }
    };
    (@noise $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// The Fano factor: a unit's variance over its mean response. In the visual cortex of
            /// awake monkeys it is about 0.3.
            fano: f32 = 0.3 => about("Neural noise").symbol("F").range(0.0, 2.0).source("Section 3.1"),
        } }
    };
    (@seed $name:ident $more:tt { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { $more $($meta)* $name { $($fields)*
            /// The same seed gives the same random draw.
            seed: u32 = 1 => about("Seed"),
        } }
    };
    (@fixation $name:ident [$($more:ident)*] { $($meta:tt)* } { $($fields:tt)* }) => {
        grouped! { [width noise seed $($more)*] $($meta)* $name { $($fields)*
            /// Where the left eye looks, from the image's left edge. Unset, it is the middle.
            x: Option<f64> = None => about("Fixation, across").unit("px").range(0.0, 2048.0),
            /// Where both eyes look, from the image's top edge. Unset, it is the middle.
            y: Option<f64> = None => about("Fixation, down").unit("px").range(0.0, 2048.0),
            /// Moves the right eye along the row to where it sees what the left eye sees.
            /// Photographs need this; our own pairs are already aligned at their centre.
            verge: bool = false => about("Aim both eyes at the same point"),
        } }

        impl $name {
            pub(crate) fn fixation(&self) -> Fixation {
                let &Self { x, y, verge, orientation_width, fano, seed, .. } = self;
                Fixation { x, y, verge, orientation_width, fano, seed }
            }
        }
    };
}

grouped! {
    [slant viewing]
    /// A line on a slanted surface.
    DisparityOptions {}
}

grouped! {
    [tilt eyes]
    /// Lines at many spins on surfaces at many slants.
    DisparityCurveOptions {
        /// There is a curve for each.
        slants: Vec<f64> = evenly(0, 80, 10) => angle("Slants", "α", -90.0, 90.0),
        /// There is a point on each curve for each.
        spins: Vec<f64> = evenly(0, 180, 1) => angle("Spins", "φ", 0.0, 180.0),
    }
}

grouped! {
    [eyes seed]
    /// Lines on random surfaces.
    DisparitySurveyOptions {
        /// How many surfaces are drawn.
        samples: usize = 250_000 => about("Surfaces").log_range(100.0, 1e6).source("Section 2"),
        /// The share of surfaces that recede upwards, as the ground does. The rest recede in any
        /// direction.
        ground_share: f64 = 0.5 => about("Share of ground").range(0.0, 1.0),
    }
}

grouped! {
    [texture slant viewing seed]
    /// Both eyes' images of a textured plane.
    StereoPairOptions {
        /// The width of each image.
        width: usize = 128 => about("Width").unit("px").range(32.0, 1024.0),
        /// The height of each image.
        height: usize = 128 => about("Height").unit("px").range(32.0, 1024.0),
    }
}

grouped! {
    [fixation]
    /// The population's response to a stereo pair.
    PopulationOptions {}
}

grouped! {
    [texture viewing fixation]
    /// A slant from a stereo pair, of which all else is known.
    SlantOptions {}
}

grouped! {
    [texture viewing width]
    /// One binocular unit's tuning.
    TuningOptions {
        /// The orientation that the unit prefers in the left eye, in steps of 10°.
        left: usize = 100 => angle("Left eye's preference", "θL", 0.0, 170.0),
        /// The orientation that it prefers in the right eye, in steps of 5° and at most 80° from
        /// the left eye's.
        right: usize = 80 => angle("Right eye's preference", "θR", 0.0, 175.0),
        /// The coarse band prefers 0.1 cycles/px, as the textures do. The fine band prefers 0.2,
        /// and catches a texture that slant has compressed.
        band: FrequencyBand = FrequencyBand::Low => about("Frequency band").source("Section 3.1"),
        /// The slants at which its mean response is wanted.
        slants: Vec<f64> = evenly(-80, 80, 10) => angle("Slants", "α", -90.0, 90.0),
        /// The orientation disparities at which its response to a grating is wanted.
        disparities: Vec<f64> = evenly(-90, 90, 5) => angle("Disparities", "OD", -90.0, 90.0),
    }
}

grouped! {
    [texture viewing width noise seed]
    /// The Fisher-information study.
    FisherOptions {
        /// The information at each is that between the slants 2.5° either side of it.
        slants: Vec<f64> = evenly(-80, 80, 10) => angle("Slants", "α", -90.0, 90.0)
            .source("Section 3.3"),
        /// The paper trains a linear read-out on sampled responses. The exact method gives what
        /// endless training would reach, far faster.
        method: FisherMethod = FisherMethod::Exact => about("Method"),
        /// For the trained method: the textures at each slant in each of the training, stopping
        /// and test sets.
        samples: usize = 10_000 => about("Samples").symbol("N").log_range(100.0, 30_000.0)
            .source("Section 3.3"),
        /// Averages the information at each slant with that at its negative, as the paper does.
        average_signs: bool = false => about("Average opposite slants"),
    }
}
