//! Exports of Malik & Perona's model and its stimuli.

use super::convert::{self, Reply};
use super::record::Record;
use crate::Plane;
use crate::circuit::NO_SIGNAL;
use crate::gradient::filters::{Filter, Group, Phase};
use crate::gradient::{
    BoundaryLesion, BoundarySettings, FirstStage, Neuron, Output, Profile, Stages,
};
use crate::input::Faint;
use crate::parameters::widened;
use crate::pipeline::boundaries::Model;
use crate::signal::memo::Memo;
use crate::stimuli::pairs;
use crate::studies::malik_perona::patches::{self, Patch};
use crate::studies::malik_perona::published::{PAIRS, PublishedPair};
use crate::studies::malik_perona::salience::{Column, Prediction, Scatter, Study, observed_ranks};
use js_sys::Array;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
    static STUDY: RefCell<Study> = RefCell::default();
    static CHANNELS: RefCell<Memo<(FirstStage, f32), Array>> = RefCell::default();
}

/// Describes each channel. Filters that differ only in orientation share a peak.
fn channels(stage: FirstStage, pixels_per_degree: f32) -> Array {
    let mut peaks: Vec<((&str, u32), f32)> = Vec::new();
    let mut peak = |filter: Filter| {
        let class = (filter.group.name(), filter.frequency);
        peaks.iter().find(|known| known.0 == class).map(|known| known.1).unwrap_or_else(|| {
            peaks.push((class, filter.peak(pixels_per_degree).frequency));
            peaks[peaks.len() - 1].1
        })
    };
    let describe = |Neuron { filter, output }| {
        let orientation =
            if let Group::Doog2(degrees) = filter.group { degrees.into() } else { JsValue::NULL };
        let symmetry = |phase| if phase == Phase::Even { "even" } else { "odd" };
        let (polarity, symmetry) = match output {
            Output::On(phase) => ("on", symmetry(phase)),
            Output::Off(phase) => ("off", symmetry(phase)),
            Output::FullWave(phase) => ("both", symmetry(phase)),
            Output::Energy => ("both", "both"),
        };
        Record::new()
            .with("filter", filter.group.name())
            .with("cyclesPerDegree", filter.frequency)
            .with("peakCyclesPerDegree", widened(peak(filter)))
            .with("orientationDeg", &orientation)
            .with("polarity", polarity)
            .with("symmetry", symmetry)
    };
    stage.neurons().into_iter().map(describe).map(JsValue::from).collect()
}

/// The default threshold finds our mosaics' borders until their span falls to about this.
const LEAST_SPAN: f32 = 0.5;

/// Copies an image. Results are in its grey levels, so a faint one loses only its specks.
fn clipped(value: &JsValue) -> crate::Result<(Plane, Option<Faint>)> {
    let mut image = convert::plane("image", value)?;
    let faint = Faint::of(&image, LEAST_SPAN).inspect(|faint| faint.clip(&mut image));
    Ok((image, faint))
}

/// The texture gradient, its ridges and its column profile.
#[wasm_bindgen(js_name = textureBoundaries)]
pub fn texture_boundaries(image: &JsValue, settings: &JsValue, progress: &JsValue) -> Reply {
    let BoundarySettings { mut options, stage } =
        convert::options_beside(settings, &["lesion", "stages"])?;
    let lesion: BoundaryLesion = convert::lesion(settings)?;
    let lesioned = lesion != BoundaryLesion::default();
    let in_stages = convert::flag("stages", &convert::property(settings, "stages"))?;
    let ((image, faint), progress) = (clipped(image)?, convert::progress(progress));
    let faint = faint.filter(|_| convert::property(settings, "threshold").is_undefined());
    options.threshold *= faint.map_or(1.0, Faint::contrast);
    let lowered =
        faint.map(|faint| faint.note("the threshold, unless it is set, is lowered to match"));
    let (stages, gradient) = MODEL.with_borrow_mut(|model| -> crate::Result<_> {
        model.set_first_stage(stage.first_stage);
        model.set_lesion(lesion)?;
        let stages = in_stages.then(|| model.stages(&image, &options, &progress)).transpose()?;
        Ok((stages, model.run(&image, &options, &progress)?))
    })?;
    let emptied = lesioned && gradient.magnitude.iter().all(|&slope| slope == 0.0);
    let note = if emptied { Some(NO_SIGNAL) } else { gradient.note(options.sigma) };
    let key = (stage.first_stage, options.pixels_per_degree);
    let channels =
        CHANNELS.with_borrow_mut(|known| known.get(key, || channels(key.0, key.1)).clone());
    let profile = Profile::new(&gradient.magnitude);
    stages
        .map_or_else(Record::new, |stages| Record::new().with("stages", stage_maps(&stages)))
        .plane("gradient", &gradient.magnitude)
        .plane("ridges", &gradient.ridges)
        .plane("boundaries", &gradient.boundaries(options.threshold))
        .with("threshold", widened(options.threshold))
        .labels("channel", &gradient.channel)
        .with("channels", channels)
        .floats("profile", &profile.columns)
        .with("salience", profile.salience)
        .with("central", profile.central)
        .list("notes", lowered.as_deref().into_iter().chain(note))
        .reply()
}

fn stage_maps(stages: &Stages) -> Record {
    Record::new()
        .plane_list("simple", &stages.simple)
        .plane_list("thresholds", &stages.thresholds)
        .plane_list("inhibited", &stages.inhibited)
        .plane_list("gradient", &stages.gradient)
        .plane_list("fields", &stages.fields)
}

/// One channel's receptive field and pooled response.
#[wasm_bindgen(js_name = textureChannel)]
pub fn texture_channel(
    image: &JsValue,
    index: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    let lesion = convert::lesion(options)?;
    let BoundarySettings { options, stage } = convert::options_beside(options, &["lesion"])?;
    let ((image, _), progress) = (clipped(image)?, convert::progress(progress));
    let index =
        index.as_f64().filter(|n| *n >= 0.0 && n.fract() == 0.0).map_or(usize::MAX, |n| n as usize);
    let view = MODEL.with_borrow_mut(|model| {
        model.set_first_stage(stage.first_stage);
        model.set_lesion(lesion)?;
        model.channel(&image, index, &options, &progress)
    })?;
    Record::new().plane("field", &view.field).plane("response", &view.response).reply()
}

/// Two textures of micropatterns side by side.
#[wasm_bindgen(js_name = texturePair)]
pub fn texture_pair(options: &JsValue, _progress: &JsValue) -> Reply {
    let options = convert::options(options)?;
    Record::new()
        .plane("image", &pairs::texture_pair(&options)?)
        .list("elements", pairs::portraits(&options)?.iter().map(|plane| Record::of_plane(plane)))
        .reply()
}

/// The pairs of Table 3, with the human data.
#[wasm_bindgen(js_name = publishedPairs)]
pub fn published_pairs() -> Array {
    PAIRS.iter().zip(observed_ranks()).map(published).map(JsValue::from).collect()
}

/// Tables 3 to 5.
#[wasm_bindgen(js_name = salienceTable)]
pub fn salience_table(
    stimulus: &JsValue,
    model: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    let stimulus = convert::options(stimulus)?;
    let BoundarySettings { options: model_options, stage } = convert::options(model)?;
    let (options, progress) = (convert::options(options)?, convert::progress(progress));
    let columns = STUDY.with_borrow_mut(|study| {
        study.set_first_stage(stage.first_stage);
        study.table(&stimulus, &model_options, &options, &progress)
    })?;
    let models =
        columns.iter().fold(Record::new(), |all, one| all.with(one.inhibition.key(), column(one)));
    Record::new()
        .with("pairs", published_pairs())
        .with("instances", options.instances)
        .with("models", models)
        .reply()
}

/// A patch of each element in a field of the other.
#[wasm_bindgen(js_name = figureAndGround)]
pub fn figure_and_ground(
    stimulus: &JsValue,
    model: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    let (stimulus, model_options) = (convert::options(stimulus)?, convert::options(model)?);
    let (options, progress) = (convert::options(options)?, convert::progress(progress));
    let found = patches::figure_and_ground(&stimulus, &model_options, &options, &progress)?;
    Record::new()
        .list("patches", found.iter().map(patch))
        .with("instances", options.instances)
        .reply()
}

fn patch(patch: &Patch) -> Record {
    Record::new()
        .plane("image", &patch.image)
        .plane("gradient", &patch.gradient)
        .list("span", [patch.span.start, patch.span.end])
        .with("border", patch.border)
        .with("ground", patch.ground)
        .with("prominence", patch.prominence)
        .with("deviation", patch.deviation)
}

fn or_null(number: Option<f32>) -> JsValue {
    number.map(widened).map_or(JsValue::NULL, JsValue::from)
}

fn published((pair, rank): (&PublishedPair, Option<f32>)) -> Record {
    let range =
        |ends: [f32; 2]| ends.iter().map(|&end| or_null(Some(end))).collect::<Array>().into();
    Record::new()
        .with("label", pair.label)
        .with("left", pair.elements[0].key())
        .with("right", pair.elements[1].key())
        .with("kroese", or_null(pair.kroese))
        .with("kroeseRank", or_null(rank))
        .with("gurnseyBrowse", pair.gurnsey_browse.map_or(JsValue::NULL, range))
}

fn column(column: &Column) -> Record {
    let prediction = |(pair, prediction): (&PublishedPair, &Prediction)| {
        scatter(&prediction.boundary)
            .with("control", scatter(&prediction.control))
            .with("rank", or_null(prediction.rank))
            .with("published", or_null(pair.predicted.get(column.inhibition as usize).copied()))
    };
    Record::new()
        .list("predictions", PAIRS.iter().zip(&column.predictions).map(prediction))
        .with("correlation", or_null(column.correlation))
        .with("gurnseyBrowseCorrelation", or_null(column.against_gurnsey_browse()))
        .with("publishedCorrelation", or_null(column.published_correlation))
}

fn scatter(scatter: &Scatter) -> Record {
    Record::new()
        .floats("values", &scatter.values)
        .with("mean", scatter.mean)
        .with("deviation", scatter.deviation)
        .with("found", scatter.found)
}
