//! Exports Lee's model, the mosaics and their scores.

use super::convert::{self, Reply, labels};
use super::image::stretched;
use super::record::Record;
use crate::Error;
use crate::membranes::continuation::{STAGES, kappa};
use crate::membranes::profiles::{self, FIG_5_KAPPAS, Profile};
use crate::membranes::reconstruction::{receptive_fields, reconstruct};
use crate::membranes::wavelets::{CHANNELS, Wavelet};
use crate::membranes::{Continuation, Frame, Preset, SegmentSettings, Stages};
use crate::parameters::widened;
use crate::pipeline::segment::Model;
use crate::regions::Picture;
use crate::scores::{self, Tally};
use crate::stimuli::mosaic;
use crate::studies::lee::line_fields::{
    Detection, PredictionOptions, SPARED_PX, STEPS_DEG, Tuning,
};
use crate::studies::lee::string::{self, Hypothesis, ProfileOptions};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
}

/// `lab.segmentTexture`.
#[wasm_bindgen(js_name = segmentTexture)]
pub fn segment_texture(image: &JsValue, options: &JsValue, progress: &JsValue) -> Reply {
    let lesion = convert::lesion(options)?;
    let mut stages =
        convert::flag("stages", &convert::property(options, "stages"))?.then(Stages::default);
    let SegmentSettings { options, solver } =
        convert::options_beside(options, &["lesion", "stages"])?;
    let continuation = solver.continuation.unwrap_or(options.continuation());
    let progress = convert::progress(progress);
    let (grey, faint) = match options.preset {
        // Its α is in grey levels.
        Preset::Luminance => (convert::plane("image", image)?, None),
        _ => stretched(image)?,
    };
    let chroma = convert::chroma(image, &grey)?;
    let picture = Picture { grey: &grey, chroma: chroma.as_ref() };
    let found = MODEL.with_borrow_mut(|model| {
        model.set_continuation(Some(continuation));
        model.set_lesion(lesion)?;
        model.run_in_stages(picture, &options, stages.as_mut(), &progress)
    })?;
    let wavelet = |channel| {
        let Wavelet { period_px, orientation_deg, .. } =
            Wavelet::of_channel(channel, options.wavelength);
        Record::new().with("periodPx", period_px).with("orientationDeg", orientation_deg)
    };
    let frame = |Frame { kappa, energy, line, channels }| {
        let record = Record::new().with("kappa", kappa).with("energy", energy);
        record.plane("line", &line).planes("channels", &channels)
    };
    let priors = options.priors_under(continuation);
    let parameters = Record::new()
        .with("lambda", widened(priors.lambda))
        .with("alpha", widened(priors.alpha))
        .with("gammaScale", widened(priors.gamma_scale))
        .with("gammaOrientation", widened(priors.gamma_orientation));
    let channels = if options.preset == Preset::Luminance { 0 } else { CHANNELS };
    let stage_maps = |stages: Stages| {
        Record::new()
            .plane_list("simple", &stages.simple)
            .plane_list("statistics", &stages.statistics)
            .plane_list("surface", &stages.surface)
    };
    stages
        .map_or_else(Record::new, |stages| Record::new().with("stages", stage_maps(stages)))
        .plane("line", &found.line)
        .plane("ridges", &found.ridges)
        .plane("contours", &found.contours)
        .labels("labels", &found.labels)
        .with("regionCount", found.region_count)
        .labels("channel", &found.channel)
        .list("channels", (0..channels).map(wavelet))
        .with("parameters", parameters)
        .with("continuation", continuation.key())
        .list("frames", found.frames.into_iter().map(frame))
        .list("notes", faint.into_iter().chain(found.notes))
        .reply()
}

/// `lab.waveletReconstruction`.
#[wasm_bindgen(js_name = waveletReconstruction)]
pub fn wavelet_reconstruction(image: &JsValue, options: &JsValue) -> Reply {
    let rebuilt = reconstruct(&convert::plane("image", image)?, &convert::options(options)?)?;
    Record::new()
        .plane("image", &rebuilt.image)
        .with("correlation", rebuilt.correlation)
        .planes("wavelets", &receptive_fields())
        .reply()
}

/// `lab.membraneProfiles`.
#[wasm_bindgen(js_name = membraneProfiles)]
pub fn membrane_profiles(options: &JsValue) -> Reply {
    let options: ProfileOptions = convert::options(options)?;
    let inference = string::infer(&options)?;
    let [faithful, flat, best] = inference.hypotheses.map(|hypothesis| {
        let Hypothesis { f, tears, misfit, roughness, tearing } = hypothesis;
        let record = Record::new().floats("f", &f).list("tears", tears).with("misfit", misfit);
        record.with("roughness", roughness).with("tearing", tearing)
    });
    let profile = |Profile { x, found, predicted }| {
        Record::new().floats("x", &x).floats("found", &found).floats("predicted", &predicted)
    };
    let contraction = |kappa| profile(profiles::contraction(kappa)).with("kappa", widened(kappa));
    let strain: Vec<f32> = (0..=150).map(|step| step as f32 / 50.0).collect();
    let sigmoid = |stage: usize| {
        let cell = Continuation::Sigmoid.activation(kappa(stage), options.lambda)?;
        let line: Vec<f32> = strain.iter().map(|&strain| cell.line(strain)).collect();
        Some(Record::new().with("stage", stage + 1).floats("strain", &strain).floats("line", &line))
    };
    Record::new()
        .floats("data", &inference.data)
        .with("likelihoodAlone", faithful)
        .with("priorAlone", flat)
        .with("posterior", best)
        .list("contraction", FIG_5_KAPPAS.map(contraction))
        .with("spread", profile(profiles::spread(options.lambda, 1)))
        .list("sigmoid", (0..STAGES).step_by(3).filter_map(sigmoid))
        .reply()
}

/// `lab.membranePredictions`.
#[wasm_bindgen(js_name = membranePredictions)]
pub fn membrane_predictions(options: &JsValue, progress: &JsValue) -> Reply {
    let options: PredictionOptions = convert::options(options)?;
    let [regular, scattered, afar] =
        options.context(&convert::progress(progress))?.map(|detection: Detection| {
            let examples = detection.examples.iter();
            Record::new().floats("f", &detection.found).list(
                "examples",
                examples.map(|(image, contours)| {
                    Record::new().plane("image", image).plane("contours", contours)
                }),
            )
        });
    let tuning = |tuning: &Tuning| {
        Record::new().floats("responses", &tuning.0).with("widthDeg", tuning.width_deg())
    };
    let [grating, lines] = options.bandwidth()?.map(|[input, relaxed]| {
        Record::new().with("input", tuning(&input)).with("relaxed", tuning(&relaxed))
    });
    let context = Record::new().with("regular", regular).with("scattered", scattered);
    Record::new()
        .floats("stepsDeg", &STEPS_DEG)
        .with("sparedPx", SPARED_PX)
        .with("context", context.with("scatteredAfar", afar))
        .with("bandwidth", Record::new().with("grating", grating).with("scattered", lines))
        .reply()
}

/// `lab.mosaic`.
#[wasm_bindgen(js_name = mosaic)]
pub fn draw_mosaic(options: &JsValue) -> Reply {
    let mosaic::Mosaic { image, labels, textures } = mosaic::render(&convert::options(options)?)?;
    Record::new()
        .plane("image", &image)
        .labels("labels", &labels)
        .list("textures", textures)
        .reply()
}

fn rates(tally: Tally) -> Record {
    let record = Record::new().with("precision", tally.precision());
    record.with("recall", tally.recall()).with("f", tally.f())
}

/// `lab.compareBoundaries`.
#[wasm_bindgen(js_name = compareBoundaries)]
pub fn compare_boundaries(reference: &JsValue, found: &JsValue, options: &JsValue) -> Reply {
    let (reference, found) =
        (convert::plane("reference", reference)?, convert::plane("boundary map", found)?);
    let tally = scores::agreement(&found, &reference, &convert::options(options)?)?;
    rates(tally).with("found", tally.found).with("reference", tally.truth).reply()
}

/// `lab.scoreSegmentation`.
#[wasm_bindgen(js_name = scoreSegmentation)]
pub fn score_segmentation(
    truth: &JsValue,
    boundaries: &JsValue,
    found: &JsValue,
    options: &JsValue,
) -> Reply {
    let (truth, options) = (labels("truth", truth)?, convert::options(options)?);
    let mut score = Record::new();
    if let Some(boundaries) = convert::optional_plane("boundary map", boundaries)? {
        score = score.with("boundaries", rates(scores::boundaries(&boundaries, &truth, &options)?));
    } else if found.is_null_or_undefined() {
        let message = "There is nothing to score. Give { boundaries }, { labels } or both.";
        return Err(Error::Input(message.into()).into());
    }
    if !found.is_null_or_undefined() {
        let found = labels("label map", found)?;
        score = score
            .with("outlines", rates(scores::outlines(&found, &truth, &options)?))
            .with("adjustedRand", scores::adjusted_rand(&found, &truth)?);
    }
    score.reply()
}
