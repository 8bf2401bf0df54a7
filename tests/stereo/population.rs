use crate::{assert_near, spread};
use cortexture::Plane;
use cortexture::pipeline::stereo::Model;
use cortexture::pipeline::stereo_pair::Renderer;
use cortexture::signal::random::{seeded, white_noise};
use cortexture::stereo::geometry::Eye;
use cortexture::stereo::options::{
    FrequencyBand, PopulationOptions, StereoPairOptions, TuningOptions,
};
use cortexture::stereo::population::{Population, left_orientations_deg, preferences_deg};
use cortexture::stereo::response::Response;
use cortexture::stereo::subunits::{Phase, SUBUNITS, index};
use cortexture::stereo::texture::Texture;
use ndarray::s;

fn quiet() -> PopulationOptions {
    PopulationOptions { fano: 0.0, ..Default::default() }
}

fn pair(texture: Texture, slant: f64) -> [Plane; 2] {
    Renderer::default().render(&StereoPairOptions { texture, slant, ..Default::default() }).unwrap()
}

fn respond(pair: &[Plane; 2], options: &PopulationOptions) -> Response {
    Model::default().respond(pair.each_ref(), options).unwrap()
}

fn peak(values: &[f32]) -> usize {
    (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap()
}

fn worst_difference(a: &Response, b: &Response) -> f32 {
    let pairs = a.binocular.iter().flatten().zip(b.binocular.iter().flatten());
    pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

#[test]
fn there_are_916_binocular_and_36_monocular_units() {
    let response = respond(&pair(Texture::Broadband, 0.0), &quiet());
    assert_eq!((response.binocular.concat().len(), response.monocular.concat().len()), (916, 36));
}

#[test]
fn energies_follow_eq_3_1_and_3_2_to_the_letter() {
    let subunits = white_noise((SUBUNITS, 1), &mut seeded(1, 0));
    let at =
        |eye, deg| [Phase::Even, Phase::Odd].map(|p| f64::from(subunits[[index(eye, p, deg), 0]]));
    let power = |[even, odd]: [f64; 2]| even * even + odd * odd;
    let left_pool = spread(left_orientations_deg().map(|deg| power(at(Eye::Left, deg)))).0;
    let right_pool = spread((0..180).step_by(5).map(|deg| power(at(Eye::Right, deg)))).0;
    for ((left, right), found) in preferences_deg().zip(Population::binocular().energies(&subunits))
    {
        let (l, r) = (at(Eye::Left, left), at(Eye::Right, right));
        assert_near(
            found.into(),
            power([l[0] + r[0], l[1] + r[1]]) / (left_pool + right_pool),
            1e-4,
        );
    }
    for (left, found) in left_orientations_deg().zip(Population::monocular().energies(&subunits)) {
        assert_near(found.into(), power(at(Eye::Left, left)) / left_pool, 1e-4);
    }
}

#[test]
fn a_slanted_grating_excites_the_unit_that_prefers_what_each_eye_sees() {
    // At a slant of 70°, vertical lines lie at 100.1° in the left eye and 79.9° in the right.
    for (slant, preferred) in [(0.0, (90, 90)), (70.0, (100, 80)), (-70.0, (80, 100))] {
        let response = respond(&pair(Texture::Grating, slant), &quiet());
        assert_eq!(preferences_deg().nth(peak(&response.binocular[0])), Some(preferred));
    }
}

#[test]
fn responses_ignore_contrast_and_brightness() {
    let plain = pair(Texture::Broadband, 50.0);
    let faded = plain.each_ref().map(|image| image * 0.2 + 0.7);
    assert!(worst_difference(&respond(&plain, &quiet()), &respond(&faded, &quiet())) < 1e-2);
}

#[test]
fn noise_has_a_variance_of_fano_times_the_response() {
    let images = pair(Texture::Broadband, 50.0);
    let clean = respond(&images, &quiet()).binocular.concat();
    let (mean, deviation) = spread((0..10).flat_map(|seed| {
        let noisy = respond(&images, &PopulationOptions { seed, ..Default::default() });
        noisy.binocular.concat().into_iter().zip(&clean).map(|(n, c)| f64::from((n - c) / c.sqrt()))
    }));
    assert!(mean.abs() < 0.02);
    assert_near(deviation.powi(2), 0.3, 0.05);
}

#[test]
fn vergence_finds_a_shifted_right_image() {
    let [left, right] = pair(Texture::Broadband, 40.0);
    let shifted = [left.slice(s![.., 7..]).to_owned(), right.slice(s![.., ..-7]).to_owned()];
    let options = PopulationOptions { x: Some(57.0), verge: true, ..quiet() };
    let [(left_x, _), (right_x, _)] = respond(&shifted, &options).centres;
    assert!(left_x == 57.0 && (right_x - 64.0).abs() < 0.3, "{right_x}");
}

#[test]
fn vergence_is_not_misled_by_the_shear_of_a_steep_grating() {
    let options = PopulationOptions { verge: true, ..quiet() };
    for seed in 1..9 {
        let shown = StereoPairOptions {
            texture: Texture::Grating,
            slant: 70.0,
            seed,
            ..Default::default()
        };
        let [left, right] = respond(&Renderer::default().render(&shown).unwrap(), &options).centres;
        assert!((left.0 - right.0).abs() < 0.25, "{left:?} and {right:?} on seed {seed}");
    }
}

#[test]
fn a_unit_is_tuned_to_its_own_disparity_and_to_the_slant_that_gives_it() {
    let mut model = Model::default();
    for (left, right, slant) in [(100, 80, 70.0), (80, 100, -70.0), (90, 90, 0.0)] {
        for &band in FrequencyBand::ALL {
            let options = TuningOptions {
                left,
                right,
                band,
                texture: Texture::Grating,
                ..Default::default()
            };
            let tuning = model.tuning(&options).unwrap();
            assert_eq!(options.disparities[peak(&tuning.by_disparity)], left as f64 - right as f64);
            if band == FrequencyBand::Low {
                assert_eq!(options.slants[peak(&tuning.by_slant)], slant);
            }
        }
    }
}

#[test]
fn a_renderer_s_pair_does_not_depend_on_those_before_it() {
    let (mut renderer, mut last) = (Renderer::default(), None);
    for (texture, seed) in [(Texture::Grating, 1), (Texture::Grating, 2), (Texture::Bandpass, 2)] {
        let shown = StereoPairOptions { texture, seed, ..Default::default() };
        let pair = renderer.render(&shown).unwrap();
        assert_eq!(pair, Renderer::default().render(&shown).unwrap());
        assert_ne!(last.replace(pair.clone()), Some(pair));
    }
}
