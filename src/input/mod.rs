//! What an image and a mask must be before a model sees them.

mod faint;

pub use faint::Faint;

use crate::signal::Shape;
use crate::{Error, Plane, Result};

/// The shortest side accepted, in pixels.
pub const MIN_SIDE: usize = 32;
/// The longest side accepted, in pixels.
pub const MAX_SIDE: usize = 2048;
/// Two megapixels, counted so that 1920 × 1080 fits.
pub const MAX_PIXELS: usize = 1 << 21;

/// Resampling overshoots 0..1 a little; an image on a 0..255 scale overshoots it a lot.
const GREY_RANGE: std::ops::RangeInclusive<f32> = -1.0..=2.0;

/// Refuses a size outside the limits.
pub fn check_size(width: usize, height: usize) -> Result<()> {
    let cure = if width.min(height) < MIN_SIDE {
        format!("each side must be at least {MIN_SIDE} px. Use a larger image")
    } else if width.max(height) > MAX_SIDE || width * height > MAX_PIXELS {
        format!(
            "a model takes at most {MAX_SIDE} px a side and 2 megapixels. \
             Reduce it first, for example with decode's maxSide"
        )
    } else {
        return Ok(());
    };
    Err(Error::Input(format!("The image is {width} × {height} px, but {cure}.")))
}

/// Refuses an image of the wrong size, or whose values are not grey levels.
pub fn check_image(image: &Plane) -> Result<()> {
    check_size(image.ncols(), image.nrows())?;
    check_values("image", image)
}

/// Refuses a mask that does not fit its image or selects nothing. Values above ½ are inside.
pub fn check_mask(mask: &Plane, image: &Plane) -> Result<()> {
    if mask.dim() != image.dim() {
        let ((rows, cols), (height, width)) = (mask.dim(), image.dim());
        return Err(Error::Input(format!(
            "The mask is {cols} × {rows} px, but the image is {width} × {height} px. \
             Give a mask of the image's size."
        )));
    }
    check_values("mask", mask)?;
    if mask.iter().all(|&value| value <= 0.5) {
        return Err(Error::Input(
            "The mask is empty. Mark the object with values above 0.5, or leave the mask out."
                .into(),
        ));
    }
    Ok(())
}

/// Checks an image and its mask, and gives the mask as by [`binary_mask`].
pub fn checked_mask(image: &Plane, mask: Option<&Plane>) -> Result<Plane> {
    check_image(image)?;
    mask.map_or(Ok(()), |mask| check_mask(mask, image))?;
    Ok(binary_mask(mask, image.dim()))
}

/// A mask as 0 and 1. No mask means the whole frame.
pub fn binary_mask(mask: Option<&Plane>, shape: Shape) -> Plane {
    mask.map_or_else(|| Plane::ones(shape), |mask| mask.mapv(|value| f32::from(value > 0.5)))
}

/// Refuses NaN, infinities and values far outside 0..1. `what` names the plane in the message.
pub fn check_values(what: &str, plane: &Plane) -> Result<()> {
    // Without a branch for each pixel, this pass is vectorised.
    if plane.fold(true, |good, v| good & (GREY_RANGE.start() <= v) & (v <= GREY_RANGE.end())) {
        return Ok(());
    }
    let Some((at, value)) = plane.iter().enumerate().find(|(_, v)| !GREY_RANGE.contains(*v)) else {
        return Ok(());
    };
    let (x, y) = (at % plane.ncols(), at / plane.ncols());
    let cure = if value.is_finite() {
        "Scale its values to 0..1 (divide 8-bit values by 255)"
    } else {
        "Replace it with a number in 0..1"
    };
    Err(Error::Input(format!("The {what} holds {value} at x = {x}, y = {y}. {cure}.")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_at_the_limits_pass_and_those_beyond_are_named() {
        for (width, height) in [(32, 32), (2048, 32), (2048, 1024), (1920, 1080)] {
            assert_eq!(check_size(width, height), Ok(()));
        }
        for (width, height) in [(31, 300), (2049, 32), (1500, 1500), (0, 0)] {
            let message = check_size(width, height).unwrap_err().to_string();
            assert!(message.contains(&format!("{width} × {height}")), "{message}");
        }
    }

    #[test]
    fn a_bad_pixel_is_located() {
        let mut image = Plane::zeros((40, 50));
        image[[3, 7]] = f32::NAN;
        assert!(check_image(&image).unwrap_err().to_string().contains("NaN at x = 7, y = 3"));
        image[[3, 7]] = 200.0;
        assert!(check_image(&image).unwrap_err().to_string().contains("255"));
    }

    #[test]
    fn a_mask_must_fit_and_select_something() {
        let image = Plane::zeros((40, 50));
        let refusal = |mask| check_mask(&mask, &image).unwrap_err().to_string();
        assert!(refusal(Plane::ones((50, 40))).contains("40 × 50"));
        assert!(refusal(Plane::zeros((40, 50))).contains("empty"));
        assert_eq!(check_mask(&Plane::ones((40, 50)), &image), Ok(()));
    }
}
