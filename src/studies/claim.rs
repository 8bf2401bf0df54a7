//! One row of the table: what a paper says, what we measure, and the verdict that follows.

use super::Check;

/// Whether a claim reproduces.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// Every check holds.
    Yes,
    /// Some do, or they hold loosely, or only with an addition of ours.
    Partly,
    /// None does.
    No,
    /// There is no check, or we fitted the model to pass it.
    Untested,
}

impl Verdict {
    /// Its name in JavaScript.
    pub fn key(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::Partly => "partly",
            Self::No => "no",
            Self::Untested => "untested",
        }
    }
}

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
