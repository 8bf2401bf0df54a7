//! Our regions: in mosaics, in colour, as figure and ground, and under a click.
#![cfg(not(target_arch = "wasm32"))]

mod clicks;
mod colour;
mod figure;
mod mosaics;
#[path = "../common/segment.rs"]
mod segment;

use segment::{crossed_stripes, pixels_above_zero, run};
