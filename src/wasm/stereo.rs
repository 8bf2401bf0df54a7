//! Exports Greenwald & Knill's model and its stimuli.

use super::convert::{self, Reply};
use super::record::Record;
use crate::pipeline::stereo::Model;
use crate::pipeline::stereo_pair::Renderer;
use crate::stereo::disparities;
use crate::stereo::fisher::{Information, deviation_deg};
use crate::stereo::options::{
    DisparityCurveOptions, DisparityOptions, FisherOptions, StereoPairOptions, TuningOptions,
};
use crate::stereo::population::{left_orientations_deg, preferences_deg};
use crate::stereo::span::SPAN_DEG;
use crate::stereo::subunits::FIELD_PX;
use crate::{Plane, Result};
use js_sys::Array;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
    static RENDERER: RefCell<Renderer> = RefCell::default();
}

/// Eq 2.1, wrapped.
#[wasm_bindgen(js_name = orientationDisparity)]
pub fn orientation_disparity(options: &JsValue) -> Reply {
    let options: DisparityOptions = convert::options(options)?;
    Ok(options.viewing().orientation_disparity_deg(options.slant).into())
}

/// What follows from a view of a surface, with no image.
#[wasm_bindgen(js_name = stereoGeometry)]
pub fn stereo_geometry(options: &JsValue) -> Reply {
    let options: DisparityOptions = convert::options(options)?;
    let (viewing, slant) = (options.viewing(), options.slant);
    let [left, right] = viewing.line_orientations_deg(slant);
    Record::new()
        .with("left", left)
        .with("right", right)
        .with("orientationDisparity", viewing.orientation_disparity_deg(slant))
        .with("vergence", viewing.vergence().to_degrees())
        .with("disparityGradient", viewing.disparity_gradient(slant))
        .with("fusionLimit", viewing.fusion_limit_deg())
        .with("slantLimit", viewing.horizon_limit_deg(FIELD_PX))
        .with("informationLimit", viewing.horizon_limit_deg(FIELD_PX) - SPAN_DEG / 2.0)
        .reply()
}

/// Figs 2 and 3.
#[wasm_bindgen(js_name = disparityCurves)]
pub fn disparity_curves(options: &JsValue) -> Reply {
    let options: DisparityCurveOptions = convert::options(options)?;
    let rows = |table: Vec<Vec<f64>>| {
        table.into_iter().map(|curve| curve.into_iter().map(JsValue::from).collect::<Array>())
    };
    Record::new()
        .list("disparity", rows(disparities::curves(&options)?))
        .list("resolution", rows(disparities::resolutions(&options)?))
        .list("slants", options.slants)
        .list("spins", options.spins)
        .reply()
}

/// Fig 5.
#[wasm_bindgen(js_name = disparitySurvey)]
pub fn disparity_survey(options: &JsValue) -> Reply {
    let found = disparities::distribution(&convert::options(options)?)?;
    Record::new()
        .floats("left", &found.left_deg)
        .floats("disparity", &found.disparity_deg)
        .with("mean", found.mean_deg)
        .with("deviation", found.deviation_deg)
        .with("shareUnderOneDegree", found.share_under_one_deg)
        .reply()
}

/// Both eyes' images of a textured plane.
#[wasm_bindgen(js_name = stereoPair)]
pub fn stereo_pair(options: &JsValue) -> Reply {
    let options: StereoPairOptions = convert::options(options)?;
    let [left, right] = RENDERER.with_borrow_mut(|renderer| renderer.render(&options))?;
    Record::new().plane("left", &left).plane("right", &right).reply()
}

fn pair(left: &JsValue, right: &JsValue) -> Result<[Plane; 2]> {
    Ok([convert::plane("left image", left)?, convert::plane("right image", right)?])
}

/// Eq 3.1 and 3.2 on any pair.
#[wasm_bindgen(js_name = populationResponse)]
pub fn population_response(left: &JsValue, right: &JsValue, options: &JsValue) -> Reply {
    let (pair, lesion) = (pair(left, right)?, convert::lesion(options)?);
    let options = convert::options_beside(options, &["lesion"])?;
    let (found, subunits) = MODEL.with_borrow_mut(|model| {
        model.set_lesion(lesion)?;
        model.respond_in_stages(pair.each_ref(), &options)
    })?;
    let bands = |[low, high]: &[Vec<f32>; 2]| Record::new().floats("low", low).floats("high", high);
    let [left, right] = found.centres.map(|(x, y)| Record::new().with("x", x).with("y", y));
    let binocular = bands(&found.binocular)
        .list("left", preferences_deg().map(|unit| unit.0))
        .list("right", preferences_deg().map(|unit| unit.1));
    Record::new()
        .with("binocular", binocular)
        .with("monocular", bands(&found.monocular).list("left", left_orientations_deg()))
        .with("fixation", Record::new().with("left", left).with("right", right))
        .with(
            "subunits",
            Record::new().with("left", bands(&subunits[0])).with("right", bands(&subunits[1])),
        )
        .with("fieldSize", FIELD_PX)
        .with("blank", found.blank.contains(&true))
        .reply()
}

/// One unit's receptive fields and tuning curves.
#[wasm_bindgen(js_name = unitTuning)]
pub fn unit_tuning(options: &JsValue) -> Reply {
    let options: TuningOptions = convert::options(options)?;
    let found = MODEL.with_borrow_mut(|model| model.tuning(&options))?;
    let [left, right] =
        found.fields.map(|[even, odd]| Record::new().plane("even", &even).plane("odd", &odd));
    Record::new()
        .with("fields", Record::new().with("left", left).with("right", right))
        .list("disparities", options.disparities)
        .list("byDisparity", found.by_disparity)
        .list("slants", options.slants)
        .list("bySlant", found.by_slant)
        .reply()
}

/// A slant from one pair.
#[wasm_bindgen(js_name = estimateSlant)]
pub fn estimate_slant(
    left: &JsValue,
    right: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    let (pair, lesion) = (pair(left, right)?, convert::lesion(options)?);
    let options = convert::options_beside(options, &["lesion"])?;
    let found = MODEL.with_borrow_mut(|model| {
        model.set_lesion(lesion)?;
        model.estimate(pair.each_ref(), &options, &convert::progress(progress))
    })?;
    Record::new()
        .with("slant", found.slant_deg)
        .with("deviation", found.deviation_deg)
        .list("interval", found.interval_deg)
        .list("slants", found.slants_deg)
        .list("density", found.density)
        .with("misfit", found.misfit)
        .with("declined", found.declined)
        .list("notes", (found.declined && found.misfit == 0.0).then_some(crate::circuit::NO_SIGNAL))
        .reply()
}

/// Eq 3.3 at each slant.
#[wasm_bindgen(js_name = fisherInformation)]
pub fn fisher_information(options: &JsValue, progress: &JsValue) -> Reply {
    let options: FisherOptions = convert::options(options)?;
    let found =
        MODEL.with_borrow_mut(|model| model.fisher(&options, &convert::progress(progress)))?;
    let columns = |of: fn(f64) -> f64| {
        Record::new()
            .list("binocular", found.iter().map(|at| of(at.binocular)))
            .list("monocular", found.iter().map(|at| of(at.monocular)))
            .list("disparity", found.iter().map(Information::disparity).map(of))
    };
    columns(|information| information)
        .with("deviation", columns(deviation_deg))
        .list("slants", options.slants)
        .reply()
}
