//! Exports of surfaces from two eyes, and of their scenes.

use super::convert::{self, Reply, plane};
use super::image::stretched;
use super::mask::mask_and_note;
use super::record::Record;
use crate::cues::grid::Grid;
use crate::cues::{Alignment, Cue, CueSurface, EyesOptions, Relief};
use crate::pipeline::eyes::{Model, Pair};
use crate::pipeline::objects::{self, Finder};
use crate::pipeline::stereo_scene::render;
use crate::progress::Progress;
use crate::regions::{Labels, Picture};
use crate::{Error, Plane, Result};
use js_sys::Array;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

const NO_OBJECT: &str = "No object stands out from the background, so the whole picture is used.";

thread_local! {
    static MODEL: RefCell<Model> = RefCell::default();
    static FINDER: RefCell<Finder> = RefCell::default();
}

/// A pair as it was given, with what there is to say of it.
struct Input {
    images: [Plane; 2],
    labels: Labels,
    notes: Vec<String>,
}

impl Input {
    fn read(left: &JsValue, right: &JsValue, mask: &JsValue, progress: Progress) -> Result<Self> {
        Pair::check_images(&plane("left image", left)?, &plane("right image", right)?)?;
        let ((first, faint), (second, also_faint)) = (stretched(left)?, stretched(right)?);
        let (images, mut notes) = ([first, second], Vec::from_iter(faint.or(also_faint)));
        let grey = &images[0];
        let labels = if mask.as_string().is_some_and(|text| text == "auto") {
            let chroma = convert::chroma(left, grey)?;
            let picture = Picture { grey, chroma: chroma.as_ref() };
            let found = FINDER.with_borrow_mut(|finder| finder.find(picture, progress))?;
            notes.extend(found.is_none().then(|| NO_OBJECT.into()));
            found.unwrap_or_else(|| Labels::ones(grey.dim()))
        } else {
            let (mask, note) = mask_and_note(mask, left, grey, progress)?;
            notes.extend(note);
            objects::of_mask(mask.as_ref(), grey)?
        };
        Ok(Self { images, labels, notes })
    }

    fn pair(&self) -> Pair<'_> {
        Pair { left: &self.images[0], right: &self.images[1], labels: &self.labels }
    }
}

/// `lab.shapeFromStereo`.
#[wasm_bindgen(js_name = shapeFromStereo)]
pub fn shape_from_stereo(
    left: &JsValue,
    right: &JsValue,
    mask: &JsValue,
    cues: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    let (options, cues): (EyesOptions, _) = (convert::options(options)?, cue_list(cues)?);
    let progress = convert::progress(progress);
    let input = Input::read(left, right, mask, &progress)?;
    let found =
        MODEL.with_borrow_mut(|model| model.run(input.pair(), &cues, &options, &progress))?;
    let cues =
        found.cues.into_iter().fold(Record::new(), |all, own| all.with(own.cue.key(), cue(own)));
    relief(&found.relief)
        .plane("confidence", &found.confidence)
        .plane("mask", &found.mask)
        .labels("labels", &input.labels)
        .list("distances", found.distances)
        .with("cues", cues)
        .with("reversed", found.reversed)
        .with("orientationDisparity", plane_or_null(found.orientation_disparity_deg))
        .with("alignment", found.alignment.map_or(JsValue::NULL, alignment))
        .list("notes", [input.notes, found.notes].concat())
        .reply()
}

/// `lab.placeTuning`.
#[wasm_bindgen(js_name = placeTuning)]
pub fn place_tuning(
    left: &JsValue,
    right: &JsValue,
    mask: &JsValue,
    at: &JsValue,
    options: &JsValue,
    progress: &JsValue,
) -> Reply {
    // The eyes' options change no tuning, but one object may serve both calls.
    convert::options::<EyesOptions>(options)?;
    let (at, progress) = (convert::point("at", at)?, convert::progress(progress));
    let input = Input::read(left, right, mask, &progress)?;
    let found = MODEL.with_borrow_mut(|model| model.tuning(input.pair(), at, &progress))?;
    let (disparities, responses): (Vec<f32>, Vec<f32>) = found.curve.into_iter().unzip();
    Record::new()
        .floats("disparities", &disparities)
        .floats("responses", &responses)
        .with("estimate", found.estimate_deg.map_or(JsValue::NULL, JsValue::from))
        .reply()
}

/// `lab.stereoScene`.
#[wasm_bindgen(js_name = stereoScene)]
pub fn stereo_scene(options: &JsValue, progress: &JsValue) -> Reply {
    let options = convert::options(options)?;
    convert::progress(progress)("drawing", 0.0);
    let scene = render(&options)?;
    let grid = Grid::new(&scene.mask.mapv(|inside| inside as u32));
    let truth = |depth| relief(&Relief::of_pixels(depth, &scene.mask, &grid));
    truth(&scene.depth)
        .plane("left", &scene.left)
        .plane("right", &scene.right)
        .plane("mask", &scene.mask)
        .plane("occluded", &scene.occluded)
        .with("texture", truth(&scene.texture_depth))
        .reply()
}

fn cue_list(cues: &JsValue) -> Result<Vec<Cue>> {
    if cues.is_null_or_undefined() {
        return Ok(Cue::ALL.to_vec());
    }
    let named = |name: JsValue| {
        let name = name.as_string()?;
        Cue::ALL.iter().copied().find(|cue| cue.key() == name)
    };
    let list = cues.dyn_ref::<Array>().and_then(|list| list.iter().map(named).collect());
    let message = "cues must be a list of any of \"texture\", \"orientation\" and \"position\".";
    list.ok_or_else(|| Error::Option(message.into()))
}

fn relief(relief: &Relief) -> Record {
    Record::new().plane("depth", &relief.depth).with("slant", relief.slant_deg)
}

fn cue(cue: CueSurface) -> Record {
    let record = relief(&cue.relief).plane("weight", &cue.weight);
    record.with("meanWeight", cue.mean_weight).with("slantSd", cue.slant_sd_deg)
}

fn alignment(found: Alignment) -> JsValue {
    Record::new()
        .with("offset", found.offset_px)
        .with("turn", found.turn_deg)
        .with("right", plane_or_null(found.right))
        .with("shift", found.shift_px)
        .with("match", found.share)
        .with("matched", found.matched)
        .into()
}

fn plane_or_null(plane: Option<Plane>) -> JsValue {
    plane.map_or(JsValue::NULL, |plane| Record::of_plane(&plane).into())
}
