//! The modules' channels and receptive fields, laid out for browsing (Figs 5-9).

use super::DepthOptions;
use super::cascade::field::{ORIENTATIONS, angle_deg, mean_of_channels};
use super::cascade::stage::positive;
use super::cascade::{Activity, energy, grouping, integration, sketch};
use super::patch::Patch;
use crate::Plane;
use crate::signal::Stack;
use ndarray::ArrayRef2;

/// One module, as a table with a row for each scale and a column for each orientation.
#[derive(Debug, Clone, PartialEq)]
pub struct Module {
    /// Its number, its area of the cortex and its job.
    pub title: &'static str,
    /// A label for each scale.
    pub rows: Vec<String>,
    /// A label for each orientation.
    pub columns: Vec<String>,
    /// Coarse planes that cover the whole image, row after row.
    pub channels: Vec<Plane>,
    /// The mean of the channels (Fig 9).
    pub summed: Plane,
    /// A receptive field for each channel, from −1 to 1.
    pub fields: Vec<Plane>,
}

/// Modules I to IV, on coarse planes that cover the whole image.
pub fn describe(activity: &Activity, patch: &Patch, options: &DepthOptions) -> Vec<Module> {
    let band = |band| format!("{:.1} px", energy::wavelength(band) * patch.reduction);
    let bands = || (0..energy::BANDS).map(band).collect();
    // Module IV runs on past the object, where it may fall below its least value on it.
    let coarsen = |plane: &ArrayRef2<f32>| patch.to_coarse(plane).mapv_into(positive);
    let module = |title, rows, responses: &Stack, fields| Module {
        title,
        rows,
        columns: (0..ORIENTATIONS).map(|channel| format!("{}°", angle_deg(channel))).collect(),
        channels: responses.outer_iter().map(|plane| coarsen(&plane)).collect(),
        summed: coarsen(&mean_of_channels(responses)),
        fields,
    };
    let (bipoles, lobes) = (
        grouping::fields(options.grouping_length),
        integration::fields(options.integration_length),
    );
    let scales = integration::SCALES.map(String::from).into();
    vec![
        module("Module I (V1): texture energy", bands(), &activity.energy, energy::fields()),
        module("Module II (V2): grouping", bands(), &activity.grouped, bipoles),
        module("Module III (V4): sketch", bands(), &activity.sketch, sketch::fields()),
        module("Module IV (V4, IT): integration", scales, &activity.integrated, lobes),
    ]
}
