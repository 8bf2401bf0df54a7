//! What Gomez & Neumann 2016 say of their model, tested on the cascade read-out. Each claim has a
//! control, in which it must not hold.

use super::measures::*;
use super::*;
use SceneShape::{Bump, Folded, Hemisphere, Incline, Terraces, Wavy};
use SceneTexture::{Contours, Dots, Elongated, Noise};
use ndarray::s;

fn depth(scene: &Scene) -> Plane {
    run(scene, &cascade()).depth
}

/// The paper's letter alone.
fn ungated(scene: &Scene) -> Plane {
    let mut model = Model::default();
    model.set_slant_gate(false);
    model.run(&scene.image, Some(&scene.mask), &cascade(), &[], SILENT).unwrap().depth
}

/// The same outline around a flat texture.
fn flattened(options: &SceneOptions) -> Scene {
    scene(SceneOptions { flat: true, ..options.clone() })
}

#[test]
fn fig_9_feedback_shrinks_the_ridges_and_turns_a_crater_into_a_hill() {
    for texture in ISOTROPIC {
        let scene = scene(options(Hemisphere, texture));
        let measure = |options: DepthOptions| {
            let mut model = Model::default();
            let modules = model.modules(&scene.image, None, &options, SILENT).unwrap();
            let depth = model.run(&scene.image, None, &options, &[], SILENT).unwrap().depth;
            (score(&scene, &depth).1, ridge_over_plane(&scene, &modules))
        };
        let without = measure(DepthOptions { feedback: false, ..cascade() });
        let sketch_alone = measure(DepthOptions { depth_feedback: 0.0, ..cascade() });
        let with = measure(cascade());
        assert!(without.0 < -0.5 && sketch_alone.0 < 0.5, "{without:?}, {sketch_alone:?}");
        assert!(with.0 > 0.96, "{texture:?}: {with:?}");
        assert!(without.1 > 1.03 && with.1 < 1.0, "{texture:?}: {without:?}, {with:?}");
    }
}

#[test]
fn fig_10_perspective_tells_the_concave_bell_from_the_convex() {
    for texture in ISOTROPIC {
        let [convex, concave] = [SceneShape::ConvexSheet, SceneShape::ConcaveSheet].map(|shape| {
            let sheet = scene(options(shape, texture));
            let depth = depth(&sheet);
            let correlation = score(&sheet, &depth).1;
            assert!(correlation > 0.88, "{shape:?}, {texture:?}: r {correlation}");
            relief(&depth)
        });
        assert!(concave < convex, "{texture:?}: {concave} is no shallower than {convex}");
    }
    // From far away a valley squeezes the texture as a ridge does, and is taken for one.
    let far = scene(SceneOptions { field_of_view: 0.0, ..options(SceneShape::ConcaveSheet, Dots) });
    assert!(score(&far, &depth(&far)).1 < -0.8);
}

#[test]
fn fig_11_a_plane_inclines_in_a_wide_view_and_stays_nearly_flat_in_a_narrow_one() {
    for (texture, (readout, least, most)) in ISOTROPIC
        .into_iter()
        .flat_map(|t| [(t, (cascade(), 0.95, 0.15)), (t, (Default::default(), 0.85, 0.5))])
    {
        let rise = |field_of_view| {
            let plane =
                scene(SceneOptions { field_of_view, ..options(SceneShape::Plane, texture) });
            let depth = run(&plane, &readout).depth;
            let band = |top: usize| depth.slice(s![top..top + 50, ..]).mean().unwrap();
            (band(0) - band(250), relief(&depth), score(&plane, &depth).1)
        };
        let (wide, narrow) = (rise(50.0), rise(5.0));
        assert!(wide.2 > least, "{texture:?}: {wide:?}");
        assert!(narrow.0.abs() < 0.25 * wide.0, "{texture:?}: {narrow:?} against {wide:?}");
        assert!(narrow.1 < most * wide.1, "{texture:?}: {narrow:?} against {wide:?}");
    }
}

#[test]
fn fig_12_the_sketch_draws_the_outline_and_the_self_occlusion_and_little_else() {
    for texture in [Dots, Noise] {
        let options = options(Folded, texture);
        let body = scene(options.clone());
        let (drawn, ink) = sketched(&body, &run(&body, &cascade()).sketch);
        let control = sketched(&body, &run(&flattened(&options), &cascade()).sketch).0;
        assert!(drawn > 0.75 && ink > 0.85, "{texture:?}: {drawn} drawn, {ink} of the ink");
        assert!(control < 0.25, "{texture:?}: {control} drawn on a flat texture");
    }
}

#[test]
fn fig_12_the_sketch_draws_the_rim_of_the_hemisphere() {
    let scene = scene(options(Hemisphere, Dots));
    let (sketch, ground) = (run(&scene, &cascade()).sketch, relief(&scene.depth));
    let within = |low: f32, high: f32| {
        let heights = scene.depth.iter().map(|depth| 1.0 - depth / ground);
        mean(sketch.iter().zip(heights).filter(|(_, z)| (low..high).contains(z)).map(|(v, _)| *v))
    };
    assert!(within(0.1, 0.4) > 10.0 * within(0.0, 1e-3).max(within(0.8, 1.0)));
}

#[test]
fn fig_13_the_histogram_gives_slant_and_tilt() {
    for texture in ISOTROPIC {
        let options = options(Bump, texture);
        let body = scene(options.clone());
        let [slant, tilt] = attitude_errors(&body, &run(&body, &cascade()));
        let control = attitude_errors(&body, &run(&flattened(&options), &cascade()));
        assert!(slant < 9.0 && tilt < 11.0, "{texture:?}: {slant}° and {tilt}°");
        assert!(control[0] > 20.0 && control[1] > 25.0, "{texture:?}: {control:?}");
    }
}

#[test]
fn fig_13_the_anisotropy_follows_slant_and_does_not_saturate() {
    for texture in ISOTROPIC {
        let found = [0.0, 30.0, 45.0, 60.0].map(|slant| {
            let plane = options(SceneShape::Plane, texture);
            let plane = scene(SceneOptions { slant, field_of_view: 0.0, ..plane });
            run(&plane, &cascade()).anisotropy.mean().unwrap()
        });
        assert!(found.is_sorted_by(|a, b| a + 0.03 < *b), "{texture:?}: {found:?}");
        assert!(found[0] < 0.4 && found[3] < 0.85, "{texture:?}: {found:?}");
    }
}

#[test]
fn fig_14_the_folded_body_s_head_lies_before_its_tail() {
    let options = options(Folded, Noise);
    let body = scene(options.clone());
    let [found, control] =
        [&body, &flattened(&options)].map(|seen| beyond_outline(&body, &depth(seen)));
    assert!(found > 0.75 && control < 0.5, "{found} against {control}");
}

#[test]
fn figs_16_to_20_bodies_are_read_from_their_texture_and_only_through_the_gate() {
    let cases: [(_, &[_], _); 5] = [
        (Bump, &ISOTROPIC, 8.0),
        (Wavy, &ISOTROPIC, 11.0),
        (Terraces, &ISOTROPIC, 11.0),
        (Wavy, &[Elongated], 11.0),
        (Wavy, &[Contours], 8.0),
    ];
    for (shape, textures, most) in cases {
        let bodies: Vec<_> =
            textures.iter().map(|&texture| scene(options(shape, texture))).collect();
        let measure = |read: &dyn Fn(&Scene) -> Plane| {
            let depths: Vec<_> = bodies.iter().map(|body| (body, read(body))).collect();
            let error = mean(depths.iter().map(|(body, depth)| score(body, depth).0));
            (error, mean(depths.iter().map(|(body, depth)| beyond_outline(body, depth))))
        };
        let (found, letter) = (measure(&depth), measure(&ungated));
        let outline = measure(&|body| dome(&body.mask)).0;
        let case = format!("{shape:?}, {textures:?}: {found:?}, {letter:?}, {outline}");
        assert!(found.0 < most && found.0 < 0.5 * outline && found.1 > 0.88, "{case}");
        assert!(letter.0 > 2.0 * most && letter.1 < 0.6, "{case}");
    }
}

#[test]
fn fig_17_three_hills_are_found_as_three() {
    for texture in [Dots, Noise, Contours] {
        let body = scene(options(Wavy, texture));
        assert_eq!(summits_found(&body, &depth(&body)), (3, 3), "{texture:?}");
        assert!(summits_found(&body, &dome(&body.mask)).0 <= 1);
    }
}

#[test]
fn a_flat_texture_has_far_less_relief_than_the_terraces_under_the_same_mask() {
    for texture in ISOTROPIC.into_iter().chain([Elongated, Contours]) {
        let options = options(Terraces, texture);
        let flat = run(&flattened(&options), &cascade());
        let ratio = relief(&depth(&scene(options))) / relief(&flat.depth);
        assert!(ratio > 10.0, "{texture:?}: {ratio}");
        assert!(flat.notes.iter().any(|note| note.contains("chance")));
    }
}

#[test]
fn fig_20_contour_lines_round_a_cylinder() {
    let cylinder = scene(options(SceneShape::Cylinder, Contours));
    let [found, outline] =
        [depth(&cylinder), dome(&cylinder.mask)].map(|depth| score(&cylinder, &depth).1);
    assert!(found > 0.88 && found > outline + 0.1, "{found} against {outline}");
}

#[test]
fn figs_21_and_22_a_direction_of_integration_inclines_a_surface_of_lines() {
    for shape in [Incline, SceneShape::Corrugation] {
        let options = SceneOptions { slant: 45.0, ..options(shape, Contours) };
        let (surface, wall) = (scene(options.clone()), flattened(&options));
        let read = |scene, direction| run(scene, &DepthOptions { direction, ..cascade() }).depth;
        let [up, down, free] = [Some(90.0), Some(270.0), None].map(|way| read(&surface, way));
        let correlations = [&up, &down, &free].map(|depth| score(&surface, depth).1);
        assert!(correlations[0] > 0.93 && correlations[1] < -0.9, "{shape:?}: {correlations:?}");
        assert!(correlations[2].abs() < 0.6, "{shape:?}: {correlations:?}");
        assert!(beyond_incline(&surface, &up) > 0.8, "{shape:?}");
        assert!(relief(&read(&wall, Some(90.0))) < 0.05 * relief(&up), "{shape:?}");
    }
}

#[test]
fn shading_and_other_sizes_leave_the_shape() {
    for options in [
        SceneOptions { shading: 0.8, ..options(Wavy, Dots) },
        SceneOptions { size: 170, element_size: 7.0, ..options(Wavy, Dots) },
        SceneOptions { size: 750, element_size: 28.0, ..options(Wavy, Dots) },
    ] {
        let body = scene(options.clone());
        let depth = depth(&body);
        let (error, beyond) = (score(&body, &depth).0, beyond_outline(&body, &depth));
        assert!(error < 13.0 && beyond > 0.88, "{options:?}: E {error}, {beyond}");
    }
}

#[test]
fn every_module_has_labelled_channels_and_every_band_responds() {
    let scene = scene(options(Bump, Dots));
    let modules =
        Model::default().modules(&scene.image, Some(&scene.mask), &cascade(), SILENT).unwrap();
    assert_eq!(modules.len(), 4);
    for module in &modules {
        let count = module.rows.len() * module.columns.len();
        assert_eq!((module.channels.len(), module.fields.len()), (count, count));
        assert!(module.channels.iter().flatten().all(|&activity| activity >= 0.0));
        assert!(module.channels.iter().all(|plane| relief(plane) > 0.0), "{}", module.title);
    }
    let areas: Vec<f32> = modules[1].fields.iter().step_by(8).map(|field| field.sum()).collect();
    assert!(areas.is_sorted() && areas[4] > 1.8 * areas[0], "bipoles must grow: {areas:?}");
}
