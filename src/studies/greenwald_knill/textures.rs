//! Sections 4.2 and 4.3: textures, spins and tilts (Figs 9 to 11).

use super::{CHANCE_DEG, disparity_threshold_deg, exact, information, trained};
use crate::Result;
use crate::stereo::options::FisherOptions;
use crate::stereo::texture::Texture::{self, Bandpass, Broadband, Grating};
use crate::studies::Bound::{AtLeast, AtMost};
use crate::studies::{Check, Claim};

const SPINS: &str = "view=stereo&view.tab=information&study.compare=spin";
const TILTS: &str = "view=stereo&view.tab=information&study.compare=tilt";

pub fn chance() -> Result<Vec<Claim>> {
    let facing = disparity_threshold_deg(&trained(), 0.0)?;
    let bandpass = disparity_threshold_deg(&FisherOptions { texture: Bandpass, ..trained() }, 0.0)?;
    let at_chance = |measure, found, slant| -> Result<Check> {
        let best = ("our exact method", disparity_threshold_deg(&exact(), slant)?);
        Ok(Check::new(measure, found, AtLeast(CHANCE_DEG), best).unit("°", 0))
    };
    Ok(vec![
        Claim::new(
            "Fig 9",
            "On broadband noise the cue is at chance up to a slant of about 40°.",
            "Thresholds of 52° or more",
        )
        .check(at_chance("Trained threshold at 0°", facing, 0.0)?)
        .check(at_chance("At 40°", disparity_threshold_deg(&trained(), 40.0)?, 40.0)?)
        .note(
            "Training stops early there, so these vary severalfold with the seed; 180° stands for \
             no information. The units themselves are well above chance.",
        )
        .link("view=stereo&view.tab=information&study.compare=methods"),
        Claim::new(
            "Fig 9",
            "On bandpass noise it is well above chance even at the lowest slant.",
            "Above chance throughout",
        )
        .check(
            Check::new(
                "Trained threshold at 0°",
                bandpass,
                AtMost(CHANCE_DEG / 2.0),
                ("broadband noise", facing),
            )
            .unit("°", 1),
        )
        .link("view=stereo&view.tab=information&study.compare=methods&stimulus=bandpass"),
    ])
}

pub fn orders() -> Result<Vec<Claim>> {
    let [spins, random_spins] = spins()?;
    let [best_tilt, any_tilt] = tilts()?;
    Ok(vec![textures()?, spins, random_spins, best_tilt, any_tilt])
}

/// The information in orientation disparity, by the exact method.
fn known(texture: Texture, spin: f64, slant_deg: f64) -> Result<f32> {
    Ok(information(&FisherOptions { texture, spin, ..exact() }, slant_deg)?.disparity() as f32)
}

fn textures() -> Result<Claim> {
    let check = |measure, better, worse| -> Result<Check> {
        let base = known(worse, 90.0, 40.0)?;
        let level = ("its stripes horizontal", known(better, 0.0, 40.0)? / base);
        Ok(Check::new(measure, known(better, 90.0, 40.0)? / base, AtLeast(1.5), level).unit("×", 1))
    };
    Ok(Claim::new(
        "Fig 9",
        "Vertical gratings beat bandpass noise, which beats broadband noise.",
        "That order",
    )
    .check(check("A grating's information, over bandpass", Grating, Bandpass)?)
    .check(check("Bandpass, over broadband", Bandpass, Broadband)?)
    .note("At a slant of 40°, by our exact method.")
    .link("view=stereo&view.tab=information&study.compare=texture"))
}

fn spins() -> Result<[Claim; 2]> {
    let by_spin = |texture, slant| -> Result<Vec<f32>> {
        (1..=6).map(|step| known(texture, f64::from(15 * step), slant)).collect()
    };
    let least_gain =
        |all: &[f32]| all.windows(2).map(|two| two[1] / two[0]).fold(f32::MAX, f32::min);
    let (moderate, isotropic) = (by_spin(Bandpass, 40.0)?, by_spin(Broadband, 40.0)?);
    let rises = |measure, all: &[f32]| {
        Check::new(
            measure,
            least_gain(all),
            AtLeast(1.01),
            ("broadband noise at 40°", least_gain(&isotropic)),
        )
    };
    // Spins either side of vertical mirror each other, so 0° and 90° count half.
    let ends = (known(Bandpass, 0.0, 40.0)? - moderate[5]) / 2.0;
    let mean = (moderate.iter().sum::<f32>() + ends) / 6.0;
    let over_broadband = |information: f32| (information / isotropic[5]).sqrt().recip();
    let vertical = ("vertical only", over_broadband(moderate[5]));
    let similar = Check::new(
        "Threshold at 40°, over broadband's",
        over_broadband(mean),
        AtLeast(0.8),
        vertical,
    );
    Ok([
        Claim::new(
            "Fig 10",
            "Information falls steadily as bandpass noise spins away from vertical.",
            "At every step of 15°",
        )
        .check(rises("Least gain in a step towards vertical, at 40°", &moderate))
        .check(rises("At 80°", &by_spin(Bandpass, 80.0)?))
        .note("By our exact method. At a slant of 80°, a spin of 30° is best.")
        .link(SPINS),
        Claim::new(
            "Prediction",
            "Averaged over its spins, an oriented texture does about as well as broadband noise.",
            "Expected, but not simulated",
        )
        .check(similar.partly(AtLeast(0.6)))
        .note("The mean information of bandpass noise, with each spin known to the read-out.")
        .link(SPINS),
    ])
}

fn tilts() -> Result<[Claim; 2]> {
    let at = |tilt, interpupillary_cm| {
        disparity_threshold_deg(&FisherOptions { tilt, interpupillary_cm, ..exact() }, 60.0)
    };
    let (floor, oblique, wall) = (at(90.0, 6.5)?, at(45.0, 6.5)?, at(0.0, 6.5)?);
    let ceiling = ("a tilt of 270°", at(270.0, 6.5)? / floor);
    let one_view =
        ("both eyes in one place", at(90.0, 0.0)?.min(at(45.0, 0.0)?).min(at(0.0, 0.0)?));
    Ok([
        Claim::new("Fig 11", "Tilts of 45° and 0° give finer thresholds than 90°.", "90° is worst")
            .check(Check::new(
                "Threshold at 45°, over that at 90°",
                oblique / floor,
                AtMost(0.95),
                ceiling,
            ))
            .check(Check::new("At 0°", wall / floor, AtMost(0.95), ceiling))
            .note(
                "At a slant of 60°, by our exact method. The order is fragile: with a bandwidth \
                 of 56° the three are nearly equal there.",
            )
            .link(TILTS),
        Claim::new("Fig 11", "The cue is useful at every tilt.", "Useful at 90°, 45° and 0°")
            .check(
                Check::new(
                    "Worst threshold at a slant of 60°",
                    floor.max(oblique).max(wall),
                    AtMost(10.0),
                    one_view,
                )
                .unit("°", 1),
            )
            .note(
                "The bound is the top of the range that the paper quotes for people. The control \
                 is the best of its three tilts.",
            )
            .link(TILTS),
    ])
}
