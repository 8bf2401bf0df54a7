//! Connected components of a label map.

use crate::signal::{flat, flat_mut};
use ndarray::{Array2, ArrayRef2};

/// Numbers the 4-connected patches of equal value, in the order in which their first pixels come.
/// Also returns the area of each.
pub fn components<T: PartialEq>(map: &ArrayRef2<T>) -> (Array2<u32>, Vec<usize>) {
    let (values, cols) = (flat(map), map.ncols());
    let mut numbers = Array2::zeros(map.dim());
    let (runs, mut parents) = (flat_mut(&mut numbers), Vec::<u32>::new());
    let mut start = 0;
    for run in values.chunks_exact(cols).flat_map(|row| row.chunk_by(T::eq)) {
        let (own, mut last) = (parents.len() as u32, u32::MAX);
        parents.push(own);
        runs[start..start + run.len()].fill(own);
        for above in (start.max(cols)..start + run.len()).map(|at| at - cols) {
            if runs[above] != last && values[above] == run[0] {
                last = runs[above];
                let (a, b) = (root(&mut parents, last), root(&mut parents, own));
                parents[a.max(b) as usize] = a.min(b);
            }
        }
        start += run.len();
    }
    let areas = renumber(runs, &parents);
    (numbers, areas)
}

/// Replaces each label by the number of its root, and returns the area of each root.
/// `parents[label]` is never above `label`, and equals it for a root.
pub fn renumber(labels: &mut [u32], parents: &[u32]) -> Vec<usize> {
    let (mut numbers, mut areas) = (Vec::with_capacity(parents.len()), Vec::new());
    for (label, &parent) in parents.iter().enumerate() {
        if parent as usize == label {
            numbers.push(areas.len() as u32);
            areas.push(0);
        } else {
            numbers.push(numbers[parent as usize]);
        }
    }
    for run in labels.chunk_by_mut(|a, b| a == b) {
        let number = numbers[run[0] as usize];
        areas[number as usize] += run.len();
        run.fill(number);
    }
    areas
}

fn root(parents: &mut [u32], mut at: u32) -> u32 {
    while parents[at as usize] != at {
        parents[at as usize] = parents[parents[at as usize] as usize];
        at = parents[at as usize];
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;
    use ndarray::array;

    #[test]
    fn arms_join_where_they_meet_and_corners_do_not() {
        let (numbers, areas) = components(&array![[1, 0, 1, 0], [1, 1, 1, 0], [0, 0, 0, 1]]);
        assert_eq!(numbers, array![[0, 1, 0, 2], [0, 0, 0, 2], [3, 3, 3, 4]]);
        assert_eq!(areas, [5, 1, 2, 3, 1]);
    }
}
