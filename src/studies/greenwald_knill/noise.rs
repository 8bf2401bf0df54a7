//! Section 4.1: two eyes against one, with and without neural noise (Fig 8).

use super::{disparity_threshold_deg, exact, information, threshold_deg, trained};
use crate::Result;
use crate::stereo::options::FisherOptions;
use crate::stereo::texture::Texture;
use crate::studies::Bound::{AtLeast, AtMost, Between};
use crate::studies::{Check, Claim};

pub fn eyes() -> Result<Vec<Claim>> {
    let one_view = FisherOptions { interpupillary_cm: 0.0, ..exact() };
    let advantage = |options: &FisherOptions| -> Result<f32> {
        let found = information(options, 60.0)?;
        Ok((found.binocular / found.monocular) as f32)
    };
    let (facing, shallow) =
        (disparity_threshold_deg(&exact(), 0.0)?, disparity_threshold_deg(&exact(), 20.0)?);
    let steep = disparity_threshold_deg(&exact(), 70.0)?;
    let same_view = ("both eyes in one place", advantage(&one_view)?);
    Ok(vec![
        Claim::new(
            "Fig 8",
            "Binocular units know far more about slant than monocular ones.",
            "The monocular model does poorly",
        )
        .check(
            Check::new(
                "Their information at 60°, over one eye's",
                advantage(&exact())?,
                AtLeast(5.0),
                same_view,
            )
            .unit("×", 1),
        )
        .note(
            "By our exact method. Even with no disparity the binocular units do a little better, \
             since there are more of them to average the noise.",
        )
        .link("view=stereo&view.tab=information"),
        Claim::new(
            "Fig 8",
            "With noise, the cue is best at steep slants.",
            "Useful mostly beyond 45°",
        )
        .check(Check::new(
            "Threshold at 70°, over that at 0°",
            steep / facing,
            AtMost(0.5),
            ("at 20°", shallow / facing),
        ))
        .note("By our exact method.")
        .link("view=stereo&view.tab=information"),
    ])
}

pub fn without_noise() -> Result<Vec<Claim>> {
    const LINK: &str =
        "view=stereo&view.tab=information&study.compare=noise&study.method=trained&surface.seed=1";
    let quiet = FisherOptions { fano: 0.0, ..trained() };
    let (facing, steep) = (information(&quiet, 0.0)?, information(&quiet, 80.0)?);
    let reseeded = disparity_threshold_deg(&FisherOptions { seed: 2, ..quiet }, 0.0)?;
    let quiet = [facing, steep].map(|found| threshold_deg(found.disparity()));
    let noisy = [disparity_threshold_deg(&exact(), 0.0)?, disparity_threshold_deg(&exact(), 80.0)?];
    let one_eye = ("one eye", threshold_deg(steep.monocular));
    let with_noise = ("with noise", noisy[0] / noisy[1]);
    let better =
        |measure, facing: f32| Check::new(measure, facing / quiet[1], AtMost(1.0), with_noise);
    Ok(vec![
        Claim::new(
            "Fig 8",
            "Without noise, a surface that faces the eyes is read even better than a steep one.",
            "0° is best",
        )
        .check(better("Threshold at 0°, over that at 80°", quiet[0]).partly(AtMost(2.0)))
        .check(better("With 0° trained on the next seed", reseeded).unit("", 0))
        .note(
            "By the paper's training, which at 0° gives up at once on some seeds, and otherwise \
             varies about twofold.",
        )
        .link(LINK),
        Claim::new("Fig 8", "Without noise, the binocular threshold at 80° is 2.7°.", "2.7°")
            .check(
                Check::new("Threshold", threshold_deg(steep.binocular), Between(2.4, 3.0), one_eye)
                    .unit("°", 1),
            )
            .note(
                "Ours is finer. If the paper's bandwidth of 28° is a half width, the threshold \
                 doubles.",
            )
            .link(LINK),
        Claim::new(
            "Fig 8",
            "Noise costs far more at low slants than at steep ones.",
            "Low slants go from best to worst",
        )
        .check(
            Check::new(
                "Threshold at 0°, with noise over without",
                noisy[0] / quiet[0],
                AtLeast(2.0),
                ("at 80°", noisy[1] / quiet[1]),
            )
            .unit("×", 1),
        )
        .note(
            "With noise, these are the exact method's thresholds. Without, they are trained, on a \
             seed where training does not give up.",
        )
        .link("view=stereo&view.tab=information&study.compare=noise"),
        grating()?,
    ])
}

fn grating() -> Result<Claim> {
    let shortfall = |fano| -> Result<f32> {
        let options = FisherOptions { texture: Texture::Grating, fano, samples: 2000, ..trained() };
        let found = information(&options, 60.0)?;
        Ok(threshold_deg(found.monocular) / threshold_deg(found.binocular))
    };
    let noisy = ("with noise", shortfall(0.3)?);
    let check = Check::new(
        "One eye's threshold at 60°, over two eyes'",
        shortfall(0.0)?,
        AtMost(1.25),
        noisy,
    );
    Ok(Claim::new(
        "Section 4.2",
        "Without noise, one eye reads a grating of known spin as well as two.",
        "The same performance",
    )
    .check(check.unit("×", 1))
    .note("Trained on 2,000 samples. Without noise, both thresholds are under 0.2°.")
    .link(
        "view=stereo&view.tab=information&stimulus=grating&study.method=trained&study.\
         samples=2000&model.fano=0",
    ))
}
