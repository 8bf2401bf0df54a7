//! What `npm run bench` times on its own: Malik & Perona's filtering stage, beside other libraries,
//! and the transforms of any call.

use super::convert::{self, Reply};
use super::record::Record;
use crate::Plane;
use crate::gradient::BoundaryOptions;
use crate::gradient::filters::Filter;
use crate::signal::fourier::half_wave::{HalfWaveBank, HalfWaves};
use crate::signal::workload;
use wasm_bindgen::prelude::*;

/// The 96 filters at the default viewing scale, planned for one size of transform.
#[wasm_bindgen]
pub struct FilterStage {
    kernels: Vec<Plane>,
    bank: HalfWaveBank,
    responses: HalfWaves,
}

#[wasm_bindgen]
impl FilterStage {
    /// Plans square transforms of `side`, which must leave room for the image's margins.
    #[wasm_bindgen(constructor)]
    pub fn new(side: usize) -> Self {
        let scale = BoundaryOptions::default().pixels_per_degree;
        let kernels: Vec<Plane> = Filter::all().map(|filter| filter.kernel(scale)).collect();
        let bank = HalfWaveBank::new((side, side), &kernels);
        Self { kernels, bank, responses: HalfWaves::default() }
    }

    /// The kernels, as planes.
    pub fn kernels(&self) -> Vec<JsValue> {
        self.kernels.iter().map(|kernel| Record::of_plane(kernel).into()).collect()
    }

    /// Filters an image whose grey levels span 255.
    pub fn run(&mut self, image: &JsValue) -> Reply {
        let image = convert::plane("image", image)?;
        self.bank.respond(&image, [0..image.nrows(), 0..image.ncols()], 0, &mut self.responses);
        Ok(JsValue::UNDEFINED)
    }

    /// One of the 192 half-wave responses to the last image, whose width is a multiple of 16.
    pub fn channel(&self, index: usize) -> Vec<u8> {
        self.responses.plane(index).to_vec()
    }
}

/// The transforms and the matrix products of a call.
#[wasm_bindgen]
pub struct Workload(workload::Workload);

#[wasm_bindgen]
impl Workload {
    /// Records what `call` has this module do.
    #[wasm_bindgen(constructor)]
    pub fn new(call: &js_sys::Function) -> Result<Self, JsValue> {
        let (outcome, recorded) = workload::Workload::of(|| call.call0(&JsValue::NULL));
        outcome.map(|_| Self(recorded))
    }

    /// Runs the transforms again, and nothing else.
    pub fn transforms(&self) {
        self.0.transforms();
    }

    /// Likewise the products.
    pub fn products(&self) {
        self.0.products();
    }
}
