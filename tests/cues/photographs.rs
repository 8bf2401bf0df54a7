//! What two photographs add to a pair: an offset, a turn, a shift, and another exposure.

use super::*;
use cortexture::signal::filters::resample::sample;

/// The image moved `down` and `left`, and turned anticlockwise about its centre.
fn moved(image: &Plane, down: f32, left: f32, turn_deg: f32) -> Plane {
    let ((sin, cos), centre) = (turn_deg.to_radians().sin_cos(), (image.nrows() - 1) as f32 / 2.0);
    Plane::from_shape_fn(image.dim(), |(y, x)| {
        let (y, x) = (y as f32 - centre - down, x as f32 - centre + left);
        sample(image, centre + cos * y + sin * x, centre + cos * x - sin * y)
    })
}

#[test]
fn an_offset_and_a_turn_are_measured_and_undone() {
    for (texture, down, turn) in [
        (SceneTexture::Dots, 9.0, 0.0),
        (SceneTexture::Noise, -4.0, 3.0),
        (SceneTexture::Cells, 1.0, -1.0),
    ] {
        let scene = render(&options(SceneShape::Wavy, texture)).unwrap();
        let scene = StereoScene { right: moved(&scene.right, down, 0.0, turn), ..scene };
        let found = run(&scene, &[Cue::Orientation, Cue::Position]);
        assert!(says(&found, "brought into line"));
        let alignment = found.alignment.unwrap();
        assert!(
            (alignment.offset_px - down).abs() < 0.3 && (alignment.turn_deg - turn).abs() < 0.1
        );
        assert!(found.cues.iter().all(|cue| score(&scene, &cue.relief.depth).0 > 0.98));
        let corrected = StereoScene { right: alignment.right.unwrap(), ..scene };
        assert!(run(&corrected, &[Cue::Position]).alignment.unwrap().offset_px.abs() < 0.4);
    }
}

#[test]
fn a_shift_and_another_exposure_need_no_correction() {
    let scene = wavy();
    let right = moved(&scene.right, 0.0, 45.0, 0.0).mapv(|grey| 0.1 + 0.5 * grey.powf(1.5));
    let found = run(&StereoScene { right, ..scene.clone() }, Cue::ALL);
    assert!(found.notes.is_empty() && score(&scene, &found.relief.depth).0 > 0.99);
    let alignment = found.alignment.unwrap();
    assert!(alignment.right.is_none() && (alignment.shift_px - 45.0).abs() < 3.0);
}

#[test]
fn a_large_pair_is_corrected_in_its_own_pixels() {
    let mut options = options(SceneShape::Bump, SceneTexture::Noise);
    (options.scene.size, options.scene.element_size) = (730, 24.0);
    let scene = render(&options).unwrap();
    let scene = StereoScene { right: moved(&scene.right, 12.0, 0.0, 1.0), ..scene };
    let found = run(&scene, &[Cue::Orientation, Cue::Position]);
    assert!((found.alignment.unwrap().offset_px - 12.0).abs() < 0.6);
    for cue in found.cues {
        let (r, size) = score(&scene, &cue.relief.depth);
        assert!(r > 0.98 && (size - 1.0).abs() < 0.1, "{r}, {size}");
    }
}

#[test]
fn a_small_object_on_a_noisy_blank_matches() {
    let (scene, mut wall) = (wavy(), options(SceneShape::Wavy, SceneTexture::Dots));
    wall.scene.size = 100;
    let small = render(&wall).unwrap();
    let [left, right] = [(&small.left, 1), (&small.right, 2)].map(|(object, seed)| {
        let random = &mut cortexture::signal::random::seeded(seed, 0);
        let mut image =
            cortexture::signal::random::white_noise(scene.mask.dim(), random) * 0.01 + 0.5;
        image.slice_mut(ndarray::s![100..200, 100..200]).assign(object);
        image
    });
    let whole = StereoScene { left, right, mask: Plane::ones(scene.mask.dim()), ..scene };
    assert!(run(&whole, &[Cue::Position]).alignment.unwrap().matched);
}
