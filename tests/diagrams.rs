//! Each model's top file runs its stages plainly. The pipeline, which caches them and shares them
//! among threads, must give the same bits, whatever it has been asked before.
#![cfg(not(target_arch = "wasm32"))]

use cortexture::cues::{self, Cue};
use cortexture::depth::{self, DepthOptions, DepthSettings, GateOptions, Readout};
use cortexture::gradient::{
    self, BoundaryOptions, BoundarySettings, FirstStage, Inhibition, StageOptions,
};
use cortexture::membranes::{self, Preset, SegmentOptions, SegmentSettings};
use cortexture::pipeline::stereo_scene::{self, StereoSceneOptions};
use cortexture::pipeline::{self, boundaries, eyes, objects, segment, shape, stereo_pair};
use cortexture::progress::SILENT;
use cortexture::stereo;
use cortexture::stereo::options::{FisherOptions, PopulationOptions, SlantOptions};
use cortexture::stimuli::scene::{self, SceneOptions};

fn small() -> SceneOptions {
    SceneOptions { size: 128, element_size: 7.0, ..Default::default() }
}

#[test]
fn gomez_and_neumann() {
    let (scene, mut model) = (scene::render(&small()).unwrap(), shape::Model::default());
    for (readout, slant_gate, cycles, grouping_length) in [
        (Readout::Cascade, true, 3, 1.0),
        (Readout::Cascade, false, 1, 2.0),
        (Readout::Refined, true, 1, 2.0),
    ] {
        let options = DepthOptions { readout, cycles, grouping_length, ..Default::default() };
        model.set_slant_gate(slant_gate);
        let cached = model.run(&scene.image, Some(&scene.mask), &options, &[], SILENT).unwrap();
        let settings = DepthSettings { options, gate: GateOptions { slant_gate } };
        let plain = depth::shape_from_texture(&scene.image, Some(&scene.mask), &settings).unwrap();
        assert!(plain == cached && plain.depth.sum() > 0.0, "{settings:?}");
    }
}

#[test]
fn malik_and_perona() {
    let (image, mut model) = (scene::render(&small()).unwrap().image, boundaries::Model::default());
    for (first_stage, inhibition) in
        [(FirstStage::HalfWave, Inhibition::A), (FirstStage::FullWave, Inhibition::B)]
    {
        let options = BoundaryOptions { inhibition, ..Default::default() };
        model.set_first_stage(first_stage);
        let cached = model.run(&image, &options, SILENT).unwrap();
        let settings = BoundarySettings { options, stage: StageOptions { first_stage } };
        let plain = gradient::texture_gradient(&image, &settings).unwrap();
        assert!(plain == cached && plain.magnitude.sum() > 0.0, "{settings:?}");
    }
}

#[test]
fn lee() {
    let (image, mut model) = (scene::render(&small()).unwrap().image, segment::Model::default());
    for (preset, luminance_edges) in
        [(Preset::Fitted, 0.0), (Preset::Mondrian, 1.0), (Preset::Luminance, 1.0)]
    {
        let options = SegmentOptions { preset, luminance_edges, ..Default::default() };
        let cached = model.run(&image, &options, SILENT).unwrap().line;
        let plain =
            membranes::line_process(&image, &SegmentSettings { options, ..Default::default() })
                .unwrap();
        assert!(plain == cached && plain.sum() > 0.0, "{preset:?}");
    }
}

#[test]
fn greenwald_and_knill() {
    let pair = stereo_pair::Renderer::default().render(&Default::default()).unwrap();
    let (pair, mut model) = (pair.each_ref(), pipeline::stereo::Model::default());
    let options = PopulationOptions { verge: true, ..Default::default() };
    let (plain, cached) = (
        stereo::population_response(pair, &options).unwrap(),
        model.respond(pair, &options).unwrap(),
    );
    assert_eq!((plain.binocular, plain.monocular), (cached.binocular, cached.monocular));

    let options = FisherOptions { slants: vec![60.0], average_signs: true, ..Default::default() };
    assert_eq!(
        stereo::fisher_information(&options).unwrap(),
        model.fisher(&options, SILENT).unwrap()
    );
}

#[test]
fn a_kept_decoder_is_not_built_again_and_serves_only_its_own_noise() {
    let pair = stereo_pair::Renderer::default().render(&Default::default()).unwrap();
    let mut model = pipeline::stereo::Model::default();
    let mut estimate = |fano| {
        let (options, built) =
            (SlantOptions { fano, ..Default::default() }, std::cell::Cell::new(false));
        let found = model.estimate(pair.each_ref(), &options, &|_, _| built.set(true)).unwrap();
        (found.density, built.get())
    };
    let [first, other, again] = [0.3, 1.0, 0.3].map(&mut estimate);
    assert_eq!([first.1, other.1, again.1], [true, true, false]);
    assert!(first.0 == again.0 && first.0 != other.0);
}

#[test]
fn two_eyes() {
    let options = StereoSceneOptions { scene: small(), ..Default::default() };
    let scene = stereo_scene::render(&options).unwrap();
    let labels = objects::of_mask(Some(&scene.mask), &scene.left).unwrap();
    let pair = eyes::Pair { left: &scene.left, right: &scene.right, labels: &labels };
    let disparities = [Cue::Orientation, Cue::Position];
    let cached = eyes::Model::default().run(pair, &disparities, &options.eyes, SILENT).unwrap();
    let plain = cues::shape_from_stereo([pair.left, pair.right], &labels, None, &options.eyes);
    assert!(plain.relief == cached.relief && plain.cues[1..] == cached.cues);
}
