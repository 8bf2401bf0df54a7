//! Prints the figures of docs/malik-perona.md: `cargo run --release --example malik_perona`.

#[path = "../tests/gradient/plain.rs"]
mod plain;

use cortexture::gradient::published::PAIRS;
use cortexture::gradient::study::{Column, SalienceOptions, Study};
use cortexture::gradient::{BoundaryOptions, Inhibition, Model, Profile};
use cortexture::progress::SILENT;
use cortexture::scores::{self, Tally};
use cortexture::stimuli::bands::Bands;
use cortexture::stimuli::micropatterns::Micropattern::*;
use cortexture::stimuli::mosaic::{self, MosaicOptions};
use cortexture::stimuli::pairs::{PairOptions, texture_pair};
use cortexture::{Plane, Result};

fn main() -> Result<()> {
    tables()?;
    shapes()?;
    figures()?;
    mosaics()?;
    approximations()
}

fn under(inhibition: Inhibition) -> BoundaryOptions {
    BoundaryOptions { inhibition, ..Default::default() }
}

fn study(stimulus: &PairOptions, instances: usize) -> Result<Vec<Column>> {
    Study::default().table(stimulus, &Default::default(), &SalienceOptions { instances }, SILENT)
}

fn correlations(columns: &[Column]) -> String {
    columns.iter().map(|one| format!(" {:.2} |", one.correlation.unwrap_or(f32::NAN))).collect()
}

fn tables() -> Result<()> {
    println!("Tables 3 to 5, 30 instances: A, its control, B, C, D");
    let columns = study(&PairOptions::default(), 30)?;
    for (index, pair) in PAIRS.iter().enumerate() {
        let mut row: Vec<_> = columns.iter().map(|one| &one.predictions[index].boundary).collect();
        row.insert(1, &columns[0].predictions[index].control);
        print!("| {} |", pair.label);
        for one in row {
            print!(
                " {:.2} ± {:.2}{} |",
                one.mean,
                one.deviation,
                if one.found < 0.5 { "*" } else { "" }
            );
        }
        println!();
    }
    println!("| ρ |{}", correlations(&columns));
    Ok(())
}

fn shapes() -> Result<()> {
    println!("\nρ for other elements, 10 instances: A, B, C, D");
    let usual = PairOptions::default;
    for (name, stimulus) in [
        ("6 px elements", PairOptions { element_size: 6.0, ..usual() }),
        ("10 px elements", PairOptions { element_size: 10.0, ..usual() }),
        (
            "12 px elements, 16 px apart",
            PairOptions { element_size: 12.0, spacing: 16.0, ..usual() },
        ),
        ("1.5 px lines", PairOptions { line_width: 1.5, ..usual() }),
        ("X at 45°", PairOptions { crossing: 45.0, ..usual() }),
    ] {
        println!("| {name} |{}", correlations(&study(&stimulus, 10)?));
    }
    Ok(())
}

fn figures() -> Result<()> {
    println!("\nMean salience, and instances of 20 whose highest peak is central: A, B, C, D");
    let mut model = Model::default();
    for (left, right, bands, contrast) in [
        (BrightBar, DarkBar, Bands::All, 1.0),
        (Edge, MirrorEdge, Bands::All, 1.0),
        (L, Plus, Bands::All, 0.5),
        (L, Plus, Bands::Without3, 1.0),
        (L, Plus, Bands::Without234, 1.0),
        (Triangle, Arrow, Bands::Unused, 1.0),
        (Triangle, Arrow, Bands::Used, 1.0),
    ] {
        let mut totals = [(0.0, 0); 4];
        for seed in 1..=20 {
            let image = texture_pair(&PairOptions {
                left,
                right,
                bands,
                contrast,
                seed,
                ..Default::default()
            })?;
            for (&inhibition, (sum, found)) in Inhibition::ALL.iter().zip(&mut totals) {
                let profile =
                    Profile::new(&model.run(&image, &under(inhibition), SILENT)?.magnitude);
                (*sum, *found) = (*sum + profile.salience, *found + u32::from(profile.central));
            }
        }
        let cells = totals.map(|(sum, found)| format!("{:.2} ({found})", sum / 20.0));
        println!("| {left:?} {right:?} {bands:?} | {} |", cells.join(" | "));
    }
    Ok(())
}

fn mosaics() -> Result<()> {
    println!("\n48 mosaics: precision, recall, F");
    let (mut model, mut tallies) = (Model::default(), [Tally::default(); 5]);
    let (usual, scoring) = (BoundaryOptions::default(), Default::default());
    for index in 0..48 {
        let options = MosaicOptions {
            seed: 1000 + index,
            regions: 2 + index as usize % 4,
            ..Default::default()
        };
        let mosaic = mosaic::render(&options)?;
        let mut found: Vec<Plane> = Vec::new();
        for &inhibition in Inhibition::ALL {
            found.push(
                model.run(&mosaic.image, &under(inhibition), SILENT)?.boundaries(usual.threshold),
            );
        }
        let mut gradient = model.run(&mosaic.image, &usual, SILENT)?;
        gradient.ridges.zip_mut_with(&gradient.magnitude, |ridge, &steepness| {
            *ridge = if *ridge > 0.0 { steepness } else { 0.0 };
        });
        found.push(gradient.boundaries(0.9));
        for (tally, found) in tallies.iter_mut().zip(&found) {
            *tally += scores::boundaries(found, &mosaic.labels, &scoring)?;
        }
    }
    for (name, one) in ["A", "B", "C", "D", "B, gradient above 0.9"].iter().zip(tallies) {
        println!("| {name} | {:.2} | {:.2} | {:.2} |", one.precision(), one.recall(), one.f());
    }
    Ok(())
}

fn approximations() -> Result<()> {
    println!("\nRelative error of the gradient: A, B, C, D at σ = 12, then B at σ = 4, 8, 24");
    let mosaic = mosaic::render(&MosaicOptions { width: 352, height: 96, ..Default::default() })?;
    for (name, image) in [("L +", texture_pair(&Default::default())?), ("Mosaic", mosaic.image)] {
        let responses = plain::responses(&image, 32.0);
        let pooled = [4.0, 8.0, 24.0].map(|sigma| BoundaryOptions { sigma, ..Default::default() });
        print!("| {name} |");
        for options in Inhibition::ALL.iter().copied().map(under).chain(pooled) {
            let fast = Model::default().run(&image, &options, SILENT)?.magnitude;
            let error = plain::relative_error(&fast, &plain::gradient(&responses, &options));
            print!(" {:.1}% |", 100.0 * error);
        }
        println!();
    }
    Ok(())
}
