//! What the cascade must do beyond the paper's claims, which are rows of `src/studies/`: tighter
//! floors, for each texture and on another seed.

use super::*;
use SceneShape::{Bump, Hemisphere, Incline, Terraces, Wavy};
use SceneTexture::{Contours, Dots, Elongated};
use cortexture::studies::gomez_neumann::measures::{beyond_incline, beyond_outline};
use ndarray::s;

fn depth(scene: &Scene) -> Plane {
    run(scene, &cascade()).depth
}

/// The same outline around a flat texture.
fn flattened(options: &SceneOptions) -> Scene {
    scene(SceneOptions { flat: true, ..options.clone() })
}

#[test]
fn the_hemisphere_needs_the_feedback_from_depth() {
    for texture in ISOTROPIC {
        let scene = scene(options(Hemisphere, texture));
        let sketch_alone = run(&scene, &DepthOptions { depth_feedback: 0.0, ..cascade() }).depth;
        let [without, with] = [sketch_alone, depth(&scene)].map(|depth| score(&scene, &depth).1);
        assert!(without < 0.5 && with > 0.96, "{texture:?}: {without}, {with}");
    }
}

#[test]
fn by_either_read_out_a_plane_inclines_in_a_wide_view_and_stays_nearly_flat_in_a_narrow_one() {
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
fn the_anisotropy_follows_slant_and_does_not_saturate() {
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
fn bodies_are_read_well_within_the_paper_s_errors() {
    let cases: [(_, &[_], _); 5] = [
        (Bump, &ISOTROPIC, 8.0),
        (Wavy, &ISOTROPIC, 11.0),
        (Terraces, &ISOTROPIC, 11.0),
        (Wavy, &[Elongated], 11.0),
        (Wavy, &[Contours], 8.0),
    ];
    for (shape, textures, most) in cases {
        let bodies = textures.iter().map(|&texture| scene(options(shape, texture)));
        let read: Vec<_> = bodies.map(|body| (depth(&body), body)).collect();
        let error = mean(read.iter().map(|(depth, body)| score(body, depth).0));
        let beyond = mean(read.iter().map(|(depth, body)| beyond_outline(body, depth)));
        assert!(error < most && beyond > 0.88, "{shape:?}, {textures:?}: E {error}, {beyond}");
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
fn a_direction_of_integration_inclines_a_surface_of_lines() {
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
