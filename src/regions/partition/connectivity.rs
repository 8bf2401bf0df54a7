//! Makes every region one piece.

use super::Labels;
use crate::signal::morphology::components::components;
use crate::signal::{flat, flat_mut};

// Chosen on our own pictures, with the Prague, Outex and Berkeley sets in view.

/// No smaller piece is kept.
const LEAST_CELLS: usize = 24;
/// Nor one whose mean width is under this many cells: between two very regular textures, the strip
/// that sees both is unlike either.
const LEAST_WIDTH: usize = 3;

/// Numbers each connected piece as a region. Small and thin pieces, and any beyond the `most`
/// largest, are shared among their neighbours. A cell's side is `cell` sites.
pub fn connected(labels: &Labels, cell: usize, most: usize) -> Labels {
    let (mut pieces, areas) = components(labels);
    let mut outlines = vec![0; areas.len()];
    for row in flat(&pieces).chunks_exact(labels.ncols()) {
        measure(row, &row[1..], &mut outlines);
    }
    measure(flat(&pieces), &flat(&pieces)[labels.ncols()..], &mut outlines);
    let substantial = |piece: usize| {
        areas[piece] >= (LEAST_CELLS * cell * cell).max(LEAST_WIDTH * cell * outlines[piece] / 2)
    };
    let mut by_size: Vec<u64> =
        (0..).zip(&areas).map(|(piece, &area)| (area as u64) << 32 | piece).collect();
    by_size.sort_unstable();
    let mut kept = vec![false; areas.len()];
    for (rank, piece) in by_size.iter().rev().take(most).map(|&key| key as u32 as usize).enumerate()
    {
        kept[piece] = rank == 0 || substantial(piece);
    }
    if !kept.contains(&false) {
        return pieces;
    }

    let (cols, piece) = (labels.ncols(), flat_mut(&mut pieces));
    let mut open: Vec<usize> = (0..piece.len()).filter(|&at| !kept[piece[at] as usize]).collect();
    while !open.is_empty() {
        let mut taken = Vec::new();
        open.retain(|&at| {
            let beside = super::neighbours(at, cols, piece.len());
            let taker = beside.into_iter().map(|at| piece[at]).find(|&piece| kept[piece as usize]);
            taken.extend(taker.map(|taker| (at, taker)));
            taker.is_none()
        });
        taken.into_iter().for_each(|(at, taker)| piece[at] = taker);
    }
    components(&pieces).0
}

/// Adds to the outlines of the pieces, wherever two runs of sites differ.
fn measure(first: &[u32], second: &[u32], outlines: &mut [usize]) {
    for (&a, &b) in first.iter().zip(second).filter(|(a, b)| a != b) {
        outlines[a as usize] += 1;
        outlines[b as usize] += 1;
    }
}
