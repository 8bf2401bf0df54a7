//! The 96 even-symmetric filters of Malik & Perona 1990, Fig 2, and their 192 channels (Eq 1).

use crate::Plane;
use std::ops::RangeInclusive;

/// The nominal frequencies, in cycles per degree.
pub const FREQUENCIES: RangeInclusive<u32> = 3..=14;

/// How many channels there are: each filter's positive and negative part.
pub const CHANNELS: usize = 192;

/// The eight groups of filters that inhibition tells apart (Section 3.F).
pub const GROUPS: [Group; 8] = [
    Group::Dog1,
    Group::Dog2,
    Group::Doog2(0),
    Group::Doog2(30),
    Group::Doog2(60),
    Group::Doog2(90),
    Group::Doog2(120),
    Group::Doog2(150),
];

/// A bar filter's length over its width.
const ASPECT: f32 = 3.0;

/// Filters of one shape.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// A centre and a surround.
    Dog1,
    /// A centre and two rings.
    Dog2,
    /// A bar with two flanks, lying at this many degrees anticlockwise from the horizontal.
    Doog2(u32),
}

/// One receptive field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Filter {
    /// Its shape.
    pub group: Group,
    /// Its nominal frequency, in cycles per degree.
    pub frequency: u32,
}

/// One of the Gaussians that a filter sums. Lengths are in units of the filter's σ.
struct Lobe {
    weight: f32,
    along: f32,
    across: f32,
    offset: f32,
}

impl Group {
    /// The name that the paper gives to filters of this shape.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dog1 => "DOG1",
            Self::Dog2 => "DOG2",
            Self::Doog2(_) => "DOOG2",
        }
    }

    /// The three classes are scaled 3 : 4.15 : 2, which brings each one's peak gain near 1.
    fn lobes(self) -> Vec<Lobe> {
        let round = |weight, width| Lobe { weight, along: width, across: width, offset: 0.0 };
        let bar = |weight, offset| Lobe { weight, along: ASPECT, across: 1.0, offset };
        match self {
            Self::Dog1 => vec![round(3.0, 0.71), round(-3.0, 1.14)],
            Self::Dog2 => vec![round(4.15, 0.62), round(-8.3, 1.0), round(4.15, 1.6)],
            Self::Doog2(_) => vec![bar(-2.0, -1.0), bar(4.0, 0.0), bar(-2.0, 1.0)],
        }
    }
}

impl Filter {
    /// Every filter, by group and then by frequency. Filter `k` feeds channels `2k` and `2k + 1`.
    pub fn all() -> impl Iterator<Item = Self> {
        GROUPS
            .into_iter()
            .flat_map(|group| FREQUENCIES.map(move |frequency| Self { group, frequency }))
    }

    /// Half the nominal period. The paper does not say how σ follows from the frequency.
    pub fn sigma_px(self, pixels_per_degree: f32) -> f32 {
        pixels_per_degree / (2 * self.frequency) as f32
    }

    /// The weight of each pixel. Each Gaussian is integrated over the pixels and sums to 1, so
    /// uniform grey gives no response.
    pub fn kernel(self, pixels_per_degree: f32) -> Plane {
        let (sigma, lobes) = (self.sigma_px(pixels_per_degree), self.group.lobes());
        let degrees = if let Group::Doog2(degrees) = self.group { degrees } else { 0 };
        let (sin, cos) = (degrees as f32).to_radians().sin_cos();
        let longest = lobes.iter().map(|lobe| lobe.along).fold(0.0, f32::max);
        let reach = (4.0 * longest * sigma).ceil();
        let mut kernel = Plane::zeros((2 * reach as usize + 1, 2 * reach as usize + 1));
        for lobe in lobes {
            let height = |y: f32, x: f32| {
                let along = (x * cos - y * sin) / sigma / lobe.along;
                let across = ((x * sin + y * cos) / sigma - lobe.offset) / lobe.across;
                let squared = along * along + across * across;
                if squared < 20.0 { (-0.5 * squared).exp() } else { 0.0 }
            };
            let gaussian = Plane::from_shape_fn(kernel.dim(), |(y, x)| {
                over_pixel(y as f32 - reach, x as f32 - reach, height)
            });
            kernel.scaled_add(lobe.weight / gaussian.sum(), &gaussian);
        }
        kernel
    }
}

/// The two-point Gauss–Legendre rule along each axis, less its constant factor.
fn over_pixel(y: f32, x: f32, height: impl Fn(f32, f32) -> f32) -> f32 {
    let d = 0.5 / 3.0_f32.sqrt();
    height(y - d, x - d) + height(y - d, x + d) + height(y + d, x - d) + height(y + d, x + d)
}
