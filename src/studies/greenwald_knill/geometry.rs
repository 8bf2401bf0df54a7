//! Section 2: what follows from the geometry of two eyes.

use crate::Result;
use crate::stereo::disparities::distribution;
use crate::stereo::geometry::Viewing;
use crate::stereo::options::DisparitySurveyOptions;
use crate::studies::Bound::{AtLeast, AtMost, Between};
use crate::studies::{Check, Claim};

const PAPER: Viewing = Viewing::PAPER;
const FARTHER: Viewing = Viewing { distance_cm: 100.0, ..PAPER };
const AT_A_METRE: &str = "at 1 m";

pub fn claims() -> Result<Vec<Claim>> {
    Ok(vec![
        lines(),
        spins(),
        tilts(),
        ambiguity(),
        natural_slants(),
        natural_lines()?,
        acuity(),
        fusion(),
    ])
}

fn size_deg(viewing: Viewing, slant_deg: f64) -> f32 {
    viewing.orientation_disparity_deg(slant_deg).abs() as f32
}

/// The largest disparity of a line, over slants up to the paper's 85°.
fn largest_deg(tilt_deg: f64, spin_deg: u8) -> f32 {
    let viewing = Viewing { tilt_deg, spin_deg: spin_deg.into(), ..PAPER };
    (0..=85).map(|slant| size_deg(viewing, slant.into())).fold(0.0, f32::max)
}

fn lines() -> Claim {
    let along = ("a line along the axis", size_deg(Viewing { spin_deg: 0.0, ..PAPER }, 60.0));
    let check = Check::new("Its disparity at 60°", size_deg(PAPER, 60.0), AtLeast(1.0), along);
    Claim::new(
        "Fig 1",
        "A line across the axis of slant leans differently in the two eyes.",
        "Only that line has a disparity",
    )
    .check(check.unit("°", 1))
    .link("view=stereo&surface.slant=60&panels=surface,eyes")
}

fn spins() -> Claim {
    let error = |viewing| {
        let quoted = [(60.0, 12.8), (70.0, 20.2), (85.0, 73.1)];
        quoted.iter().map(|&(slant, od)| (size_deg(viewing, slant) - od).abs()).fold(0.0, f32::max)
    };
    let farther = (AT_A_METRE, error(FARTHER));
    let vertical = ("a vertical line", largest_deg(90.0, 90));
    Claim::new(
        "Fig 2",
        "Disparity grows ever faster with slant, and is small for oblique lines.",
        "12.8°, 20.2° and 73.1° at 60°, 70° and 85°; at most 2.6° at a spin of 45°",
    )
    .check(
        Check::new("Largest error in the three", error(PAPER), AtMost(0.05), farther).unit("°", 2),
    )
    .check(
        Check::new("Most at 45°", largest_deg(90.0, 45), Between(2.55, 2.65), vertical)
            .unit("°", 2),
    )
    .link("view=stereo&view.tab=geometry")
}

fn tilts() -> Claim {
    let peak = |tilt| (0..180).map(|spin| largest_deg(tilt, spin)).fold(0.0, f32::max);
    let range = |tilt| (0..180).filter(|&spin| largest_deg(tilt, spin) > 10.0).count() as f32;
    let mirror = "a tilt of 270°";
    Claim::new(
        "Fig 3",
        "At tilts of 0° and 45° the largest disparity is smaller than at 90°, but more spins give \
         a large one.",
        "Smaller peaks; more spins over 10°",
    )
    .check(Check::new(
        "The higher peak, over that at 90°",
        peak(0.0).max(peak(45.0)) / peak(90.0),
        AtMost(0.99),
        (mirror, peak(270.0) / peak(90.0)),
    ))
    .check(Check::new(
        "The narrower range of spins, over that at 90°",
        range(0.0).min(range(45.0)) / range(90.0),
        AtLeast(1.1),
        (mirror, range(270.0) / range(90.0)),
    ))
    .note("Over slants up to 85°.")
    .link("view=stereo&view.tab=geometry&surface.tilt=0&surface.spin=45")
}

/// How far from 60° another slant can be, and give a line that looks the same to both eyes.
fn ambiguity() -> Claim {
    let seen = PAPER.line_orientations_deg(60.0);
    let farthest = |tilt_deg: f64| {
        let alike = |slant: &u8| {
            (0..720).any(|quarter| {
                let viewing = Viewing { tilt_deg, spin_deg: f64::from(quarter) / 4.0, ..PAPER };
                let lines = viewing.line_orientations_deg((*slant).into());
                lines.iter().zip(seen).all(|(line, seen)| (line - seen).abs() < 0.5)
            })
        };
        (0..=85).filter(alike).map(|slant| slant.abs_diff(60)).max().map_or(0.0, f32::from)
    };
    let known = ("at the true tilt", farthest(90.0));
    Claim::new(
        "Section 2",
        "Without the tilt, a line's disparity does not settle the slant.",
        "Many slants and tilts give the same disparity",
    )
    .check(
        Check::new("Error of slant at a tilt of 30°", farthest(30.0), AtLeast(5.0), known)
            .unit("°", 0),
    )
    .note(
        "The surfaces whose line looks, to within 0.5° in each eye, like a vertical line on a \
         floor at 60°.",
    )
    .link("view=stereo&view.tab=geometry&surface.tilt=30")
}

fn natural_slants() -> Claim {
    Claim::new(
        "Fig 4",
        "Natural scenes have these slants and tilts.",
        "Yang and Purves's range data",
    )
    .note("It is another study's data, which we lack.")
    .link("view=stereo&panels=scatter")
}

fn natural_lines() -> Result<Claim> {
    let at =
        |distance_cm| distribution(&DisparitySurveyOptions { distance_cm, ..Default::default() });
    let (near, far) = (at(PAPER.distance_cm)?, at(FARTHER.distance_cm)?);
    let check = |measure, [found, control]: [f64; 2], published: f32| {
        let within = |share: f32| Between((1.0 - share) * published, (1.0 + share) * published);
        Check::new(measure, found as f32, within(0.1), (AT_A_METRE, control as f32))
            .partly(within(0.25))
    };
    let small = [&near, &far].map(|found| 100.0 * found.share_under_one_deg);
    Ok(Claim::new(
        "Fig 5",
        "Lines in natural scenes have disparities of a few degrees.",
        "3.8° ± 4.1°, with 25% under 1°",
    )
    .check(check("Mean size", [near.mean_deg, far.mean_deg], 3.8).unit("°", 1))
    .check(check("Standard deviation", [near.deviation_deg, far.deviation_deg], 4.1).unit("°", 1))
    .check(check("Share under 1°", small, 25.0).unit("%", 0))
    .note("Our own distributions of slant and tilt stand in for those of Fig 4.")
    .link("view=stereo&panels=scatter"))
}

fn acuity() -> Claim {
    let check = |measure, slant, published: f32| {
        let [found, control] = [PAPER, FARTHER].map(|at| at.slant_resolution_deg(slant) as f32);
        let rounds_to_it = Between(published - 0.5, published + 0.5);
        Check::new(measure, found, rounds_to_it, (AT_A_METRE, control)).unit("°", 1)
    };
    Claim::new(
        "Section 2",
        "An orientation acuity of 1° limits the resolution of slant, most of all at low slants.",
        "About 8° when facing, and 1° at 70°",
    )
    .check(check("Resolution at 0°", 0.0, 8.0))
    .check(check("At 70°", 70.0, 1.0))
    .link("view=stereo&panels=acuity")
}

fn fusion() -> Claim {
    let [found, control] = [PAPER, FARTHER].map(|at| at.fusion_limit_deg() as f32);
    let check =
        Check::new("Slant at a gradient of 1", found, Between(82.55, 82.65), (AT_A_METRE, control));
    Claim::new("Section 2", "Only the steepest slants pass the limit of fusion.", "82.6°")
        .check(check.unit("°", 1))
        .link("view=stereo&panels=slantCurves")
}
