//! Writes a result as a file that other programs read.

mod mesh;
mod npy;
mod png;

use super::{EncodeOptions, FileFormat};
use crate::parameters::Options;
use crate::signal::Shape;
use crate::{Error, Plane, Result};
use ndarray::Array2;

/// Writes a map. Where `mask` is not above ½, the file has no value.
pub fn encode_plane(
    plane: &Plane,
    mask: Option<&Plane>,
    options: &EncodeOptions,
) -> Result<Vec<u8>> {
    options.validate()?;
    check_shape(plane.dim())?;
    let mut values = plane.as_standard_layout().into_owned();
    if let Some(mask) = mask {
        crate::input::check_mask(mask, plane)?;
    }
    // From here on, NaN marks a pixel outside the mask.
    for ((y, x), value) in values.indexed_iter_mut() {
        if mask.is_some_and(|mask| mask[[y, x]] <= 0.5) {
            *value = f32::NAN;
        } else if !value.is_finite() {
            return Err(Error::Input(format!(
                "The plane holds {value} at x = {x}, y = {y}. Replace it, or mask it out."
            )));
        }
    }
    match options.format.unwrap_or(FileFormat::Png16) {
        FileFormat::Png => png::grey(&values),
        FileFormat::Png16 => Ok(png::ranged(&values)),
        FileFormat::Npy => Ok(npy::array(values.dim(), "<f4", values.iter().map(|v| v.to_le_bytes()))),
        FileFormat::Obj => Ok(mesh::Mesh::new(&values, options)?.obj()),
        FileFormat::Ply => Ok(mesh::Mesh::new(&values, options)?.ply()),
        FileFormat::Labels => Err(Error::Option(
            "The format \"labels\" is for region numbers in a Uint32Array. For a plane, use \"png16\"."
                .into(),
        )),
    }
}

/// Writes region numbers.
pub fn encode_labels(labels: &Array2<u32>, options: &EncodeOptions) -> Result<Vec<u8>> {
    options.validate()?;
    check_shape(labels.dim())?;
    match options.format.unwrap_or(FileFormat::Labels) {
        FileFormat::Labels => png::labels(labels),
        FileFormat::Npy => {
            Ok(npy::array(labels.dim(), "<u4", labels.iter().map(|v| v.to_le_bytes())))
        }
        other => Err(Error::Option(format!(
            "Region numbers cannot be written as \"{}\". Use \"labels\" or \"npy\".",
            other.key()
        ))),
    }
}

fn check_shape((rows, cols): Shape) -> Result<()> {
    if rows * cols > 0 {
        return Ok(());
    }
    Err(Error::Input(format!("The plane is {cols} × {rows} px. Give one with some pixels.")))
}

/// The least and the greatest value, NaN aside.
fn range(values: &Plane) -> (f32, f32) {
    let widen = |(low, high): (f32, f32), &value| (low.min(value), high.max(value));
    values.iter().fold((f32::INFINITY, f32::NEG_INFINITY), widen)
}

/// Where `value` lies in `range`, from 0 to 1. A flat map is all 0.
fn share(value: f32, (low, high): (f32, f32)) -> f64 {
    (f64::from(value) - f64::from(low)) / (f64::from(high) - f64::from(low)).max(f64::MIN_POSITIVE)
}
