//! The orientations and the Gaussian shapes from which all receptive fields are built.

use crate::Plane;
use crate::signal::filters::stencil::Stencil;
use crate::signal::lanes::weighted_sum;
use crate::signal::threads::parallel;
use crate::signal::{Shape, Stack, flat, flat_mut};

/// A vector in each cell, as its parts to the right and downward.
pub type Vectors = [Plane; 2];

/// Channels are ordered scale by scale, with this many orientations in each.
pub const ORIENTATIONS: usize = 8;

/// The direction of a channel's stripes, anticlockwise from the horizontal.
pub fn angle_deg(channel: usize) -> f32 {
    (channel % ORIENTATIONS) as f32 * 180.0 / ORIENTATIONS as f32
}

/// Turns `(down, right)` into `(along, across)` a channel's stripes.
pub fn axes(channel: usize) -> impl Fn(f32, f32) -> (f32, f32) + Copy + Sync {
    let (sin, cos) = angle_deg(channel).to_radians().sin_cos();
    move |down, right| (cos * right - sin * down, -sin * right - cos * down)
}

/// The unit vector across a channel's stripes, `(right, down)`.
pub fn heading(channel: usize) -> (f32, f32) {
    let axes = axes(channel);
    (axes(0.0, 1.0).1, axes(1.0, 0.0).1)
}

/// An elongated Gaussian, with each pair given as `(along, across)` the stripes.
#[derive(Debug, Clone, Copy)]
pub struct Blob {
    pub centre: (f32, f32),
    pub sigma: (f32, f32),
}

impl Blob {
    /// The weight at a place, 1 at the centre.
    pub fn at(&self, (along, across): (f32, f32)) -> f32 {
        let along = (along - self.centre.0) / self.sigma.0;
        let across = (across - self.centre.1) / self.sigma.1;
        (-0.5 * (along * along + across * across).min(60.0)).exp()
    }

    /// How far from the origin the blob matters.
    pub fn reach(&self) -> f32 {
        (self.centre.0.abs() + 2.6 * self.sigma.0).max(self.centre.1.abs() + 2.6 * self.sigma.1)
    }

    /// The blob as an average, turned to a channel's orientation.
    pub fn stencil(&self, channel: usize) -> Stencil {
        let axes = axes(channel);
        Stencil::average(self.reach().ceil() as usize, |down, right| self.at(axes(down, right)))
    }
}

/// Computes `count` channels of `shape` in parallel.
pub fn channels(count: usize, shape: Shape, channel: &(dyn Fn(usize) -> Plane + Sync)) -> Stack {
    parallel::planes(count, shape, &|index, plane| plane.copy_from_slice(flat(&channel(index))))
}

/// The sum of a stack's channels, each with its `weight`.
pub fn pooled(stack: &Stack, weight: &dyn Fn(usize) -> f32) -> Plane {
    let (count, rows, cols) = stack.dim();
    let taps = (0..count).map(|channel| (channel * rows * cols, weight(channel)));
    let taps: Vec<_> = taps.filter(|tap| tap.1 != 0.0).collect();
    let mut sum = Plane::zeros((rows, cols));
    weighted_sum(flat_mut(&mut sum), flat(stack), &taps);
    sum
}

/// What the paper calls a module's summed activity, up to a constant.
pub fn mean_of_channels(activity: &Stack) -> Plane {
    pooled(activity, &|_| 1.0 / activity.dim().0 as f32)
}

/// Pictures of `count` receptive fields out to `reach`, each scaled to a peak of 1.
/// `weight(scale, (along, across))` is the field of one scale.
pub fn pictures(count: usize, reach: f32, weight: &dyn Fn(usize, (f32, f32)) -> f32) -> Vec<Plane> {
    const HALF: usize = 24;
    let place = |at: usize| (at as f32 / HALF as f32 - 1.0) * reach;
    let picture = |channel: usize| {
        let axes = axes(channel);
        let field = Plane::from_shape_fn((2 * HALF + 1, 2 * HALF + 1), |(y, x)| {
            weight(channel / ORIENTATIONS, axes(place(y), place(x)))
        });
        let peak = field.fold(1e-20, |peak, weight| weight.abs().max(peak));
        field / peak
    };
    (0..count).map(picture).collect()
}
