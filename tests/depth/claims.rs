//! What Gomez & Neumann 2016 say of their model, tested on the cascade read-out.

use super::*;
use SceneShape::{Bump, Corrugation, Hemisphere, Terraces, Wavy};
use SceneTexture::{Contours, Dots, Noise};
use ndarray::s;

#[test]
fn feedback_improves_the_hemisphere() {
    let error = |feedback| {
        mean(ISOTROPIC.map(|texture| {
            let scene = scene(options(Hemisphere, texture));
            score(&scene, &run(&scene, &DepthOptions { feedback, ..cascade() }).depth).0
        }))
    };
    let (with, without) = (error(true), error(false));
    assert!(with < 0.97 * without, "E is {with} with feedback and {without} without");
}

#[test]
fn a_plane_inclines_in_a_wide_view_and_stays_nearly_flat_in_a_narrow_one() {
    for (texture, readout) in
        ISOTROPIC.into_iter().flat_map(|t| [(t, cascade()), (t, Default::default())])
    {
        let rise = |field_of_view| {
            let plane =
                scene(SceneOptions { field_of_view, ..options(SceneShape::Plane, texture) });
            let depth = run(&plane, &readout).depth;
            let band = |top: usize| depth.slice(s![top..top + 50, ..]).mean().unwrap();
            (band(0) - band(250), relief(&depth), score(&plane, &depth).1)
        };
        let (wide, narrow) = (rise(50.0), rise(5.0));
        assert!(wide.2 > 0.85, "{texture:?}: {wide:?}");
        assert!(narrow.0.abs() < 0.25 * wide.0, "{texture:?}: {narrow:?} against {wide:?}");
        assert!(narrow.1 < 0.6 * wide.1, "{texture:?}: {narrow:?} against {wide:?}");
    }
}

#[test]
fn a_flat_texture_has_far_less_relief_than_a_curved_one_under_the_same_mask() {
    let ratios = ISOTROPIC.map(|texture| {
        let of = |flat| {
            relief(&run(&scene(SceneOptions { flat, ..options(Bump, texture) }), &cascade()).depth)
        };
        of(false) / of(true)
    });
    assert!(mean(ratios) > 2.0 && ratios.iter().all(|&ratio| ratio > 1.5), "{ratios:?}");
}

#[test]
fn bodies_come_out_convex_whatever_their_texture() {
    for (shape, texture) in [Bump, Wavy, Terraces].into_iter().zip(ISOTROPIC) {
        let scene = scene(options(shape, texture));
        let (error, correlation) = score(&scene, &run(&scene, &cascade()).depth);
        assert!(error < 27.0 && correlation > 0.8, "{shape:?}: E {error}, r {correlation}");
    }
}

#[test]
fn the_resultant_gives_the_tilt_and_grows_with_slant() {
    let measures = |slant| {
        let plane = SceneOptions { slant, field_of_view: 0.0, ..options(SceneShape::Plane, Noise) };
        let found = run(&scene(plane), &cascade());
        let off = found.tilt_deg.mapv(|tilt| (tilt - 90.0).abs());
        [found.slant_deg, found.anisotropy, off].map(|map| map.mean().unwrap())
    };
    let ([slant, anisotropy, _], [steep_slant, steep_anisotropy, off]) =
        (measures(0.0), measures(60.0));
    assert!(
        steep_slant > 1.5 * slant && steep_anisotropy > anisotropy,
        "{slant}° and {steep_slant}°"
    );
    assert!(off < 10.0, "the tilt is {off}° from the vertical");
}

#[test]
fn the_sketch_draws_the_rim_of_the_hemisphere() {
    let scene = scene(options(Hemisphere, Dots));
    let (sketch, ground) = (run(&scene, &cascade()).sketch, relief(&scene.depth));
    let within = |low: f32, high: f32| {
        let heights = scene.depth.iter().map(|depth| 1.0 - depth / ground);
        mean(sketch.iter().zip(heights).filter(|(_, z)| (low..high).contains(z)).map(|(v, _)| *v))
    };
    assert!(within(0.1, 0.4) > 3.0 * within(0.0, 1e-3).max(within(0.8, 1.0)));
}

#[test]
fn a_direction_of_integration_inclines_a_surface_of_contour_lines() {
    let scene = scene(options(Corrugation, Contours));
    let correlation =
        |direction| score(&scene, &run(&scene, &DepthOptions { direction, ..cascade() }).depth).1;
    assert!(correlation(Some(90.0)) > 0.7, "{}", correlation(Some(90.0)));
    assert!(correlation(Some(270.0)) < -0.7 && correlation(None).abs() < 0.5);
}

#[test]
fn every_module_has_labelled_channels_and_every_filter_responds() {
    let scene = scene(options(Bump, Dots));
    let modules =
        Model::default().modules(&scene.image, Some(&scene.mask), &cascade(), SILENT).unwrap();
    assert_eq!(modules.len(), 4);
    for module in &modules {
        let count = module.rows.len() * module.columns.len();
        assert_eq!((module.channels.len(), module.fields.len()), (count, count));
        assert!(module.channels.iter().flatten().all(|&activity| activity >= 0.0));
        assert!(relief(&module.summed) > 0.0, "{}", module.title);
    }
    assert!(modules[0].channels.iter().all(|plane| relief(plane) > 0.0));
}
