use crate::assert_near;
use cortexture::pipeline::stereo::Model;
use cortexture::progress::SILENT;
use cortexture::stereo::fisher::{Information, deviation_deg};
use cortexture::stereo::options::{FisherMethod, FisherOptions};
use cortexture::stereo::texture::Texture;
use std::cell::RefCell;

fn at(slants: &[f64]) -> FisherOptions {
    FisherOptions { slants: slants.to_vec(), ..Default::default() }
}

fn study(options: &FisherOptions) -> Vec<Information> {
    Model::default().fisher(options, SILENT).unwrap()
}

fn rises(studies: impl IntoIterator<Item = FisherOptions>) -> bool {
    studies
        .into_iter()
        .flat_map(|options| study(&options))
        .map(|found| found.disparity())
        .is_sorted()
}

#[test]
fn training_at_the_paper_s_sample_size_comes_close_to_the_exact_value() {
    for (texture, slant) in [(Texture::Bandpass, 60.0), (Texture::Broadband, -80.0)] {
        let options = FisherOptions { texture, ..at(&[slant]) };
        let exact = study(&options)[0];
        let trained = study(&FisherOptions { method: FisherMethod::Trained, ..options })[0];
        assert_near(deviation_deg(trained.disparity()), deviation_deg(exact.disparity()), 0.06);
        assert_near(deviation_deg(trained.monocular), deviation_deg(exact.monocular), 0.15);
    }
}

#[test]
fn information_grows_with_slant_and_is_mostly_binocular() {
    let found = study(&at(&[0.0, 20.0, 40.0, 60.0, 80.0]));
    assert!(found.iter().map(Information::disparity).is_sorted());
    assert!(found.iter().all(|at| at.binocular > 5.0 * at.monocular));
}

#[test]
fn noise_costs_more_at_low_slants_than_at_high_ones() {
    let [less, more] = [0.05, 0.3].map(|fano| study(&FisherOptions { fano, ..at(&[0.0, 80.0]) }));
    let kept = [0, 1].map(|i| more[i].disparity() / less[i].disparity());
    assert!(kept[0] < kept[1] && kept[1] < 1.0, "{kept:?}");
}

#[test]
fn gratings_beat_bandpass_noise_which_beats_broadband_noise() {
    assert!(rises(Texture::ALL.iter().map(|&texture| FisherOptions { texture, ..at(&[50.0]) })));
}

#[test]
fn information_grows_as_bandpass_noise_spins_towards_vertical() {
    let spun = |spin| FisherOptions { texture: Texture::Bandpass, spin, ..at(&[40.0]) };
    assert!(rises([15.0, 45.0, 90.0].map(spun)));
}

#[test]
fn a_slant_s_result_does_not_depend_on_the_others_or_on_the_threads() {
    for &method in FisherMethod::ALL {
        let run = |slants: &[f64], threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                study(&FisherOptions { method, samples: 700, tilt: 20.0, ..at(slants) })
            })
        };
        let together = run(&[70.0, 10.0, -70.0], 3);
        assert_eq!([together[0], together[2]], [run(&[70.0], 1)[0], run(&[-70.0], 1)[0]]);
        let averaged =
            FisherOptions { method, samples: 700, tilt: 20.0, average_signs: true, ..at(&[70.0]) };
        assert_eq!(study(&averaged)[0], together[0].mean(together[2]));
    }
}

#[test]
fn exact_without_noise_points_to_trained_which_works() {
    let options = FisherOptions { fano: 0.0, samples: 1000, ..at(&[80.0]) };
    let refusal = Model::default().fisher(&options, SILENT).unwrap_err();
    assert!(refusal.to_string().contains("\"trained\""));
    assert!(
        study(&FisherOptions { method: FisherMethod::Trained, ..options })[0].disparity() > 0.1
    );
}

#[test]
fn information_that_is_not_positive_gives_an_infinite_deviation() {
    assert_eq!([-0.01, 0.0, 0.25].map(deviation_deg), [f64::INFINITY, f64::INFINITY, 2.0]);
}

#[test]
fn progress_never_goes_back() {
    let shares = RefCell::new(Vec::new());
    let options = FisherOptions {
        method: FisherMethod::Trained,
        samples: 100,
        ..at(&[-10.0, 0.0, 10.0, 20.0])
    };
    Model::default().fisher(&options, &|_, share| shares.borrow_mut().push(share)).unwrap();
    let shares = shares.into_inner();
    assert!(
        shares.is_sorted() && shares[0] == 0.0 && (0.7..1.0).contains(&shares[shares.len() - 1])
    );
}
