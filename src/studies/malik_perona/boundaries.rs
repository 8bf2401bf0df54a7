//! What the texture gradient is meant to explain (Section 3.G and Fig 5).

use super::trials::{Observer, finds, pair};
use crate::Result;
use crate::scores::{self, Tally};
use crate::stimuli::micropatterns::Micropattern::{Drawn, L, Plus};
use crate::stimuli::mosaic::{self, MosaicOptions};
use crate::stimuli::pairs::{PairOptions, texture_turning};
use crate::studies::Bound::AtLeast;
use crate::studies::{Check, Claim};

pub fn claims() -> Result<Vec<Claim>> {
    let mut observer = Observer::new();
    Ok(vec![
        density(&mut observer)?,
        locality(&mut observer)?,
        mosaics(&mut observer)?,
        Claim::new("Fig 5", "The model finds the main texture borders in a painting by Klimt.", "Five groups are outlined")
            .note("We lack the picture, and the paper gives no measure. Any picture of your own can be opened in the figure.")
            .link("view=boundaries&panels=image,gradient&gradient.inhibition=A"),
    ])
}

fn density(observer: &mut Observer) -> Result<Claim> {
    let dense = observer.border(&pair(L, Plus))?;
    let sparse = observer.border(&PairOptions { spacing: 32.0, ..pair(L, Plus) })?;
    let control = ("32 px apart", 100.0 * sparse.found);
    Ok(Claim::new("Section 3.G", "Denser textures segregate more easily.", "Nothdurft's observers")
        .check(Check::new("L + found, 12.8 px apart", 100.0 * dense.found, AtLeast(75.0), control).unit("%", 0))
        .note(&format!("Salience falls from {:.2} to {:.2}, but the noise falls too, so the effect on finding the border is mild.", dense.mean, sparse.mean))
        .link("view=boundaries&stimulus=LPlus&view.tab=pairs&gradient.inhibition=A&pair.spacing=32"))
}

fn locality(observer: &mut Observer) -> Result<Claim> {
    let lines = |seed| PairOptions { rotate: false, seed, ..pair(Drawn, Drawn) };
    let abrupt = observer.repeat(&|seed| texture_turning(&lines(seed), 0.01))?;
    let gradual = observer.repeat(&|seed| texture_turning(&lines(seed), 1.0))?;
    Ok(Claim::new(
        "Section 3.G",
        "A local difference makes a border, and a global one does not.",
        "Nothdurft's observers",
    )
    .check(finds(
        "Found where lines turn 90° at once",
        &abrupt,
        ("the same turn across the image", &gradual),
    ))
    .note("The link opens another texture that turns gradually.")
    .link("view=boundaries&stimulus=orientationDrift&panels=image,gradient&gradient.inhibition=A"))
}

fn mosaics(observer: &mut Observer) -> Result<Claim> {
    let draw = |index: u32| {
        let regions = 2 + index as usize % 4;
        mosaic::render(&MosaicOptions { seed: 1000 + index, regions, ..Default::default() })
    };
    let [mut kept, mut all, mut unrelated] = [Tally::default(); 3];
    let (scoring, mut other) = (Default::default(), draw(24)?);
    for index in 0..24 {
        let mosaic = draw(index)?;
        let gradient = observer.see(&mosaic.image)?;
        let found = gradient.boundaries(observer.options.threshold);
        kept += scores::boundaries(&found, &mosaic.labels, &scoring)?;
        all += scores::boundaries(&gradient.ridges, &mosaic.labels, &scoring)?;
        unrelated += scores::boundaries(&found, &other.labels, &scoring)?;
        other = mosaic;
    }
    let control = ("the borders of another mosaic", unrelated.f() as f32);
    Ok(Claim::new("Section 3.G", "In any grey image, texture borders are the peaks of the gradient.", "A definition")
        .check(Check::new("F on mosaics", kept.f() as f32, AtLeast(0.7), control).without("our threshold", all.f() as f32))
        .note("24 mosaics of two to five regions, with pixels paired within 4 px. Chance makes peaks too, and the paper has no rule for dropping them.")
        .link("view=boundaries&panels=image,gradient&gradient.inhibition=A&show.truth=true"))
}
