//! Why exchanging figure and ground changes what people see (Section 6).

use super::patches::figure_and_ground;
use super::salience::SalienceOptions;
use super::trials::{Observer, pair};
use crate::Result;
use crate::gradient::BoundarySettings;
use crate::progress::SILENT;
use crate::stimuli::micropatterns::Micropattern::{L, Plus};
use crate::studies::Bound::AtLeast;
use crate::studies::{Check, Claim};

pub fn claims() -> Result<Vec<Claim>> {
    let settings = BoundarySettings { options: Observer::new().options, ..Default::default() };
    let [ls, pluses] =
        figure_and_ground(&pair(L, Plus), &settings, &SalienceOptions { instances: 8 }, SILENT)?;
    let control = ("the borders alone, without the noise", ls.border / pluses.border);
    Ok(vec![
        Claim::new("Section 6", "Noise in the gradient could make Ls among +s easier to see than +s among Ls.", "A conjecture. Observers score 0.93 and 0.53")
            .check(Check::new("Prominence of the Ls over that of the +s", ls.prominence / pluses.prominence, AtLeast(1.25), control).unit("×", 2))
            .note(&format!(
                "The measure is ours: how far the border rises above the ground's noise, which is {:.2} among +s and {:.2} among Ls. Only its direction can be compared with the observers.",
                ls.ground, pluses.ground
            ))
            .link("view=boundaries&stimulus=LPlus&view.tab=figure&gradient.inhibition=A"),
    ])
}
