//! Poisson's equation on part of a small grid, solved directly by a skyline Cholesky factor.

use crate::signal::lanes::dot;
use crate::signal::{Plane, flat};

/// The factored matrix `mass + L`, where L is the Laplacian of the graph of samples in use.
pub struct Poisson {
    /// Where each unknown lies in the plane.
    places: Vec<usize>,
    /// For each row of the factor: its first column, and where its entries start.
    rows: Vec<(usize, usize)>,
    /// The entries left of the diagonal.
    entries: Vec<f32>,
    inverse_diagonal: Vec<f32>,
}

impl Poisson {
    /// Samples are in use where `mass` is above 0. They are numbered along the shorter side,
    /// whose length bounds the skyline.
    pub fn new(mass: &Plane) -> Self {
        let ((rows, cols), mass) = (mass.dim(), flat(mass));
        let (lines, width, across, along) =
            if cols <= rows { (rows, cols, cols, 1) } else { (cols, rows, 1, cols) };
        let mut solver =
            Self { places: vec![], rows: vec![], entries: vec![], inverse_diagonal: vec![] };
        let (mut number, mut row) = (vec![0; mass.len()], Vec::new());
        for (line, step) in (0..lines).flat_map(|line| (0..width).map(move |step| (line, step))) {
            let place = line * across + step * along;
            if mass[place] <= 0.0 {
                continue;
            }
            let used = |exists: bool, place: usize| (exists && mass[place] > 0.0).then_some(place);
            let earlier = [(line > 0, across), (step > 0, along)]
                .map(|(exists, by)| used(exists, place.wrapping_sub(by)));
            let later = [(line + 1 < lines, across), (step + 1 < width, along)]
                .map(|(exists, by)| used(exists, place + by));
            number[place] = solver.places.len();
            let first = number[earlier[0].or(earlier[1]).unwrap_or(place)];
            row.clear();
            row.resize(number[place] - first, 0.0);
            earlier.iter().flatten().for_each(|&other| row[number[other] - first] = -1.0);
            let links = earlier.iter().chain(&later).flatten().count() as f32;
            solver.push(place, first, &mut row, mass[place] + links);
        }
        solver
    }

    fn push(&mut self, place: usize, first: usize, row: &mut [f32], diagonal: f32) {
        for at in 0..row.len() {
            let other = self.row(first + at);
            let shared = at.min(other.len());
            let known = dot(&row[at - shared..at], &other[other.len() - shared..]);
            let entry = (row[at] - known) * self.inverse_diagonal[first + at];
            // Entries decay along a row, and subnormal numbers are slow.
            row[at] = if entry.abs() < 1e-12 { 0.0 } else { entry };
        }
        self.places.push(place);
        self.rows.push((first, self.entries.len()));
        self.entries.extend_from_slice(row);
        self.inverse_diagonal.push(1.0 / (diagonal - dot(row, row)).max(1e-5).sqrt());
    }

    #[inline(always)]
    fn row(&self, index: usize) -> &[f32] {
        let (first, start) = self.rows[index];
        &self.entries[start..start + index - first]
    }

    /// Replaces a right-hand side, laid out as the plane, by the solution. Samples not in use
    /// are left alone.
    pub fn solve(&self, values: &mut [f32]) {
        let mut x: Vec<f32> = self.places.iter().map(|&place| values[place]).collect();
        for (index, &(first, _)) in self.rows.iter().enumerate() {
            let known = dot(self.row(index), &x[first..index]);
            x[index] = (x[index] - known) * self.inverse_diagonal[index];
        }
        for (index, &(first, _)) in self.rows.iter().enumerate().rev() {
            let solved = x[index] * self.inverse_diagonal[index];
            x[first..index].iter_mut().zip(self.row(index)).for_each(|(x, l)| *x -= solved * l);
            values[self.places[index]] = solved;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signal::flat_mut;
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn the_solution_satisfies_the_equation_on_a_ragged_domain() {
        for shape in [(9, 14), (14, 9)] {
            let mass = white_noise(shape, &mut seeded(1, 0)) + 1.0;
            let source = white_noise(shape, &mut seeded(2, 0));
            let mut z = source.clone();
            Poisson::new(&mass).solve(flat_mut(&mut z));
            for ((y, x), own) in mass.indexed_iter().filter(|(_, mass)| **mass > 0.0) {
                let around =
                    [(y + 1, x), (y.wrapping_sub(1), x), (y, x + 1), (y, x.wrapping_sub(1))];
                let used = around.into_iter().filter(|&at| mass.get(at).is_some_and(|m| *m > 0.0));
                let pull: f32 = used.map(|at| z[[y, x]] - z[at]).sum();
                assert!((own * z[[y, x]] + pull - source[[y, x]]).abs() < 1e-4);
            }
        }
    }
}
