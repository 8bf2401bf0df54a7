//! The stimuli and the bookkeeping of the experiments, and our measure of a ridge.

use cortexture::gradient::BoundaryOptions;
use cortexture::pipeline::boundaries::Model;
use cortexture::progress::SILENT;
use cortexture::scores::{self, Tally};
use cortexture::stimuli::micropatterns::Micropattern::{self, *};
use cortexture::stimuli::mosaic::{self, MosaicOptions};
use cortexture::stimuli::pairs::{PairOptions, texture_pair, texture_patch};
use cortexture::studies::malik_perona::patches::figure_and_ground;
use cortexture::studies::malik_perona::salience::{SalienceOptions, Study};
use ndarray::s;

fn pair(left: Micropattern, right: Micropattern) -> PairOptions {
    PairOptions { left, right, ..Default::default() }
}

#[test]
fn the_table_keeps_its_instances_and_ranks_them() {
    let mut study = Study::default();
    let mut table = |instances| {
        let options = SalienceOptions { instances };
        study.table(&Default::default(), &Default::default(), &options, SILENT).unwrap()
    };
    let (first, columns) = (table(1), table(4));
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

#[test]
fn a_patch_is_where_it_says_at_any_spacing() {
    for spacing in [8.0, 12.8, 48.0] {
        let upright = |left, right| PairOptions {
            spacing,
            size: 256,
            jitter: 0.0,
            element_size: 6.0,
            ..pair(left, right)
        };
        let (image, span) = texture_patch(&upright(BrightBar, DarkBar)).unwrap();
        let [bright, dark] =
            [BrightBar, DarkBar].map(|one| texture_pair(&upright(one, one)).unwrap());
        let (mut expected, inside) = (dark, s![span.clone(), span.clone()]);
        expected.slice_mut(inside).assign(&bright.slice(inside));
        assert!(image == expected && span.start > 0 && !span.is_empty(), "{spacing}");
    }
}

#[test]
fn a_patch_of_the_ground_itself_has_no_prominence() {
    let measure = |stimulus| {
        figure_and_ground(&stimulus, &Default::default(), &SalienceOptions { instances: 2 }, SILENT)
            .unwrap()
    };
    assert!(measure(pair(L, L))[0].prominence.abs() < 0.2);
    assert!(measure(pair(L, Plus))[0].prominence > 1.0);
    assert_eq!(measure(PairOptions { contrast: 0.0, ..pair(L, Plus) })[0].prominence, 0.0);
}

/// With `--nocapture`, prints the figures of docs/malik-perona.md.
#[test]
fn the_step_across_a_ridge_finds_borders_better_than_its_steepness() {
    let (mut model, options) = (Model::default(), BoundaryOptions::default());
    let [mut by_step, mut by_steepness] = [Tally::default(); 2];
    for index in 0..48 {
        let regions = 2 + index as usize % 4;
        let mosaic =
            mosaic::render(&MosaicOptions { seed: 1000 + index, regions, ..Default::default() })
                .unwrap();
        let score =
            |found| scores::boundaries(&found, &mosaic.labels, &Default::default()).unwrap();
        let mut gradient = model.run(&mosaic.image, &options, SILENT).unwrap();
        by_step += score(gradient.boundaries(options.threshold));
        gradient.ridges.zip_mut_with(&gradient.magnitude, |ridge, &steepness| {
            *ridge = if *ridge > 0.0 { steepness } else { 0.0 };
        });
        by_steepness += score(gradient.boundaries(0.9));
    }
    println!("F = {:.2} by the step, and {:.2} by the steepness", by_step.f(), by_steepness.f());
    assert!(by_step.f() > 0.8 && by_step.f() > by_steepness.f() + 0.03);
}
