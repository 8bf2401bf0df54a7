//! What the paper says that its model does.

use cortexture::gradient::study::{SalienceOptions, Study};
use cortexture::gradient::{BoundaryOptions, Inhibition, Model, Profile};
use cortexture::progress::SILENT;
use cortexture::stimuli::bands::Bands;
use cortexture::stimuli::micropatterns::Micropattern::{self, *};
use cortexture::stimuli::pairs::{PairOptions, texture_pair};

fn pair(left: Micropattern, right: Micropattern) -> PairOptions {
    PairOptions { left, right, ..Default::default() }
}

/// In how many of eight instances the highest peak is at the boundary.
fn found(pair: &PairOptions, inhibition: Inhibition) -> usize {
    let (mut model, options) =
        (Model::default(), BoundaryOptions { inhibition, ..Default::default() });
    let central = |&seed: &u32| {
        let image = texture_pair(&PairOptions { seed, ..pair.clone() }).unwrap();
        Profile::new(&model.run(&image, &options, SILENT).unwrap().magnitude).central
    };
    (1..=8).filter(central).count()
}

#[test]
fn bright_and_dark_bars_need_the_second_nonlinearity() {
    assert_eq!(found(&pair(BrightBar, DarkBar), Inhibition::A), 8);
    assert!(found(&pair(BrightBar, DarkBar), Inhibition::D) <= 2);
}

#[test]
fn mirror_images_do_not_segregate() {
    assert!(found(&pair(Edge, MirrorEdge), Inhibition::A) <= 2);
    assert!(found(&pair(R, MirrorR), Inhibition::A) <= 2);
}

#[test]
fn plus_and_l_segregate_without_the_middle_frequencies() {
    assert!(found(&PairOptions { bands: Bands::Without234, ..pair(L, Plus) }, Inhibition::A) >= 6);
}

#[test]
fn model_a_ranks_the_pairs_as_observers_do_and_model_d_does_not() {
    let mut study = Study::default();
    let mut table = |instances| {
        let options = SalienceOptions { instances };
        study.table(&Default::default(), &Default::default(), &options, SILENT).unwrap()
    };
    let (first, columns) = (table(1), table(4));
    assert!(columns[0].correlation.unwrap() > 0.8 && columns[3].correlation.unwrap() < 0.6);
    let easiest = &columns[0].predictions[0];
    assert!(easiest.rank == Some(1.0) && easiest.boundary.mean > 2.0 * easiest.control.mean);
    assert_eq!(first[0].predictions[0].boundary.values, easiest.boundary.values[..1]);
    // Table 4's model B ties two pairs; SciPy's spearmanr gives 0.9190 for it.
    assert!((columns[1].published_correlation.unwrap() - 0.919).abs() < 1e-3);
}

#[test]
fn a_drawn_plus_is_the_built_in_one() {
    let left_strokes = vec![-1.0, 0.0, 1.0, 0.0, 0.0, -1.0, 0.0, 1.0];
    let drawn = texture_pair(&PairOptions { left_strokes, ..pair(Drawn, L) }).unwrap();
    let built_in = texture_pair(&pair(Plus, L)).unwrap();
    assert!((drawn - &built_in).abs().sum() < 1e-3 * built_in.sum());
}
