//! Lee 1995.
#![cfg(not(target_arch = "wasm32"))]

mod limits;
mod relaxation;

#[path = "../common/segment.rs"]
mod segment;

use cortexture::membranes::{Preset, SegmentOptions};
use segment::{crossed_stripes, pixels_above_zero, run};

fn preset(preset: Preset) -> SegmentOptions {
    SegmentOptions { preset, ..Default::default() }
}
