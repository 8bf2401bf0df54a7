//! Pairs that show no depth, and input at the limits.

use super::*;
use cortexture::signal::random::{seeded, white_noise};

#[test]
fn where_disparity_says_nothing_a_note_says_why_and_texture_stands_alone() {
    let (scene, usual) = (wavy(), EyesOptions::default());
    let mut other = options(SceneShape::Wavy, SceneTexture::Dots);
    other.scene.seed += 1;
    let (unrelated, blank) = (render(&other).unwrap().right, Plane::from_elem((300, 300), 0.5));
    let one_eye = EyesOptions { interpupillary_cm: 0.0, ..usual.clone() };
    for (left, right, eyes, words) in [
        (&scene.left, &scene.left, &usual, "are the same"),
        (&scene.left, &unrelated, &usual, "do not match"),
        (&scene.left, &blank, &usual, "do not match"),
        (&blank, &blank, &usual, "no texture to match"),
        (&scene.left, &scene.right, &one_eye, "no separation"),
    ] {
        let found = try_run([left, right, &scene.mask], Cue::ALL, eyes).unwrap();
        assert!(says(&found, words), "{words}: {:?}", found.notes);
        assert!(found.cues[1..].iter().all(|cue| cue.mean_weight == 0.0));
        assert!(found.relief == found.cues[0].relief);
        let alone = try_run([left, right, &scene.mask], &Cue::ALL[1..], eyes).unwrap();
        assert_eq!((alone.relief.depth.sum(), alone.confidence.sum()), (0.0, 0.0));
    }
    assert_eq!(run(&scene, Cue::ALL).notes, [""; 0]);
}

#[test]
fn swapped_eyes_give_the_hollow_and_a_note_even_without_texture() {
    let scene = wavy();
    let swapped = StereoScene { left: scene.right.clone(), right: scene.left.clone(), ..scene };
    for cues in [Cue::ALL, &[Cue::Position]] {
        let found = run(&swapped, cues);
        assert!(says(&found, "swapped") && score(&swapped, &found.relief.depth).0 < -0.9);
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    let (grey, mut spoilt) = (Plane::ones((40, 50)), Plane::ones((40, 50)));
    spoilt[[3, 7]] = f32::NAN;
    let refusal = |right, cues| {
        try_run([&grey, right, &grey], cues, &Default::default()).unwrap_err().to_string()
    };
    assert!(refusal(&spoilt, Cue::ALL).contains("right image holds NaN"));
    let turned = Plane::ones((50, 40));
    assert!(refusal(&turned, Cue::ALL).contains("one size"));
    assert!(refusal(&grey, &[]).contains("at least one"));
}

#[test]
fn odd_sizes_and_masks_give_finite_maps() {
    let masks: [fn((usize, usize)) -> bool; 4] =
        [|_| true, |at| at == (31, 31), |(y, _)| y == 0, |(y, x)| (y + x) % 2 == 0];
    for shape in [(32, 32), (33, 35), (32, 501), (501, 32)] {
        let wide = white_noise((shape.0, shape.1 + 3), &mut seeded(1, 0)) * 0.1 + 0.5;
        let [left, right] =
            [0, 3].map(|by| Plane::from_shape_fn(shape, |(y, x)| wide[[y, x + by]]));
        for (index, inside) in masks.iter().enumerate() {
            let mask = Plane::from_shape_fn(shape, |at| f32::from(inside(at)));
            let found = try_run([&left, &right, &mask], Cue::ALL, &Default::default()).unwrap();
            let cues = found.cues.iter().flat_map(|cue| [&cue.relief.depth, &cue.weight]);
            let mut maps = cues.chain([&found.relief.depth, &found.confidence]);
            assert!(maps.all(|map| map.sum().is_finite()), "{shape:?}, mask {index}");
            assert!(index > 0 || (found.alignment.unwrap().shift_px - 3.0).abs() < 0.1);
        }
    }
}
