//! The model as the paper writes it: in floating point, at every pixel, with no transform.

use cortexture::Plane;
use cortexture::gradient::filters::Filter;
use cortexture::gradient::{BoundaryOptions, Inhibition};
use cortexture::signal::mirror;
use ndarray::{Axis, s};

/// Eq 1: each channel's filter and response, in grey levels.
pub fn responses(image: &Plane, pixels_per_degree: f32) -> Vec<(Filter, Plane)> {
    let both_signs = |filter: Filter| {
        let sum = filtered(image, &filter.kernel(pixels_per_degree));
        [1.0, -1.0].map(|sign| (filter, sum.mapv(|r| (sign * r).max(0.0))))
    };
    Filter::all().flat_map(both_signs).collect()
}

/// The sum of the image under the kernel at each place, in grey levels.
pub fn filtered(image: &Plane, kernel: &Plane) -> Plane {
    let mut sum = Plane::zeros(image.dim());
    for_each_shift(image, kernel.nrows() / 2, |y, x, shifted| {
        if kernel[[y, x]] != 0.0 {
            sum.scaled_add(255.0 * kernel[[y, x]], shifted);
        }
    });
    sum
}

/// Eq 2 over every pair of channels, Eq 3, and the texture gradient's magnitude.
pub fn gradient(responses: &[(Filter, Plane)], options: &BoundaryOptions) -> Plane {
    let BoundaryOptions { inhibition, sigma, pixels_per_degree, sample_radius, .. } = *options;
    let nearby: Vec<Plane> = (responses.iter())
        .map(|(from, r)| largest_within(r, from.inhibition_radius_px(pixels_per_degree)))
        .collect();
    let offsets = (-(4.5 * sigma) as i32..=(4.5 * sigma) as i32).map(|x| x as f32 / sigma);
    let density = |x: f32| (-x * x / 2.0).exp() / sigma / std::f32::consts::TAU.sqrt();
    let (bell, slope): (Vec<f32>, Vec<f32>) =
        offsets.map(|x| (density(x), density(x) * x / sigma)).unzip();
    let mut steepest = Plane::zeros(nearby[0].dim());
    for (to, response) in responses {
        let mut threshold = Plane::zeros(response.dim());
        for ((from, _), nearby) in responses.iter().zip(&nearby) {
            let alpha = inhibition.alpha(from.group, to.group);
            threshold.zip_mut_with(nearby, |t, r| *t = t.max(alpha * r));
        }
        let excess = (response - threshold).mapv(|r| r.max(0.0))
            / (1.0 - inhibition.alpha(to.group, to.group));
        let pir =
            largest_within(&excess, if inhibition == Inhibition::D { 0.0 } else { sample_radius });
        let dy = separable(&pir, &slope, &bell);
        let dx = separable(&pir, &bell, &slope);
        steepest.zip_mut_with(&(dy.pow2() + dx.pow2()).sqrt(), |best, g| *best = best.max(*g));
    }
    steepest
}

/// The root mean square of the difference, as a share of that of `plain`.
pub fn relative_error(fast: &Plane, plain: &Plane) -> f32 {
    ((fast - plain).pow2().sum() / plain.pow2().sum()).sqrt()
}

/// Correlates with the outer product of two kernels, with the plane mirrored beyond its frame.
fn separable(plane: &Plane, along_y: &[f32], along_x: &[f32]) -> Plane {
    let down = |plane: &Plane, kernel: &[f32]| {
        let mut out = Plane::zeros(plane.dim());
        for (y, mut row) in out.axis_iter_mut(Axis(0)).enumerate() {
            for (at, &weight) in (y as isize - kernel.len() as isize / 2..).zip(kernel) {
                row.scaled_add(weight, &plane.row(mirror(at, plane.nrows())));
            }
        }
        out.t().as_standard_layout().into_owned()
    };
    down(&down(plane, along_y), along_x)
}

fn largest_within(plane: &Plane, radius: f32) -> Plane {
    let (reach, mut largest) = (radius.ceil() as usize, plane.clone());
    for_each_shift(plane, reach, |y, x, shifted| {
        if (y.abs_diff(reach) as f32).hypot(x.abs_diff(reach) as f32) <= radius + 1e-5 {
            largest.zip_mut_with(shifted, |best, value| *best = best.max(*value));
        }
    });
    largest
}

/// Visits the mirrored plane at every shift up to `reach`, counted from the top left one.
fn for_each_shift(
    plane: &Plane,
    reach: usize,
    mut visit: impl FnMut(usize, usize, &ndarray::ArrayRef2<f32>),
) {
    let (rows, cols) = plane.dim();
    let source = |at: usize, len| mirror(at as isize - reach as isize, len);
    let padded = Plane::from_shape_fn((rows + 2 * reach, cols + 2 * reach), |(y, x)| {
        plane[[source(y, rows), source(x, cols)]]
    });
    for (y, x) in ndarray::indices((2 * reach + 1, 2 * reach + 1)) {
        visit(y, x, &padded.slice(s![y..y + rows, x..x + cols]));
    }
}
