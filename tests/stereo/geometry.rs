use cortexture::signal::random::seeded;
use cortexture::stereo::disparities::{curves, distribution};
use cortexture::stereo::geometry::{EYES, PIXELS_PER_CM, Projection, Viewing, wrap_deg};
use cortexture::stereo::options::{DisparityCurveOptions, DisparitySurveyOptions};
use rand::RngExt;

/// Where a pinhole eye sees a point of the texture, by rotating it one axis at a time.
fn pinhole(viewing: &Viewing, slant_deg: f64, side: f64, [along, across]: [f64; 2]) -> [f64; 2] {
    let turn = |a: f64, b: f64, deg: f64| {
        let (sin, cos) = deg.to_radians().sin_cos();
        (a * cos - b * sin, a * sin + b * cos)
    };
    let (up_slope, level) = turn(along, across, viewing.spin_deg - viewing.tilt_deg);
    let (up_slope, z) = turn(up_slope, 0.0, -slant_deg);
    let (x, y) = turn(up_slope, level, viewing.tilt_deg);
    let eye_x = side * viewing.interpupillary_cm / 2.0 * PIXELS_PER_CM;
    let eye_z = viewing.distance_cm * PIXELS_PER_CM;
    let (x, z) = turn(x - eye_x, z - eye_z, eye_x.atan2(eye_z).to_degrees());
    [x, y].map(|value| value * eye_x.hypot(eye_z) / -z)
}

fn random_views() -> impl Iterator<Item = (Viewing, f64)> {
    let mut random = seeded(4, 0);
    (0..500).map(move |_| {
        let viewing = Viewing {
            tilt_deg: random.random_range(0.0..360.0),
            spin_deg: random.random_range(0.0..180.0),
            distance_cm: random.random_range(10.0..300.0),
            interpupillary_cm: random.random_range(0.0..10.0),
        };
        (viewing, random.random_range(-89.0..89.0))
    })
}

#[test]
fn vertical_lines_have_the_disparities_that_the_paper_quotes() {
    for (slant, quoted) in [(0.0, 0.0), (60.0, 12.8), (70.0, 20.2), (85.0, 73.1)] {
        let found = Viewing::PAPER.orientation_disparity_deg(slant);
        assert!((found - quoted).abs() < 0.05, "{found} at {slant}");
    }
}

#[test]
fn the_disparity_gradient_passes_one_at_82_6_degrees() {
    assert!((Viewing::PAPER.fusion_limit_deg() - 82.6).abs() < 0.05);
}

#[test]
fn a_step_of_the_slant_resolution_changes_the_disparity_by_the_acuity() {
    const ACUITY_DEG: f64 = 1e-4;
    for (viewing, slant) in random_views() {
        let resolution = viewing.slant_resolution_deg(slant);
        let [from, to] = [-0.5, 0.5]
            .map(|side| viewing.orientation_disparity_deg(slant + side * ACUITY_DEG * resolution));
        let change = wrap_deg(to - from).abs() / ACUITY_DEG;
        assert!(
            (change - 1.0).abs() < 0.01 || (resolution == 180.0 && change < 1.0),
            "{viewing:?}"
        );
    }
}

#[test]
fn eq_2_1_and_the_disparity_gradient_agree_with_pinhole_projection() {
    for (viewing, slant) in random_views() {
        let [left, right] = [-1.0, 1.0].map(|side| pinhole(&viewing, slant, side, [9.0, 0.0]));
        let expected = (left[1].atan2(left[0]) - right[1].atan2(right[0])).to_degrees();
        let found = viewing.orientation_disparity_deg(slant);
        assert!(found.abs() <= 90.0 && wrap_deg(found - expected).abs() < 1e-6, "{viewing:?}");

        let uphill = Viewing { spin_deg: viewing.tilt_deg, ..viewing };
        let [l, r] = [-1.0, 1.0].map(|side| pinhole(&uphill, slant, side, [1e-3, 0.0]));
        let gradient = 2.0 * (l[0] - r[0]).hypot(l[1] - r[1]) / (l[0] + r[0]).hypot(l[1] + r[1]);
        assert!((viewing.disparity_gradient(slant) - gradient).abs() < 1e-4 * (1.0 + gradient));
    }
}

#[test]
fn each_pixel_sees_the_point_that_projects_to_it() {
    for (viewing, slant) in random_views() {
        let slant = slant.clamp(-viewing.horizon_limit_deg(20), viewing.horizon_limit_deg(20));
        for (eye, side) in EYES.into_iter().zip([-1.0, 1.0]) {
            let point = Projection::new(&viewing, slant, eye).texture_point(9.5, -7.5).unwrap();
            let [x, y] = pinhole(&viewing, slant, side, point);
            assert!((x - 9.5).hypot(y + 7.5) < 1e-6, "{viewing:?} at {slant}");
        }
    }
}

#[test]
fn lines_along_the_hinge_have_no_disparity_and_oblique_ones_little() {
    let slants = (0..=85).map(f64::from).collect();
    let options = DisparityCurveOptions { slants, spins: vec![0.0, 45.0], ..Default::default() };
    let found = curves(&options).unwrap();
    assert!(found.iter().all(|curve| curve[0].abs() < 1e-9));
    let most = found.iter().map(|curve| curve[1]).fold(0.0, f64::max);
    assert!((most - 2.6).abs() < 0.1, "section 2 gives about 2.6°, not {most}");
}

#[test]
fn random_surfaces_give_disparities_of_a_few_degrees_that_shrink_with_distance() {
    let at = |distance_cm| {
        distribution(&DisparitySurveyOptions { distance_cm, samples: 20_000, ..Default::default() })
    };
    let (near, far) = (at(50.0).unwrap(), at(200.0).unwrap());
    assert!((2.5..4.5).contains(&near.mean_deg) && near.deviation_deg > near.mean_deg);
    crate::assert_near(far.mean_deg, near.mean_deg / 4.0, 0.05);
    assert!(far.share_under_one_deg > near.share_under_one_deg);
}
