//! Exports the parameter tables, from which the build writes `pkg/parameters.ts`.

use super::record::Record;
use crate::formats::{DecodeOptions, EncodeOptions};
use crate::parameters::{Kind, Options, Parameter, Value};
use js_sys::Array;
use wasm_bindgen::prelude::*;

/// Every table of this module, by the name of its options struct.
#[wasm_bindgen(js_name = parameterTables)]
pub fn parameter_tables() -> JsValue {
    let tables = Record::new().table::<DecodeOptions>().table::<EncodeOptions>();
    #[cfg(feature = "models")]
    let tables = model_tables(tables);
    tables.into()
}

#[cfg(feature = "models")]
fn model_tables(mut tables: Record) -> Record {
    tables = tables.table::<crate::membranes::SegmentSettings>();
    tables = tables.table::<crate::studies::lee::string::ProfileOptions>();
    tables = tables.table::<crate::studies::lee::line_fields::PredictionOptions>();
    tables = tables.table::<crate::membranes::reconstruction::ReconstructionOptions>();
    tables = tables.table::<crate::stimuli::mosaic::MosaicOptions>();
    tables = tables.table::<crate::scores::ScoreOptions>();
    tables = tables.table::<crate::gradient::BoundarySettings>();
    tables = tables.table::<crate::studies::malik_perona::salience::SalienceOptions>();
    tables = tables.table::<crate::stimuli::pairs::PairOptions>();
    tables = tables.table::<crate::depth::DepthSettings>();
    tables = tables.table::<crate::depth::FrontViewOptions>();
    tables = tables.table::<crate::stimuli::scene::SceneOptions>();
    tables = tables.table::<crate::stereo::options::DisparityOptions>();
    tables = tables.table::<crate::stereo::options::DisparityCurveOptions>();
    tables = tables.table::<crate::stereo::options::DisparitySurveyOptions>();
    tables = tables.table::<crate::stereo::options::StereoPairOptions>();
    tables = tables.table::<crate::stereo::options::PopulationOptions>();
    tables = tables.table::<crate::stereo::options::SlantOptions>();
    tables = tables.table::<crate::stereo::options::TuningOptions>();
    tables = tables.table::<crate::stereo::options::FisherOptions>();
    tables = tables.table::<crate::depth::DepthLesion>();
    tables = tables.table::<crate::gradient::BoundaryLesion>();
    tables = tables.table::<crate::membranes::SegmentLesion>();
    tables = tables.table::<crate::stereo::StereoLesion>();
    tables = tables.table::<crate::cues::EyesOptions>();
    tables = tables.table::<crate::pipeline::stereo_scene::StereoSceneOptions>();
    tables
}

impl Record {
    /// Adds the table of `T`.
    pub fn table<T: Options>(self) -> Self {
        self.list(T::NAME, T::table().into_iter().map(row))
    }
}

fn row(parameter: Parameter) -> Record {
    let record = Record::new()
        .with("name", parameter.name)
        .with("label", parameter.label)
        .with("help", parameter.help)
        .with("symbol", parameter.symbol)
        .with("unit", parameter.unit)
        .with("source", parameter.source)
        .with("optional", parameter.optional)
        .with("default", value(parameter.default));
    let ranged = |record: Record, kind| {
        let (min, max) = parameter.range;
        record
            .with("kind", kind)
            .with("min", min)
            .with("max", max)
            .with("log", parameter.logarithmic)
    };
    match parameter.kind {
        Kind::Flag => record.with("kind", "flag"),
        Kind::Number => ranged(record, "number"),
        Kind::Integer => ranged(record, "integer"),
        Kind::List => ranged(record, "list"),
        Kind::Choice(choices) => record.with("kind", "choice").list(
            "choices",
            choices
                .iter()
                .map(|&(key, label)| Record::new().with("value", key).with("label", label)),
        ),
    }
}

fn value(value: Value) -> JsValue {
    match value {
        Value::Unset | Value::Other(_) => JsValue::NULL,
        Value::Flag(flag) => flag.into(),
        Value::Number(number) => number.into(),
        Value::Text(text) => text.into(),
        Value::List(list) => list.into_iter().map(JsValue::from).collect::<Array>().into(),
    }
}
