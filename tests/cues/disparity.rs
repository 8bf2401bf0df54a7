//! The two cues of disparity, each by itself.

use super::*;
use cortexture::cues::grid::Grid;
use cortexture::cues::orientation;
use cortexture::stimuli::scene::two_eyes::Bulge;

const BOTH: &[Cue] = &[Cue::Orientation, Cue::Position];

#[test]
fn each_gives_bumps_and_dents_at_their_true_size() {
    for (shape, texture, relief) in [
        (SceneShape::Bump, SceneTexture::Noise, Bulge::Dent),
        (SceneShape::Wavy, SceneTexture::Brick, Bulge::Bump),
        (SceneShape::Terraces, SceneTexture::Cells, Bulge::Dent),
        (SceneShape::Corrugation, SceneTexture::Cloth, Bulge::Bump),
    ] {
        let mut options = options(shape, texture);
        options.disparity.relief = relief;
        let scene = render(&options).unwrap();
        for cue in run(&scene, BOTH).cues {
            let (r, size) = score(&scene, &cue.relief.depth);
            assert!(r > 0.99 && (size - 1.0).abs() < 0.1, "{shape:?}, {:?}: {r}, {size}", cue.cue);
        }
    }
}

#[test]
fn the_same_picture_without_relief_in_its_disparity_is_flat() {
    let mut options = options(SceneShape::Wavy, SceneTexture::Dots);
    options.disparity.disparity_gain = 0.0;
    let found = run(&render(&options).unwrap(), Cue::ALL);
    for cue in &found.cues[1..] {
        assert!(score(&wavy(), &cue.relief.depth).1.abs() < 0.02, "{:?}", cue.cue);
    }
    assert!(!found.reversed && found.notes.is_empty(), "{:?}", found.notes);
}

#[test]
fn scrambling_ruins_position_disparity_and_spares_orientation_disparity() {
    let mut options = options(SceneShape::Wavy, SceneTexture::Dots);
    options.disparity.scramble = 10.0;
    let scene = render(&options).unwrap();
    let found = run(&scene, BOTH);
    let [orientation, position] = [0, 1].map(|cue| score(&scene, &found.cues[cue].relief.depth).0);
    assert!(orientation > 0.97 && position < 0.75, "{orientation}, {position}");
}

/// If the shifts reached the depth, their ramp would be read as a slope, and the shear would not.
#[test]
fn a_ramp_in_vergence_is_no_slope_and_a_shear_of_the_image_is() {
    let left = wavy().left.slice(ndarray::s![118..182, 118..182]).to_owned();
    let grid = Grid::new(&ndarray::Array2::ones(left.dim()));
    let shear = |right: &Plane, vergence: &Plane| {
        grid.mean(&orientation::gradients(&left, right, &grid.mask, vergence).components[1])
    };
    let ramp = Plane::from_shape_fn(grid.shape(), |(row, _)| 0.03 * 4.0 * (row as f32 - 7.5));
    let sheared = Plane::from_shape_fn(left.dim(), |(y, x)| {
        cortexture::signal::filters::lanczos::sample(
            &left,
            y as f32,
            x as f32 + 0.03 * (y as f32 - 31.5),
        )
    });
    let (false_slope, slope) = (shear(&left, &ramp), shear(&sheared, &(&ramp * 0.0)));
    assert!(false_slope.abs() < 0.004 && (slope - 0.03).abs() < 0.004, "{false_slope}, {slope}");
}
