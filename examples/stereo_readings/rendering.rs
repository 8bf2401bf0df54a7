//! Ways in which the paper's images might have been rendered, for the broadband texture.

use cortexture::signal::bells::{Bell, sum_bells};
use cortexture::stereo::geometry::{EYES, Projection, Viewing};
use cortexture::stereo::subunits::{PIXELS, pixel_position};
use cortexture::stereo::texture::Texture;
use ndarray::Array2;

/// How a pixel gets its value from the texture.
#[derive(Clone, Copy, PartialEq)]
pub enum Rendering {
    /// The continuous texture at the pixel's centre.
    Point,
    /// The nearest texel.
    Nearest,
    /// The four nearest texels.
    Bilinear,
    /// The mean over the pixel's footprint, as a camera or supersampling gives.
    Area,
    /// A blur in every direction as wide as the footprint is long, as mipmapping gives.
    Mipmap,
}

/// One eye's view. A pixel is a weighted sum of taps, and tap `k` of each is in the `k`th list.
struct View {
    taps: Vec<Taps>,
    /// The variance of the blur, up the slope and level with it.
    blur: [f32; 2],
}

#[derive(Default)]
struct Taps {
    along: Vec<f32>,
    across: Vec<f32>,
    weights: Vec<f32>,
}

impl Rendering {
    /// The covariance between the pixels of both eyes' fields, the left eye's first.
    pub fn pixel_covariance(
        self,
        tilt_deg: f64,
        slant_deg: f64,
        offsets_px: [f64; 2],
    ) -> Array2<f32> {
        // The texture has no direction of its own, so its axes can follow the slope.
        let viewing = Viewing { tilt_deg, spin_deg: tilt_deg, ..Viewing::PAPER };
        let views = EYES.map(|eye| {
            self.view(
                &Projection::new(&viewing, slant_deg, eye),
                tilt_deg,
                offsets_px[eye as usize],
            )
        });
        let (mut covariance, mut row) = (Array2::zeros((2 * PIXELS, 2 * PIXELS)), [0.0; PIXELS]);
        for (eye, other_eye) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (view, other) = (&views[eye], &views[other_eye]);
            let bells = blurred([0, 1].map(|axis| view.blur[axis] + other.blur[axis]));
            for (from, to) in view.taps.iter().flat_map(|a| other.taps.iter().map(move |b| (a, b)))
            {
                for i in 0..PIXELS {
                    sum_bells(
                        &mut row,
                        &bells,
                        (from.along[i], from.across[i]),
                        &to.along,
                        &to.across,
                    );
                    for (j, (value, weight)) in row.iter().zip(&to.weights).enumerate() {
                        covariance[[eye * PIXELS + i, other_eye * PIXELS + j]] +=
                            from.weights[i] * weight * value;
                    }
                }
            }
        }
        covariance
    }

    fn view(self, projection: &Projection, tilt_deg: f64, offset_px: f64) -> View {
        let seen = |(x, y)| projection.texture_point(x + offset_px, y).expect("within the horizon");
        let (sin, cos) = tilt_deg.to_radians().sin_cos();
        let footprint = (seen((cos, sin))[0] - seen((-cos, -sin))[0]) as f32 / 2.0;
        let blur = match self {
            Self::Area => [footprint.powi(2) / 12.0, 1.0 / 12.0],
            // A box makes each level, and a tent of twice its variance reads it.
            Self::Mipmap => [footprint.powi(2) / 4.0; 2],
            _ => [0.0; 2],
        };
        let mut taps: Vec<Taps> = Vec::new();
        for pixel in 0..PIXELS {
            let [along, across] =
                seen(pixel_position(pixel)).map(|at| self.taps_along_axis(at as f32));
            taps.resize_with(along.len() * across.len(), Taps::default);
            for (k, list) in taps.iter_mut().enumerate() {
                let ((u, u_weight), (v, v_weight)) =
                    (along[k / across.len()], across[k % across.len()]);
                list.along.push(u);
                list.across.push(v);
                list.weights.push(u_weight * v_weight);
            }
        }
        View { taps, blur }
    }

    /// Positions and weights. Texels are centred on the halves, as a facing plane's pixels are.
    fn taps_along_axis(self, at: f32) -> Vec<(f32, f32)> {
        let below = (at - 0.5).floor() + 0.5;
        match self {
            Self::Nearest => vec![(at.floor() + 0.5, 1.0)],
            Self::Bilinear => vec![(below, 1.0 + below - at), (below + 1.0, at - below)],
            _ => vec![(at, 1.0)],
        }
    }
}

/// The broadband autocorrelation, convolved with a Gaussian of these variances.
fn blurred([along, across]: [f32; 2]) -> Vec<Bell> {
    let widen = |bell: &Bell| {
        let (x, y) = (1.0 + 2.0 * bell.x_rate * along, 1.0 + 2.0 * bell.y_rate * across);
        Bell {
            weight: bell.weight / (x * y).sqrt(),
            x_rate: bell.x_rate / x,
            y_rate: bell.y_rate / y,
        }
    };
    Texture::Broadband.autocorrelation().bells.iter().map(widen).collect()
}
