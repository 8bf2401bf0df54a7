//! The exports, called in a browser's worker as the lab calls them. Run by `npm test -- browser`.
#![cfg(all(target_arch = "wasm32", feature = "models"))]

use cortexture::signal::fourier::fft::{Fft2, Gains};
use cortexture::wasm::convert::{self, Reply, property};
use cortexture::wasm::record::Record;
use cortexture::wasm::{depth, gradient, membranes, stereo};
use cortexture::{Plane, signal};
use js_sys::{Array, Function, JSON};
use std::f32::consts::TAU;
use wasm_bindgen::JsValue;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

const NONE: JsValue = JsValue::UNDEFINED;

fn json(text: &str) -> JsValue {
    JSON::parse(text).unwrap()
}

fn plane_of(result: &JsValue, name: &str) -> Plane {
    convert::plane(name, &property(result, name)).unwrap()
}

/// Upright stripes on the left, and level ones on the right.
fn stripes() -> JsValue {
    let level =
        |(y, x): (usize, usize)| 0.5 + 0.4 * (if x < 64 { x } else { y } as f32 * 0.9).sin();
    Record::of_plane(&Plane::from_shape_fn((96, 128), level)).into()
}

fn refusal(reply: Reply) -> (String, String) {
    let error = reply.unwrap_err();
    let text = |name| property(&error, name).as_string().unwrap();
    (text("code"), text("message"))
}

#[wasm_bindgen_test]
fn the_simd_transform_finds_a_wave() {
    let (rows, cols) = (20, 24);
    let wave = |y: usize, x: usize| (TAU * (3.0 * y as f32 / 20.0 + 5.0 * x as f32 / 24.0)).cos();
    let mixed = Plane::from_shape_fn((rows, cols), |(y, x)| wave(y, x) + wave(2 * y, x));
    let one_bin =
        Gains::of_bins((rows, cols), &|v, u| (f32::from((v, u) == (3, 5)) / 240.0).into());
    let fft = Fft2::new((rows, cols));
    let [found, _] = fft.filtered(&fft.forward(&mixed, None), &one_bin, (rows, cols));
    assert!(found.indexed_iter().all(|((y, x), value)| (value - wave(y, x)).abs() < 1e-4));
}

#[wasm_bindgen_test]
fn a_plane_crosses_to_javascript_and_back() {
    let plane = signal::random::white_noise((3, 5), &mut signal::random::seeded(1, 0));
    let turned = Record::of_plane(&plane.t()).into();
    assert_eq!(convert::plane("image", &turned).unwrap(), plane.t());
}

#[wasm_bindgen_test]
fn a_hemisphere_comes_out_nearest_in_the_middle() {
    let scene = depth::scene(&json(r#"{ "shape": "hemisphere", "size": 192 }"#), &NONE).unwrap();
    let (image, mask) = (property(&scene, "image"), property(&scene, "mask"));
    let shape = depth::shape_from_texture(&image, &mask, &NONE, &NONE, &NONE, &NONE).unwrap();
    let depth = plane_of(&shape, "depth");
    assert!(depth[[96, 96]] < 0.25 * depth.fold(0.0, |farthest, &value| value.max(farthest)));
}

#[wasm_bindgen_test]
fn the_gradient_peaks_between_two_textures_and_reports_its_stages() {
    let stages = Array::new();
    let listener = Function::new_with_args("fraction, stage", "this.push(stage)").bind0(&stages);
    let result = gradient::texture_boundaries(&stripes(), &NONE, &listener).unwrap();
    assert_eq!(property(&result, "central"), JsValue::TRUE);
    assert!(stages.length() > 1);
}

#[wasm_bindgen_test]
fn the_membranes_part_two_textures() {
    let result = membranes::segment_texture(&stripes(), &NONE, &NONE).unwrap();
    let labels = convert::labels("labels", &property(&result, "labels")).unwrap();
    assert_eq!(labels[[20, 20]], labels[[70, 40]]);
    assert_ne!(labels[[48, 30]], labels[[48, 100]]);
}

#[wasm_bindgen_test]
fn opposite_slants_give_opposite_disparities() {
    let disparity = |slant: i32| {
        let view = json(&format!(r#"{{ "slant": {slant}, "tilt": 90, "spin": 90 }}"#));
        stereo::orientation_disparity(&view).unwrap().as_f64().unwrap()
    };
    assert!(disparity(60).abs() > 1.0 && (disparity(60) + disparity(-60)).abs() < 1e-9);
}

#[wasm_bindgen_test]
fn a_refusal_is_an_error_with_a_code() {
    let boundaries = |image, options| gradient::texture_boundaries(&image, &json(options), &NONE);
    let (code, message) = refusal(boundaries(stripes(), r#"{ "sigma": "wide" }"#));
    assert!(code == "option" && message.contains("sigma"));
    let (code, message) = refusal(boundaries(json(r#"{ "width": 40, "height": 40 }"#), "{}"));
    assert!(code == "input" && message.contains("Float32Array"));
}
