//! The 96 even-symmetric filters of Malik & Perona 1990, Fig 2, and their 192 channels (Eq 1).

use crate::Plane;
use crate::signal::filters::gaussian::over_pixels;
use ndarray::Axis;
use std::f32::consts::{PI, TAU};
use std::ops::RangeInclusive;

/// The nominal frequencies, in cycles per degree. Each filter peaks lower: see [`Filter::peak`].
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

/// A filter's symmetry across its axis.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// The paper's filters, which answer bars and spots.
    Even,
    /// A bar filter's twin in quadrature, which answers edges.
    Odd,
}

/// The frequency that a filter answers best.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Peak {
    /// In cycles per degree.
    pub frequency: f32,
    /// The response to a grating of that frequency, over the grating's amplitude.
    pub gain: f32,
}

/// One receptive field.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Filter {
    /// Its shape.
    pub group: Group,
    /// Its nominal frequency, in cycles per degree.
    pub frequency: u32,
}

/// The squared distance, in σ, at which a Gaussian is cut off: under 10⁻⁴ of its peak.
const CUT: f32 = 20.0;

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

    /// Its place in [`GROUPS`].
    pub(super) fn index(self) -> usize {
        GROUPS.iter().take_while(|&&group| group != self).count()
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

/// The Hilbert transform of lobes that lie at whole offsets. Taken halfway between them its kernel
/// is 1 / πx, and lobes beyond the fifth on each side weigh under 0.3% of the first.
fn in_quadrature(even: &[Lobe]) -> Vec<Lobe> {
    let at = |step: i8| {
        let offset = f32::from(step) + 0.5;
        let weight = even.iter().map(|lobe| lobe.weight / (PI * (offset - lobe.offset))).sum();
        Lobe { weight, offset, ..even[0] }
    };
    (-5..5).map(at).collect()
}

impl Filter {
    /// Every filter, by group and then by frequency. Filter `k` feeds channels `2k` and `2k + 1`.
    pub fn all() -> impl Iterator<Item = Self> {
        GROUPS
            .into_iter()
            .flat_map(|group| FREQUENCIES.map(move |frequency| Self { group, frequency }))
    }

    /// Its place in [`Filter::all`].
    pub(super) fn index(self) -> usize {
        self.group.index() * FREQUENCIES.count() + (self.frequency - FREQUENCIES.start()) as usize
    }

    /// Whether it has an orientation.
    pub fn is_bar(self) -> bool {
        matches!(self.group, Group::Doog2(_))
    }

    /// Half the nominal period. The paper gives no formula, but the strokes of its Fig 3 would be
    /// thinner than a pixel if σ were small enough for each filter to peak at its nominal frequency.
    /// We fitted this rule to Kröse's ranking of the pairs.
    pub fn sigma_px(self, pixels_per_degree: f32) -> f32 {
        pixels_per_degree / (2 * self.frequency) as f32
    }

    /// The weight of each pixel. Each Gaussian is integrated over the pixels and sums to 1, so
    /// uniform grey gives no response.
    pub fn kernel(self, pixels_per_degree: f32) -> Plane {
        self.drawn(self.group.lobes(), pixels_per_degree)
    }

    /// As [`kernel`](Self::kernel), or for a bar its odd twin, which has the same gain at every
    /// frequency. A round filter has only the one phase.
    pub fn kernel_in(self, phase: Phase, pixels_per_degree: f32) -> Plane {
        let (even, odd) = (self.group.lobes(), phase == Phase::Odd && self.is_bar());
        self.drawn(if odd { in_quadrature(&even) } else { even }, pixels_per_degree)
    }

    /// Measured on the kernel, with horizontal gratings and a bar laid along them.
    pub fn peak(self, pixels_per_degree: f32) -> Peak {
        let group = if self.is_bar() { Group::Doog2(0) } else { self.group };
        let rows = Self { group, ..self }.kernel(pixels_per_degree).sum_axis(Axis(1));
        let at = |percent: u8| {
            let frequency =
                (self.frequency as f32 * f32::from(percent) / 100.0).min(pixels_per_degree / 2.0);
            let wave = |y: f32| (TAU * frequency / pixels_per_degree * y).cos();
            let terms = rows.iter().zip(-(rows.len() as i32 / 2)..);
            Peak { frequency, gain: terms.map(|(weight, y)| weight * wave(y as f32)).sum() }
        };
        (1..=100).map(at).fold(at(0), |best, next| if next.gain > best.gain { next } else { best })
    }

    fn drawn(self, lobes: Vec<Lobe>, pixels_per_degree: f32) -> Plane {
        let sigma = self.sigma_px(pixels_per_degree);
        let degrees = if let Group::Doog2(degrees) = self.group { degrees } else { 0 };
        let (sin, cos) = (degrees as f32).to_radians().sin_cos();
        let longest = lobes.iter().map(|lobe| lobe.along).fold(0.0, f32::max);
        let reach = (4.0 * longest * sigma).ceil();
        let mut kernel = Plane::zeros((2 * reach as usize + 1, 2 * reach as usize + 1));
        for lobe in lobes {
            let gaussian = over_pixels(reach as usize, CUT, |y, x| {
                let along = (x * cos - y * sin) / sigma / lobe.along;
                let across = ((x * sin + y * cos) / sigma - lobe.offset) / lobe.across;
                along * along + across * across
            });
            kernel.scaled_add(lobe.weight / gaussian.sum(), &gaussian);
        }
        kernel
    }
}
