//! Each short cut against the long way round: drawn responses against rendered images, and
//! closed-form moments against drawn responses.

use crate::assert_near;
use cortexture::pipeline::stereo_pair;
use cortexture::signal::random::seeded;
use cortexture::stereo::covariance::Covariance;
use cortexture::stereo::geometry::{EYES, Projection, Viewing};
use cortexture::stereo::moments::Moments;
use cortexture::stereo::population::Population;
use cortexture::stereo::subunits::{PIXELS, Subunits, pixel_position};
use cortexture::stereo::texture::Texture;
use cortexture::stereo::trained::Sampler;
use cortexture::stimuli::stereo::Sheet;
use ndarray::{Array1, Array2, Axis};

const OBLIQUE: Viewing = Viewing { tilt_deg: 60.0, spin_deg: 70.0, ..Viewing::PAPER };

/// Both eyes' patches of many places on each of many sheets.
fn rendered(texture: Texture, slant_deg: f64, sheets: u32, places: usize) -> [Array2<f32>; 2] {
    let sheets: Vec<Sheet> = (0..sheets).map(|seed| stereo_pair::sheet(texture, seed)).collect();
    EYES.map(|eye| {
        let projection = Projection::new(&OBLIQUE, slant_deg, eye);
        Array2::from_shape_fn((PIXELS, sheets.len() * places), |(pixel, sample)| {
            let ((x, y), place) = (pixel_position(pixel), (sample % places) as f64);
            let [along, across] = projection.texture_point(x, y).unwrap();
            sheets[sample / places].at([along + 196.3 * place, across + 31.7 * place])
        })
    })
}

fn moments(samples: &Array2<f32>) -> (Array1<f32>, Array2<f32>) {
    let mean = samples.mean_axis(Axis(1)).unwrap();
    let centred = samples - &mean.view().insert_axis(Axis(1));
    (mean, centred.dot(&centred.t()) / samples.ncols() as f32)
}

/// The length of the difference, over the length of `expected`.
fn mismatch<'a>(
    found: impl IntoIterator<Item = &'a f32>,
    expected: impl IntoIterator<Item = &'a f32>,
) -> f32 {
    let add =
        |(error, size): (f32, f32), (f, e): (&f32, &f32)| (error + (f - e).powi(2), size + e * e);
    let (error, size) = found.into_iter().zip(expected).fold((0.0, 0.0), add);
    (error / size).sqrt()
}

#[test]
fn drawn_responses_are_distributed_as_those_to_rendered_images() {
    let (subunits, population) = (Subunits::new(28.0), Population::binocular());
    for (texture, slant, sheets, places) in [
        (Texture::Broadband, 75.0, 12, 400),
        (Texture::Bandpass, -50.0, 12, 400),
        (Texture::Grating, 65.0, 60, 32),
    ] {
        let patches = rendered(texture, slant, sheets, places);
        let covariances = Covariance::of_bands(&subunits, &[0, 1], texture, &OBLIQUE, slant);
        for (band, covariance) in covariances.iter().enumerate() {
            let seen = subunits.respond(band, &patches);
            let drawn = Sampler::new(covariance).draw(10_000, &mut seeded(1, 0));
            let linear = mismatch(&moments(&drawn).1, &moments(&seen).1);
            let [drawn, seen] =
                [drawn, seen].map(|r| population.energies(&r).mean_axis(Axis(1)).unwrap());
            let energy = mismatch(&drawn, &seen);
            assert!(linear < 0.1 && energy < 0.03, "{texture:?}, band {band}: {linear}, {energy}");
        }
    }
}

#[test]
fn closed_form_moments_are_those_of_drawn_responses() {
    let subunits = Subunits::new(28.0);
    for &texture in Texture::ALL {
        let covariance = &Covariance::of_bands(&subunits, &[0], texture, &OBLIQUE, 70.0)[0];
        let drawn = Sampler::new(covariance).draw(40_000, &mut seeded(2, 0));
        for population in [Population::binocular(), Population::monocular()] {
            let exact = Moments::new(&population, covariance);
            let (mean, mut sampled) = moments(&population.energies(&drawn));
            sampled.indexed_iter_mut().filter(|((i, j), _)| j < i).for_each(|(_, c)| *c = 0.0);
            let errors = [mismatch(&exact.mean, &mean), mismatch(&exact.covariance, &sampled)];
            assert!(errors[0] < 0.01 && errors[1] < 0.04, "{texture:?}: {errors:?}");
        }
    }
}

#[test]
fn the_opposite_slant_follows_by_symmetry() {
    let (subunits, population) = (Subunits::new(28.0), Population::binocular());
    let at =
        |slant| Covariance::of_bands(&subunits, &[1], Texture::Bandpass, &OBLIQUE, slant).remove(0);
    let [direct, turned] =
        [at(-72.0), at(72.0).at_opposite_slant()].map(|c| Moments::new(&population, &c));
    assert!(mismatch(&turned.mean, &direct.mean) < 1e-4);
    assert!(mismatch(&turned.covariance, &direct.covariance) < 1e-3);
}

#[test]
fn sheets_have_unit_variance() {
    for &texture in Texture::ALL {
        assert_near(rendered(texture, 0.0, 12, 40)[0].std(0.0).into(), 1.0, 0.06);
    }
}
