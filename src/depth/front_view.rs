//! A slanted plane as it would look from the front (ours). If its slant and tilt are right, the
//! texture comes out even, so anyone can check them by eye.

use crate::input::{check_image, check_mask};
use crate::parameters::{Options, about};
use crate::signal::Shape;
use crate::signal::filters::resample::{sample, to_cells};
use crate::signal::fourier::fft::Complex;
use crate::signal::threads::parallel;
use crate::{Error, Plane, Result};

/// What is more than this many times as far as the nearest point is too blurred to show.
const FARTHEST: f32 = 4.0;
/// The view's longer side is the picture's, up to this many pixels.
const MAX_SIDE: usize = 512;
/// Samples along a pixel's side.
const FINE: usize = 2;

crate::parameters! {
    /// How a plane is turned from the camera.
    pub struct FrontViewOptions {
        /// How far the plane is turned from facing the camera.
        slant: f32 = 0.0 => about("Slant").unit("°").range(0.0, 89.0),
        /// The direction in which it recedes, anticlockwise from the right: a floor has 90.
        tilt: f32 = 90.0 => about("Tilt").unit("°").range(0.0, 360.0),
        /// Left unset, it is the picture's longer side, as for a normal lens.
        focal_length: Option<f32> = None => about("Focal length").unit("px").log_range(1.0, 1e7),
    }
}

/// Takes pictures of a plane to the view from its front.
pub struct FrontView {
    pose: Pose,
    /// Where the view's corner is on the plane, and how large its samples are there.
    corner: Complex,
    step: f32,
    /// Which of those samples show the plane.
    shown: Plane,
}

/// Places on the plane are measured from the camera's axis, and are turned as they look.
struct Pose {
    axis: Complex,
    /// A unit step in the direction of the tilt, with y down.
    receding: Complex,
    /// The cosine and the sine of the slant.
    slant: Complex,
    focal: f32,
}

impl Pose {
    /// One over the depth at a pixel, which is 1 on the axis.
    fn nearness(&self, pixel: Complex) -> f32 {
        1.0 - ((pixel - self.axis) / self.receding).re * self.slant.im / self.slant.re / self.focal
    }

    fn to_plane(&self, pixel: Complex) -> Complex {
        let projected = (pixel - self.axis) / self.receding / self.nearness(pixel);
        Complex::new(projected.re / self.slant.re, projected.im) * self.receding
    }

    /// `None` behind the camera.
    fn to_pixel(&self, place: Complex) -> Option<Complex> {
        let place = place / self.receding;
        let depth = 1.0 + place.re * self.slant.im / self.focal;
        let projected = Complex::new(place.re * self.slant.re, place.im) / depth;
        (depth > 0.0).then(|| self.axis + projected * self.receding)
    }
}

impl FrontView {
    /// Frames the plane within `mask`, or in the whole of `image`.
    pub fn new(image: &Plane, mask: Option<&Plane>, options: &FrontViewOptions) -> Result<Self> {
        options.validate()?;
        check_image(image)?;
        mask.map_or(Ok(()), |mask| check_mask(mask, image))?;
        let (rows, cols) = image.dim();
        let pose = Pose {
            axis: Complex::new(cols as f32, rows as f32) / 2.0,
            receding: Complex::cis(-options.tilt.to_radians()),
            slant: Complex::cis(options.slant.to_radians()),
            focal: options.focal_length.unwrap_or(rows.max(cols) as f32),
        };
        let inside = |at: Shape| mask.is_none_or(|mask| mask[at] > 0.5);
        let middle = |(y, x): Shape| Complex::new(x as f32 + 0.5, y as f32 + 0.5);
        let pixels =
            || ndarray::indices((rows, cols)).into_iter().filter(|&at| inside(at)).map(middle);
        let least = pixels().fold(0.0, |nearest, at| pose.nearness(at).max(nearest)) / FARTHEST;
        if least <= 0.0 {
            return Err(Error::Option(
                "The mask lies beyond this plane's horizon. Give less slant, or another tilt."
                    .into(),
            ));
        }
        let (mut low, mut high) =
            (Complex::new(f32::MAX, f32::MAX), Complex::new(f32::MIN, f32::MIN));
        for place in pixels().filter(|&at| pose.nearness(at) > least).map(|at| pose.to_plane(at)) {
            low = Complex::new(low.re.min(place.re - 0.5), low.im.min(place.im - 0.5));
            high = Complex::new(high.re.max(place.re + 0.5), high.im.max(place.im + 0.5));
        }
        let extent = high - low;
        let step = extent.re.max(extent.im).max(1.0) / rows.max(cols).min(MAX_SIDE) as f32;
        let side = |length: f32| FINE * ((length / step).round() as usize).max(1);
        let shown = Plane::ones((side(extent.im), side(extent.re)));
        let mut view = Self { pose, corner: low, step: step / FINE as f32, shown };
        view.shown = view.sampled(&|at| {
            let framed = (0.0..cols as f32).contains(&at.re) && (0.0..rows as f32).contains(&at.im);
            f32::from(
                framed
                    && inside((at.im as usize, at.re as usize))
                    && view.pose.nearness(at) > least,
            )
        });
        Ok(view)
    }

    /// 1 where the view shows the plane, and 0 elsewhere.
    pub fn mask(&self) -> Plane {
        to_cells(&self.shown, FINE).mapv_into(|share| f32::from(share > 0.5))
    }

    /// The view of the image, or of one of its colours. It is 0 outside the mask.
    pub fn of(&self, picture: &Plane) -> Plane {
        let fine = self.sampled(&|at| sample(picture, at.im - 0.5, at.re - 0.5));
        to_cells(&fine, FINE) / (to_cells(&self.shown, FINE) + 1e-9) * self.mask()
    }

    /// A function of place in the image, at each sample that is shown.
    fn sampled(&self, value: &(dyn Fn(Complex) -> f32 + Sync)) -> Plane {
        parallel::rows(self.shown.dim(), &|y, row| {
            for (x, out) in row.iter_mut().enumerate().filter(|(x, _)| self.shown[[y, *x]] > 0.0) {
                let place = self.corner + Complex::new(x as f32 + 0.5, y as f32 + 0.5) * self.step;
                *out = self.pose.to_pixel(place).map_or(0.0, value);
            }
        })
    }
}
