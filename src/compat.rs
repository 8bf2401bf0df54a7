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

impl crate::depth::Model {
    #[doc(hidden)]
    pub fn run_beside(
        &mut self,
        image: &crate::Plane,
        mask: Option<&crate::Plane>,
        options: &crate::depth::DepthOptions,
        flips: &[crate::depth::Point],
        progress: crate::progress::Progress,
        meanwhile: &mut dyn FnMut(),
    ) -> crate::Result<crate::depth::Estimate> {
        meanwhile();
        self.run(image, mask, options, flips, progress)
    }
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
