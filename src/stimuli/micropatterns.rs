//! The elements of the texture pairs in Malik & Perona 1990.
//!
//! The paper gives no measurements, so the shapes are ours. Lengths are in element sizes, with y
//! down. Every figure made of lines has the same length of line, and so the same mean brightness.

use std::f32::consts::{PI, SQRT_2, TAU};

crate::choices! {
    /// A texture element.
    pub enum Micropattern {
        Plus = "plus": "Plus",
        Circle = "circle": "Circle",
        Square = "square": "Square",
        L = "L": "L",
        T = "T": "T",
        X = "X": "X",
        Triangle = "triangle": "Triangle",
        Arrow = "arrow": "Arrow",
        M = "M": "M (an L with its corner folded in)",
        TaggedL = "taggedL": "L with little Ls",
        TaggedM = "taggedM": "M with little Ls",
        R = "R": "R",
        MirrorR = "mirrorR": "Mirrored R",
        BrightBar = "brightBar": "Bright bar",
        DarkBar = "darkBar": "Dark bar",
        Edge = "edge": "Edge",
        MirrorEdge = "mirrorEdge": "Mirrored edge",
        Drawn = "drawn": "Drawn",
    }
}

/// `[x, y]`.
pub type Point = [f32; 2];

/// What is drawn for one element, about the origin.
#[derive(Debug, Clone, PartialEq)]
pub enum Figure {
    /// Bright straight lines.
    Lines(Vec<[Point; 2]>),
    /// An upright bar of stripes with these contrasts, from left to right. They sum to zero.
    Stripes(&'static [f32]),
}

impl Micropattern {
    /// The figure. `crossing_deg` shapes the X, and `strokes` is the drawn element: x₁, y₁, x₂, y₂
    /// for each line, from −1 to 1 across the element.
    pub fn figure(self, crossing_deg: f32, strokes: &[f64]) -> Figure {
        let l = || path(&[[0.0, 0.0], [0.0, 1.0], [1.0, 1.0]]);
        let m = || path(&[[0.0, 0.0], [0.0, 0.5], [0.5, 0.5], [0.5, 1.0], [1.0, 1.0]]);
        // The little Ls hook outward. Inward, they would crowd the M's corner and not the L's.
        let tags = || {
            [
                path(&[[0.0, 0.0], [-0.3, 0.0], [-0.3, 0.3]]),
                path(&[[1.0, 1.0], [1.0, 1.3], [0.7, 1.3]]),
            ]
            .concat()
        };
        // A triangle and an arrow are the same three lines, one of them shifted (Fig 3c).
        let leg = 2.0 / (2.0 + SQRT_2);
        let lines = match self {
            Self::Plus => cross(90.0),
            Self::X => cross(crossing_deg),
            Self::Circle => arc([0.0, 0.0], 1.0 / PI, TAU),
            Self::Square => path(&[[0.0, 0.0], [0.5, 0.0], [0.5, 0.5], [0.0, 0.5], [0.0, 0.0]]),
            Self::L => l(),
            Self::T => vec![[[0.0, 0.0], [1.0, 0.0]], [[0.5, 0.0], [0.5, 1.0]]],
            Self::Triangle => path(&[[0.0, 0.0], [0.0, leg], [leg, leg], [0.0, 0.0]]),
            Self::Arrow => {
                [[0.0, leg], [leg, leg], [leg, 0.0]].map(|end| [[0.0, 0.0], end]).to_vec()
            }
            Self::M => m(),
            Self::TaggedL => [l(), tags()].concat(),
            Self::TaggedM => [m(), tags()].concat(),
            Self::R => letter_r(),
            Self::MirrorR => letter_r().iter().map(|line| line.map(|[x, y]| [-x, y])).collect(),
            Self::BrightBar => return Figure::Stripes(&[-0.5, 1.0, -0.5]),
            Self::DarkBar => return Figure::Stripes(&[0.5, -1.0, 0.5]),
            Self::Edge => return Figure::Stripes(&[1.0, -1.0]),
            Self::MirrorEdge => return Figure::Stripes(&[-1.0, 1.0]),
            Self::Drawn => {
                let line = |&[a, b, c, d]: &[f64; 4]| {
                    [[a, b], [c, d]].map(|end| end.map(|v| v as f32 / 2.0))
                };
                return Figure::Lines(strokes.as_chunks().0.iter().map(line).collect());
            }
        };
        Figure::Lines(centred(lines))
    }
}

fn path(points: &[Point]) -> Vec<[Point; 2]> {
    points.windows(2).map(|ends| [ends[0], ends[1]]).collect()
}

fn cross(angle_deg: f32) -> Vec<[Point; 2]> {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    vec![[[-0.5, 0.0], [0.5, 0.0]], [[-cos / 2.0, -sin / 2.0], [cos / 2.0, sin / 2.0]]]
}

/// Clockwise from the top.
fn arc([x, y]: Point, radius: f32, sweep: f32) -> Vec<[Point; 2]> {
    let point = |step: u8| (sweep * f32::from(step) / 20.0).sin_cos();
    path(
        &(0..=20)
            .map(point)
            .map(|(sin, cos)| [x + radius * sin, y - radius * cos])
            .collect::<Vec<_>>(),
    )
}

fn letter_r() -> Vec<[Point; 2]> {
    let stem = path(&[[0.0, 0.8], [0.0, 0.0], [0.08, 0.0]]);
    let leg = path(&[[0.0, 0.36], [0.08, 0.36], [0.26, 0.8]]);
    [stem, arc([0.08, 0.18], 0.18, PI), leg].concat()
}

/// Puts the middle of the bounding box at the origin.
fn centred(lines: Vec<[Point; 2]>) -> Vec<[Point; 2]> {
    let [mx, my] = [0, 1].map(|axis| {
        let along = lines.as_flattened().iter().map(|point| point[axis]);
        (along.clone().fold(f32::MAX, f32::min) + along.fold(f32::MIN, f32::max)) / 2.0
    });
    lines.iter().map(|line| line.map(|[x, y]| [x - mx, y - my])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_figures_of_a_pair_have_equal_lengths_of_line() {
        for &pattern in Micropattern::ALL {
            let Figure::Lines(lines) = pattern.figure(60.0, &[-1.0, 0.0, 1.0, 0.0]) else {
                continue;
            };
            let length: f32 = lines.iter().map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
            let expected = match pattern {
                Micropattern::TaggedL | Micropattern::TaggedM => 3.2,
                Micropattern::Drawn => 1.0,
                _ => 2.0,
            };
            assert!((length - expected).abs() < 0.01, "{pattern:?}: {length}");
        }
    }
}
