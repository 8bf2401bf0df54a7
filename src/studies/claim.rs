//! One row of the table: what a paper says, what we measure, and the verdict that follows.

use super::{Check, Verdict};

/// A figure, table or prediction of a paper, with our evidence.
#[derive(Debug, Clone, PartialEq)]
pub struct Claim {
    /// Where the paper makes it: "Fig 9", "Table 3", "Eq 18" or "Prediction 2".
    pub figure: &'static str,
    /// One plain sentence.
    pub claim: &'static str,
    /// What the paper reports.
    pub published: &'static str,
    /// What we measure.
    pub checks: Vec<Check>,
    /// Whether we chose constants or stimuli to get this result.
    pub fitted: bool,
    /// The method, a caveat, what was fitted, or why there is no check.
    pub note: String,
    /// The settings of a live figure, as they follow `#` in a link.
    pub link: &'static str,
}

impl Claim {
    /// A claim that is untested until it has a check.
    pub fn new(figure: &'static str, claim: &'static str, published: &'static str) -> Self {
        let (checks, note) = (Vec::new(), String::new());
        Self { figure, claim, published, checks, fitted: false, note, link: "" }
    }

    /// Adds a check.
    pub fn check(mut self, check: Check) -> Self {
        self.checks.push(check);
        self
    }

    /// Marks the result as a fit.
    pub fn fitted(self) -> Self {
        Self { fitted: true, ..self }
    }

    /// Sets the note.
    pub fn note(self, note: &str) -> Self {
        Self { note: note.to_owned(), ..self }
    }

    /// Sets the link.
    pub fn link(self, link: &'static str) -> Self {
        Self { link, ..self }
    }

    /// The checks' verdict if they agree, and otherwise partly. A fit can fail, but cannot pass.
    pub fn verdict(&self) -> Verdict {
        let all = |verdict| self.checks.iter().all(|check| check.verdict() == verdict);
        if self.checks.is_empty() {
            Verdict::Untested
        } else if all(Verdict::No) {
            Verdict::No
        } else if self.fitted {
            Verdict::Untested
        } else if all(Verdict::Yes) {
            Verdict::Yes
        } else {
            Verdict::Partly
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Verdict::{No, Partly, Untested, Yes};
    use super::*;
    use crate::studies::Bound::AtLeast;

    fn check(found: f32, control: f32) -> Check {
        Check::new("r", found, AtLeast(0.8), ("flat", control)).partly(AtLeast(0.6))
    }

    fn claim(checks: &[Check]) -> Claim {
        checks.iter().cloned().fold(Claim::new("Fig 1", "It holds.", "Yes"), Claim::check)
    }

    #[test]
    fn a_check_needs_its_value_to_pass_and_its_control_to_fail() {
        for (found, control, verdict) in [
            (0.8, 0.5, Yes),
            (0.7, 0.5, Partly),
            (0.5, 0.1, No),
            (0.9, 0.7, No),
            (f32::NAN, 0.1, No),
            (0.9, f32::NAN, No),
        ] {
            assert_eq!(check(found, control).verdict(), verdict, "{found}, {control}");
        }
    }

    #[test]
    fn what_needs_an_addition_of_ours_holds_in_part() {
        assert_eq!(check(0.9, 0.1).without("our gate", 0.2).verdict(), Partly);
        assert_eq!(check(0.9, 0.1).without("our gate", 0.85).verdict(), Yes);
    }

    #[test]
    fn a_claim_needs_all_its_checks_and_a_fit_never_counts() {
        let (holds, fails) = (|| check(0.9, 0.1), || check(0.1, 0.1));
        assert_eq!(claim(&[]).verdict(), Untested);
        assert_eq!(claim(&[holds(), holds()]).verdict(), Yes);
        assert_eq!(claim(&[holds(), fails()]).verdict(), Partly);
        assert_eq!(claim(&[holds()]).fitted().verdict(), Untested);
        assert_eq!(claim(&[fails()]).fitted().verdict(), No);
    }
}
