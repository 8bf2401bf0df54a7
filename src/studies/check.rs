//! One measure, beside its control and the bound that a claim sets on it.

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

/// The values for which a claim holds. The ends count.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bound {
    /// This or more.
    AtLeast(f32),
    /// This or less.
    AtMost(f32),
    /// From the first to the second.
    Between(f32, f32),
}

impl Bound {
    /// Whether a value meets the bound. NaN meets none.
    pub fn admits(self, value: f32) -> bool {
        match self {
            Self::AtLeast(least) => value >= least,
            Self::AtMost(most) => value <= most,
            Self::Between(least, most) => (least..=most).contains(&value),
        }
    }
}

/// The same measure under another condition.
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    /// Such as "a flat texture".
    pub name: &'static str,
    /// What was measured.
    pub value: f32,
}

/// One measure of a claim.
#[derive(Debug, Clone, PartialEq)]
pub struct Check {
    /// What is measured, in a few words.
    pub measure: &'static str,
    /// Written straight after a value: "%", "°" or " px".
    pub unit: &'static str,
    /// The decimal places shown.
    pub decimals: usize,
    /// Our value.
    pub found: f32,
    /// What the claim asks of the value.
    pub bound: Bound,
    /// A looser bound, within which the claim holds in part.
    pub loose: Option<Bound>,
    /// Where the claim should not hold.
    pub control: Condition,
    /// The value without something that we added to the paper's model.
    pub unaided: Option<Condition>,
}

impl Check {
    /// A measure with our value, the claim's bound, and the name and value of its control.
    pub fn new(
        measure: &'static str,
        found: f32,
        bound: Bound,
        (name, value): (&'static str, f32),
    ) -> Self {
        let control = Condition { name, value };
        Self { measure, unit: "", decimals: 2, found, bound, loose: None, control, unaided: None }
    }

    /// Sets the unit and the decimal places, which are otherwise none and two.
    pub fn unit(self, unit: &'static str, decimals: usize) -> Self {
        Self { unit, decimals, ..self }
    }

    /// Sets the looser bound.
    pub fn partly(self, loose: Bound) -> Self {
        Self { loose: Some(loose), ..self }
    }

    /// Gives the value without an addition of ours, such as "our slant gate".
    pub fn without(self, name: &'static str, value: f32) -> Self {
        Self { unaided: Some(Condition { name, value }), ..self }
    }

    /// Whether the control misses the bounds, as it must for the check to show anything.
    pub fn control_fails(&self) -> bool {
        !self.control.value.is_nan() && !self.nearly_admits(self.control.value)
    }

    /// Yes if our value meets the bound and the control does not. Partly if it meets only the
    /// looser bound, or needs an addition of ours.
    pub fn verdict(&self) -> Verdict {
        let unaided = self.unaided.as_ref().map_or(self.found, |without| without.value);
        if !self.control_fails() || !self.nearly_admits(self.found) {
            Verdict::No
        } else if self.bound.admits(self.found) && self.bound.admits(unaided) {
            Verdict::Yes
        } else {
            Verdict::Partly
        }
    }

    fn nearly_admits(&self, value: f32) -> bool {
        self.bound.admits(value) || self.loose.is_some_and(|loose| loose.admits(value))
    }
}
