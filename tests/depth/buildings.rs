//! Our read-out on what a town offers a camera: pillars, floors and walls that fill the frame.

use super::*;
use cortexture::pipeline::mask::figure_ground;
use cortexture::scores::overlap;
use cortexture::signal::filters::gaussian::{Border, blur};
use cortexture::signal::filters::resample::sample;
use cortexture::signal::random::{seeded, white_noise};

const SIDE: usize = 300;

/// `at(right, down)` from the middle of the picture, turned by quarter turns.
fn picture(turns: u32, at: impl Fn(f32, f32) -> f32) -> Plane {
    Plane::from_shape_fn((SIDE, SIDE), |(y, x)| {
        let place = (x as f32 - 149.5, y as f32 - 149.5);
        let (x, y) = (0..turns).fold(place, |(x, y), _| (y, -x));
        at(x, y)
    })
}

fn grain(sigma: f32) -> Plane {
    let noise = blur(&white_noise((700, 700), &mut seeded(11, 0)), sigma, Border::Mirror);
    noise.mapv(|value| 0.5 + 0.4 * (4.0 * sigma * value).tanh())
}

#[test]
fn a_pillar_that_runs_out_of_the_frame_is_round_from_both_sides() {
    let texture = grain(2.0);
    for (turns, radius) in [(0, 100.0), (0, 103.0), (1, 111.0)] {
        let angle = |x: f32| (x / radius).clamp(-1.0, 1.0).asin();
        let scene = Scene {
            image: picture(turns, |x, y| sample(&texture, 350.0 + y, 350.0 + radius * angle(x))),
            mask: picture(turns, |x, _| f32::from(x.abs() < radius)),
            depth: picture(turns, |x, _| -radius * angle(x).cos()),
        };
        let correlation = score(&scene, &run(&scene, &DepthOptions::default()).depth).1;
        assert!(correlation > 0.95, "radius {radius}: r {correlation}");
    }
}

#[test]
fn a_pillar_on_a_textured_ground_is_the_figure_though_it_reaches_the_frame() {
    let (coarse, fine) = (grain(3.0), grain(0.8));
    let grey =
        |x: f32, y: f32| sample(if x.abs() < 90.0 { &coarse } else { &fine }, 350.0 + y, 350.0 + x);
    let found = figure_ground(&picture(0, grey)).unwrap().mask;
    assert!(overlap(&found, &picture(0, |x, _| f32::from(x.abs() < 90.0))) > 0.9);
}

/// Boards that run toward a point `1 / nearness` pixels above the middle, through a normal lens.
fn boards(turns: u32, nearness: f32) -> Scene {
    let (texture, distance) = (grain(3.0), |y: f32| 1.0 / (1.0 + y * nearness));
    Scene {
        image: picture(turns, |x, y| sample(&texture, 0.0, 350.0 + x * distance(y))),
        mask: Plane::ones((SIDE, SIDE)),
        depth: picture(turns, |_, y| SIDE as f32 * distance(y)),
    }
}

#[test]
fn converging_lines_give_a_plane_that_recedes_toward_their_meeting_point() {
    for turns in 0..4 {
        let scene = boards(turns, 1.0 / 400.0);
        let (found, reading) = read(&scene);
        let depth = &scene.depth - scene.depth.fold(f32::MAX, |near, depth| depth.min(near));
        assert!(score(&scene, &found.depth).1 > 0.99 && reading.surface == SurfaceKind::Plane);
        assert!((0.85..1.15).contains(&(relief(&found.depth) / relief(&depth))));
        let off = found.tilt_deg[[150, 150]] - 90.0 * (turns + 1) as f32;
        assert!(((off + 90.0).rem_euclid(180.0) - 90.0).abs() < 3.0);
        assert!((found.slant_deg[[150, 150]] - 0.75_f32.atan().to_degrees()).abs() < 4.0);
    }
}

#[test]
fn parallel_lines_are_no_sign_of_perspective() {
    let (found, reading) = read(&boards(0, 0.0));
    assert!(relief(&found.depth) < 3.0 && reading.surface == SurfaceKind::Level);
}
