//! Cutting a plane into overlapping tiles, so that working memory does not grow with the image.

use super::fft::fast_len;
use crate::signal::Shape;
use std::ops::Range;

/// Longer transforms fall out of the processor's cache and cost more for each pixel. Chosen:
/// a spectrum of this side takes 1.2 MB.
const LONGEST_TRANSFORM: usize = 384;

/// A tile's place along one axis.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Span {
    /// The pixels that it is responsible for.
    pub core: Range<usize>,
    /// Those and the halo around them, as far as the frame.
    pub window: Range<usize>,
}

impl Span {
    /// The core in cells of side `cell`: counted from the frame, and from the window's start.
    pub fn core_cells(&self, cell: usize) -> [Range<usize>; 2] {
        let from = |origin| (self.core.start - origin) / cell..(self.core.end - origin) / cell;
        [from(0), from(self.window.start)]
    }
}

/// Tiles whose cores cover a plane once.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tiling {
    /// The shape of a transform that holds any core with its margins.
    pub grid: Shape,
    /// Each tile's rows and columns.
    pub tiles: Vec<[Span; 2]>,
}

impl Tiling {
    /// Cores and windows start at multiples of `step`. The halo must not exceed the margin.
    pub fn new(shape: Shape, step: usize, halo: usize, margin: usize) -> Self {
        let cut = |len: usize| {
            let count = len.div_ceil((LONGEST_TRANSFORM - 2 * margin) / step * step);
            let (size, halo) = (len.div_ceil(count * step) * step, halo.next_multiple_of(step));
            let spans = (0..len).step_by(size).map(|start| Span {
                core: start..len.min(start + size),
                window: start.saturating_sub(halo)..len.min(start + size + halo),
            });
            (fast_len(size + 2 * margin), spans.collect::<Vec<_>>())
        };
        let ((rows, down), (cols, across)) = (cut(shape.0), cut(shape.1));
        let tiles = down.iter().flat_map(|y| across.iter().map(|x| [y.clone(), x.clone()]));
        Self { grid: (rows, cols), tiles: tiles.collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ndarray::{Array2, s};

    #[test]
    fn cores_cover_the_plane_once_and_fit_the_grid() {
        for shape in [(32, 32), (320, 324), (36, 2048), (1024, 952)] {
            let Tiling { grid, tiles } = Tiling::new(shape, 4, 15, 32);
            let mut covered = Array2::<u8>::zeros(shape);
            for [y, x] in &tiles {
                covered.slice_mut(s![y.core.clone(), x.core.clone()]).mapv_inplace(|n| n + 1);
                assert!(y.core.len() + 64 <= grid.0 && x.core.len() + 64 <= grid.1);
                assert_eq!(x.window.start, x.core.start.saturating_sub(16));
            }
            assert!(covered.iter().all(|&n| n == 1) && grid.0.max(grid.1) <= LONGEST_TRANSFORM);
        }
    }
}
