//! The largest one-to-one pairing of two sets of boundary pixels.

use super::Tally;
use ndarray::Array2;

const NONE: u32 = u32::MAX;

/// Pairs found pixels with true ones no farther than `tolerance_px`.
pub fn pair(found: Array2<bool>, truth: Array2<bool>, tolerance_px: f32) -> Tally {
    let mut numbers = Array2::from_elem(found.dim(), NONE);
    let (found, truth) = (curve_pixels(found), curve_pixels(truth));
    for (number, &at) in found.iter().enumerate() {
        numbers[at] = number as u32;
    }
    let reach = tolerance_px as isize;
    let disk: Vec<(isize, isize)> = (-reach..=reach)
        .flat_map(|down| (-reach..=reach).map(move |right| (down, right)))
        .filter(|(down, right)| (down * down + right * right) as f32 <= tolerance_px.powi(2))
        .collect();
    let near = |of: u32| {
        let at = truth[of as usize];
        let numbers = disk.iter().filter_map(|&step| numbers.get(moved(at, step)).copied());
        numbers.filter(|&number| number != NONE).collect::<Vec<_>>()
    };

    let (mut of_found, mut of_truth) = (vec![NONE; found.len()], vec![NONE; truth.len()]);
    let mut paired = 0;
    // Each round searches breadth first for augmenting paths that share no pixel.
    loop {
        let (before, mut reached_from) = (paired, vec![NONE; found.len()]);
        for start in 0..truth.len() {
            if of_truth[start] != NONE {
                continue;
            }
            let (mut queue, mut free) = (std::collections::VecDeque::from([start as u32]), NONE);
            while let Some(from) = queue.pop_front() {
                let near = near(from);
                if let Some(&number) = near.iter().find(|&&n| of_found[n as usize] == NONE) {
                    (free, reached_from[number as usize]) = (number, from);
                    paired += 1;
                    break;
                }
                for number in near {
                    if reached_from[number as usize] == NONE {
                        reached_from[number as usize] = from;
                        queue.push_back(of_found[number as usize]);
                    }
                }
            }
            while free != NONE {
                let from = reached_from[free as usize];
                of_found[free as usize] = from;
                std::mem::swap(&mut free, &mut of_truth[from as usize]);
            }
        }
        if paired == before {
            return Tally { paired, found: found.len(), truth: truth.len() };
        }
    }
}

/// The marked pixels, less the inner corners of staircases, so that a curve counts the same
/// however it was drawn.
fn curve_pixels(mut marked: Array2<bool>) -> Vec<[usize; 2]> {
    let mut kept = Vec::new();
    for at in ndarray::indices(marked.dim()).into_iter().map(|(y, x)| [y, x]) {
        if !marked[at] {
            continue;
        }
        let on = |down, right| marked.get(moved(at, (down, right))) == Some(&true);
        let corner = |(down, right): (isize, isize)| {
            on(down, 0) && on(0, right) && !(on(-down, 0) || on(0, -right) || on(-down, -right))
        };
        if [(1, 1), (1, -1), (-1, 1), (-1, -1)].into_iter().any(corner) {
            marked[at] = false;
        } else {
            kept.push(at);
        }
    }
    kept
}

/// A step off the top or left wraps to an index that no array has.
fn moved([y, x]: [usize; 2], (down, right): (isize, isize)) -> [usize; 2] {
    [y.wrapping_add_signed(down), x.wrapping_add_signed(right)]
}
