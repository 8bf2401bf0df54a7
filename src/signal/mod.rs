//! Planes, transforms, filters and solvers. Nothing here knows a model.
//!
//! Each fast routine is tested against its plain definition. None depends on the number of
//! threads for its order of summation, so every build gives the same bits.

mod counter;
pub mod filters;
pub mod fourier;
pub mod lanes;
pub mod memo;
pub mod morphology;
pub mod pointwise;
pub mod random;
pub mod solvers;
pub mod threads;
pub mod workload;

// Released paths.
#[doc(hidden)]
pub use self::{
    filters::{bells, decimate, gaussian, inpaint, lanczos, paths, resample, steepest, stencil},
    fourier::{bank, fft, half_wave, tiles},
    morphology::{components, dilate, euclidean, ridges},
    solvers::{cholesky, covariance, jacobi, minimise, multigrid, poisson, screened},
    threads::parallel,
};

/// An image or a map, indexed `[row, column]`, with y down.
pub type Plane = ndarray::Array2<f32>;

/// Planes of one size, indexed `[channel, row, column]`.
pub type Stack = ndarray::Array3<f32>;

/// `(rows, columns)`.
pub type Shape = (usize, usize);

/// The values of an array in row-major order.
///
/// # Panics
/// If the array is a strided view. Owned planes and the channels of a stack never are.
pub fn flat<A, D: ndarray::Dimension>(array: &ndarray::ArrayRef<A, D>) -> &[A] {
    array.as_slice().expect("planes are stored row by row")
}

/// As [`flat`], for writing.
pub fn flat_mut<A, D: ndarray::Dimension>(array: &mut ndarray::ArrayRef<A, D>) -> &mut [A] {
    array.as_slice_mut().expect("planes are stored row by row")
}

/// As ndarray's `assign`, which goes a value at a time, for views whose rows are contiguous.
pub fn copy_rows<A: Copy>(to: &mut ndarray::ArrayRef2<A>, from: &ndarray::ArrayRef2<A>) {
    for (mut to, from) in to.outer_iter_mut().zip(from.outer_iter()) {
        flat_mut(&mut to).copy_from_slice(flat(&from));
    }
}

/// The index that `at` reflects to, about the outer edges of `0..len`.
#[inline]
pub fn mirror(at: isize, len: usize) -> usize {
    // The frame's own reflection needs no division.
    let outward = (if at < 0 { -1 - at } else { at }) as usize;
    let folded = if outward < 2 * len { outward } else { outward % (2 * len) };
    folded.min(2 * len - 1 - folded)
}
