//! The figures of Malik & Perona 1990, Tables 3 and 4. They are shown beside the model's and
//! never enter it.

use crate::stimuli::micropatterns::Micropattern::{self, *};

/// One row of Table 3.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PublishedPair {
    /// A short name for plots.
    pub label: &'static str,
    /// The left and the right micropattern.
    pub elements: [Micropattern; 2],
    /// Discriminability for Kröse's observers, on a scale that saturates at 100.
    pub kroese: Option<f32>,
    /// Discriminability for Gurnsey & Browse's observers: the ends of the range given.
    pub gurnsey_browse: Option<[f32; 2]>,
    /// The paper's predictions under models A to D, in its own units; only A for three pairs.
    pub predicted: &'static [f32],
}

const fn pair(
    label: &'static str,
    elements: [Micropattern; 2],
    kroese: Option<f32>,
    gurnsey_browse: Option<[f32; 2]>,
    predicted: &'static [f32],
) -> PublishedPair {
    PublishedPair { label, elements, kroese, gurnsey_browse, predicted }
}

/// The ten pairs, in the order of Table 3.
pub const PAIRS: [PublishedPair; 10] = [
    pair("+ ○", [Plus, Circle], Some(100.0), None, &[407.0, 450.0, 235.0, 35.0]),
    pair("+ □", [Plus, Square], Some(88.1), None, &[225.0, 306.0, 140.0, 8.0]),
    pair("L +", [L, Plus], Some(68.6), Some([0.736; 2]), &[203.0, 327.0, 202.0, 20.0]),
    pair("L M", [L, M], None, None, &[165.0]),
    pair("△ ↑", [Triangle, Arrow], Some(52.3), Some([0.4, 0.55]), &[159.0, 172.0, 112.0, 12.0]),
    pair("+ T", [Plus, T], Some(37.6), Some([0.496; 2]), &[120.0, 189.0, 126.0, 12.0]),
    pair("+ X", [Plus, X], Some(30.3), None, &[104.0, 170.0, 158.0, 10.0]),
    pair("T L", [T, L], Some(30.6), Some([0.421; 2]), &[90.0, 170.0, 87.0, 8.0]),
    pair("Lʟ Mʟ", [TaggedL, TaggedM], None, None, &[85.0]),
    pair("R Я", [R, MirrorR], None, None, &[50.0]),
];

/// The pairs that Table 3 stars: under model A, a peak away from the border was higher.
pub const STARRED: [&str; 2] = ["T L", "R Я"];
