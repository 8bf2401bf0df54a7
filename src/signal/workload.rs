//! Records the transforms and the matrix products of a call, so that a benchmark can time them
//! alone. No tuning of the code around them can make the call quicker than that.

use super::counter::{Step, counted};
use super::fourier::fft::{Line, Sample};
use super::solvers::product::add_product;
use ndarray::Array2;
use std::hint::black_box;

/// What a call did, planned so that it can be done again on zeros.
#[derive(Default)]
pub struct Workload {
    transforms: Vec<(Line, usize)>,
    products: Vec<([usize; 3], usize)>,
}

impl Workload {
    /// The result of `call`, and the part of its work that was done on this thread.
    pub fn of<T>(call: impl FnOnce() -> T) -> (T, Self) {
        let ((result, counts), mut workload) = (counted(call), Self::default());
        for (step, count) in counts {
            match step {
                Step::Transform(len) => workload.transforms.push((Line::new(len), count)),
                Step::Product(sizes) => workload.products.push((sizes, count)),
            }
        }
        (result, workload)
    }

    /// Does the transforms, on lines that stay in the cache.
    pub fn transforms(&self) {
        for (line, count) in &self.transforms {
            let (mut samples, mut scratch) = (vec![Sample::default(); line.len], Vec::new());
            (0..*count).for_each(|_| line.transform(black_box(&mut samples), &mut scratch));
        }
    }

    /// Does the products.
    pub fn products(&self) {
        for &([rows, depth, cols], count) in &self.products {
            let [mut out, a, b] = [(rows, cols), (rows, depth), (depth, cols)].map(Array2::zeros);
            (0..count).for_each(|_| add_product(black_box(&mut out), 1.0, &a, &b));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::Plane;
    use crate::signal::fourier::fft::Fft2;
    use crate::signal::solvers::product::product;

    fn counts(workload: &Workload) -> Vec<(Step, usize)> {
        let lines = workload.transforms.iter().map(|(line, n)| (Step::Transform(line.len), *n));
        lines.chain(workload.products.iter().map(|&(sizes, n)| (Step::Product(sizes), n))).collect()
    }

    #[test]
    fn every_step_is_counted_and_done_again() {
        let plane = Plane::ones((8, 12));
        let call = || (Fft2::new((8, 12)).forward(&plane, None), product(&plane, &plane.t()));
        let (_, first) = Workload::of(call);
        let (_, again) = Workload::of(|| (first.transforms(), first.products()));
        let steps =
            [(Step::Transform(8), 3), (Step::Transform(12), 2), (Step::Product([8, 12, 8]), 1)];
        assert_eq!((counts(&first), counts(&again)), (steps.to_vec(), steps.to_vec()));
    }
}
