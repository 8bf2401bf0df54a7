//! Scores of boundaries and regions against the truth.

mod matching;

use crate::parameters::{Options, about};
use crate::{Error, Plane, Result};
use ndarray::{Array2, ArrayRef2};

crate::parameters! {
    /// Options of a score.
    pub struct ScoreOptions {
        /// A found boundary pixel counts if it can be paired with a true one this near.
        tolerance: f32 = 4.0 => about("Tolerance").unit("px").range(0.0, 10.0),
    }
}

/// How many boundary pixels were paired one to one. Tallies of several images add up.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally {
    /// Pairs of a found pixel and a true one.
    pub paired: usize,
    /// Pixels on the found boundaries.
    pub found: usize,
    /// Pixels on the true boundaries.
    pub truth: usize,
}

impl Tally {
    /// The share of found pixels that are true; 1 if none was found.
    pub fn precision(&self) -> f64 {
        share(self.paired, self.found)
    }

    /// The share of true pixels that were found; 1 if there is none.
    pub fn recall(&self) -> f64 {
        share(self.paired, self.truth)
    }

    /// The harmonic mean of the two.
    pub fn f(&self) -> f64 {
        share(2 * self.paired, self.found + self.truth)
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.paired += other.paired;
        self.found += other.found;
        self.truth += other.truth;
    }
}

fn share(part: usize, whole: usize) -> f64 {
    if whole == 0 { 1.0 } else { part as f64 / whole as f64 }
}

/// Scores a map that is above 0 on thin boundaries.
pub fn boundaries(found: &Plane, truth: &ArrayRef2<u32>, options: &ScoreOptions) -> Result<Tally> {
    tally(found.mapv(|value| value > 0.0), truth, options)
}

/// As [`boundaries`], against another such map in place of the truth.
pub fn agreement(found: &Plane, reference: &Plane, options: &ScoreOptions) -> Result<Tally> {
    options.validate()?;
    let [found, reference] = [found, reference].map(|map| map.mapv(|value| value > 0.0));
    check_fit(found.dim(), &reference)?;
    Ok(matching::pair(found, reference, options.tolerance))
}

/// Scores the outlines of found regions.
pub fn outlines(
    found: &ArrayRef2<u32>,
    truth: &ArrayRef2<u32>,
    options: &ScoreOptions,
) -> Result<Tally> {
    tally(outline(found), truth, options)
}

fn tally(found: Array2<bool>, truth: &ArrayRef2<u32>, options: &ScoreOptions) -> Result<Tally> {
    options.validate()?;
    check_fit(found.dim(), truth)?;
    Ok(matching::pair(found, outline(truth), options.tolerance))
}

/// The adjusted Rand index (Hubert & Arabie): 1 for the same regions, 0 on average by chance.
pub fn adjusted_rand(found: &ArrayRef2<u32>, truth: &ArrayRef2<u32>) -> Result<f64> {
    check_fit(found.dim(), truth)?;
    let pairs = |count: usize| count as f64 * (count as f64 - 1.0) / 2.0;
    let together = |keep: u64| {
        let keys = found.iter().zip(truth).map(|(&a, &b)| u64::from(a) << 32 | u64::from(b));
        let mut keys: Vec<u64> = keys.map(|key| key & keep).collect();
        keys.sort_unstable();
        keys.chunk_by(u64::eq).map(|run| pairs(run.len())).sum::<f64>()
    };
    let [in_both, in_found, in_truth] = [u64::MAX, u64::MAX << 32, u64::MAX >> 32].map(together);
    if in_both == in_found && in_both == in_truth {
        return Ok(1.0);
    }
    let chance = in_found * in_truth / pairs(found.len());
    Ok((in_both - chance) / ((in_found + in_truth) / 2.0 - chance))
}

/// The area that two masks of one size share, over the area that either covers.
pub fn overlap(a: &Plane, b: &Plane) -> f64 {
    let count =
        |test: fn(f32, f32) -> f32| a.iter().zip(b).filter(|(a, b)| test(**a, **b) > 0.5).count();
    share(count(f32::min), count(f32::max))
}

/// The pixels whose right or lower neighbour is in another region.
fn outline(labels: &ArrayRef2<u32>) -> Array2<bool> {
    Array2::from_shape_fn(labels.dim(), |(y, x)| {
        let differs = |at| labels.get(at).is_some_and(|other: &u32| *other != labels[[y, x]]);
        differs([y, x + 1]) || differs([y + 1, x])
    })
}

fn check_fit<T>((rows, cols): (usize, usize), truth: &ArrayRef2<T>) -> Result<()> {
    let (height, width) = truth.dim();
    if (rows, cols) == (height, width) {
        return Ok(());
    }
    Err(Error::Input(format!(
        "The result is {cols} × {rows} px, but the truth is {width} × {height} px. \
         Score a result against the truth of its own image."
    )))
}

#[cfg(test)]
mod tests {
    use super::*;
    use ndarray::array;

    fn halves(edge: usize) -> Array2<u32> {
        Array2::from_shape_fn((20, 30), |(_, x)| u32::from(x >= edge))
    }

    #[test]
    fn a_boundary_counts_only_within_the_tolerance() {
        let f = |edge| outlines(&halves(edge), &halves(10), &ScoreOptions::default()).unwrap().f();
        assert_eq!([f(10), f(14), f(15)], [1.0, 1.0, 0.0]);
    }

    #[test]
    fn a_doubled_boundary_is_paired_only_once() {
        let found = Plane::from_shape_fn((20, 30), |(_, x)| f32::from(x == 8 || x == 11));
        let tally = boundaries(&found, &halves(10), &ScoreOptions::default()).unwrap();
        assert_eq!((tally.precision(), tally.recall()), (0.5, 1.0));
    }

    #[test]
    fn adjusted_rand_matches_a_case_worked_by_hand() {
        let (a, b) = (array![[0, 0, 0, 1, 1, 1]], array![[7, 7, 3, 3, 9, 9]]);
        // 2 pairs agree, of 6 and 3; chance is 6 × 3 / 15.
        assert!((adjusted_rand(&a, &b).unwrap() - 0.8 / 3.3).abs() < 1e-12);
        assert_eq!(adjusted_rand(&halves(0), &halves(30)), Ok(1.0));
        assert!(adjusted_rand(&a, &halves(3)).unwrap_err().to_string().contains("6 × 1"));
    }
}
