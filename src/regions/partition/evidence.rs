//! The evidence that a border is real, as log odds.
//!
//! The weights are a logistic regression on the borders that merging met in our own pictures:
//! mosaics, drifting textures, slanted surfaces and collages, in grey and in colour.
//! Half a unit is added to the fit, since a wrong merge spoils more than a wrong border does.

/// A share of its outline beyond which a region is no more likely to belong to its neighbour. An
/// object has one neighbour all round.
const MOST_CONTACT: f32 = 0.6;

/// What is measured of a border and of the two regions beside it.
pub struct Regressors {
    /// D²: the squared Mahalanobis distance between their mean features.
    pub separation: f32,
    /// The mean logarithm of the variances that D is measured against. Uneven regions have a small
    /// D however unlike they are, and without this one of them swallows a whole photograph.
    pub unevenness: f32,
    /// The squared Hellinger distance between their histograms.
    pub histograms: f32,
    /// The squared distance between their mean colours: the part of that which light can explain.
    pub colours: f32,
    /// n₁n₂ / (n₁ + n₂), of the cells that are clear of borders.
    pub sample: f32,
    /// The cells of the larger region.
    pub larger: f32,
    /// The border's length, over the outline of a square as large as the smaller region.
    pub contact: f32,
    /// The mean logarithm of the steepest change in colour at each place along the border.
    pub edge: f32,
    /// The mean size of the change in the features there.
    pub jump: f32,
    /// The share of the difference between the regions that a step across the border covers.
    pub crossing: f32,
}

impl Regressors {
    /// The regions differ, and the change between them is abrupt, as it is not in a drift.
    pub fn evidence(&self) -> f32 {
        let distinct = -8.2
            + 1.9 * self.separation.ln()
            + 3.2 * self.unevenness
            + 1.3 * (self.histograms + 0.005).ln()
            - 0.7 * (self.colours + 1e-4).ln()
            + 0.7 * self.sample.ln()
            + 0.6 * self.larger.ln()
            - 5.0 * self.contact.min(MOST_CONTACT)
            + 0.4 * self.edge;
        let abrupt = -8.8 + 8.9 * self.crossing.min(1.5) + 3.9 * (self.jump + 0.1).ln();
        distinct.min(abrupt)
    }
}
