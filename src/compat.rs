//! Released paths and names whose code has moved or been renamed. Each module here is added to its
//! old home by `released!`. New code uses none of them.
#![allow(missing_docs)]

pub mod root {
    pub mod scene {
        pub use crate::pipeline::mask::{Figure, figure_ground};
        pub use crate::pipeline::surfaces::{Model, Surfaces};
    }
}

pub mod alignment {
    pub use crate::cues::alignment::{Candidate as Guess, coarse_search as survey};
}

pub mod cues_read_out {
    pub use crate::cues::combine as read_out;
}

pub mod depth {
    pub use crate::depth::FitSummary as Reading;
    pub use crate::pipeline::shape::Model;

    use crate::depth::{DepthOptions, Estimate, Point};
    use crate::progress::Progress;
    use crate::{Plane, Result};

    #[doc(hidden)]
    impl Model {
        pub fn reading(&self) -> Option<Reading> {
            self.fit_summary()
        }

        pub fn run_beside(
            &mut self,
            image: &Plane,
            mask: Option<&Plane>,
            options: &DepthOptions,
            flips: &[Point],
            progress: Progress,
            meanwhile: &mut dyn FnMut(),
        ) -> Result<Estimate> {
            meanwhile();
            self.run(image, mask, options, flips, progress)
        }
    }
}

pub mod fisher {
    pub use crate::stereo::span::SPAN_DEG;
}

pub mod gradient {
    pub use crate::pipeline::boundaries::{ChannelView, Model};
    pub use crate::studies::malik_perona::{published, salience as study};
}

pub mod membranes {
    pub use crate::pipeline::segment::{Model, Segmentation};
    pub use crate::regions::{self, Labels};
}

pub mod regions {
    use crate::regions::partition::FAINT;
    use crate::regions::{Labels, Segmenter};
    use crate::signal::{Plane, Stack};

    pub fn find(image: &Plane, power: &Stack, cell_px: usize, given: Option<usize>) -> Labels {
        Segmenter::new(image.into(), power, cell_px).regions(given)
    }

    pub fn find_faint(image: &Plane, power: &Stack, cell_px: usize) -> Labels {
        Segmenter::new(image.into(), power, cell_px).regions_above(FAINT)
    }
}

pub mod relaxation {
    pub use crate::membranes::continuation::{LAST_KAPPA, STAGES, TURNS, kappa, schedule};
}

pub mod stereo {
    pub use crate::pipeline::stereo::Model;

    use crate::stereo::geometry::Viewing;

    pub mod survey {
        pub use crate::stereo::disparities::{
            Distribution as Survey, curves, distribution as survey, resolutions,
        };
    }

    impl crate::stereo::texture::Texture {
        #[doc(hidden)]
        pub fn seen_as(self, viewing: Viewing) -> Viewing {
            self.canonical(viewing)
        }
    }
}

pub mod stereo_stimuli {
    pub use crate::pipeline::stereo_pair::Renderer;

    impl crate::stimuli::stereo::Sheet {
        #[doc(hidden)]
        pub fn new(texture: crate::stereo::texture::Texture, seed: u32) -> Self {
            crate::pipeline::stereo_pair::sheet(texture, seed)
        }
    }
}

pub mod two_eyes {
    pub use crate::pipeline::stereo_scene::{StereoSceneOptions, render};
}
