//! A depth map as triangles, in pixels: x to the right, y up, and z towards the viewer, from 0 at
//! the farthest point. NaN marks a pixel outside the mask.

use super::{range, share};
use crate::formats::EncodeOptions;
use crate::{Error, Plane, Result};
use ndarray::{Array2, s};
use std::io::Write;

const USUAL_VERTICES_A_SIDE: usize = 512;

pub struct Mesh {
    vertices: Vec<[f32; 3]>,
    /// Anticlockwise as the viewer sees them.
    triangles: Vec<[u32; 3]>,
}

impl Mesh {
    pub fn new(depth: &Plane, options: &EncodeOptions) -> Result<Self> {
        let long = depth.nrows().max(depth.ncols());
        let step = options.step.unwrap_or(long.div_ceil(USUAL_VERTICES_A_SIDE));
        let range = range(depth);
        let height = options.relief.map_or(range.1 - range.0, |relief| relief * long as f32);
        if !height.is_finite() {
            return Err(Error::Input(
                "The depths span more than a mesh can hold. Scale them, or give a relief.".into(),
            ));
        }
        let z = |value| height * (share(range.1, range) - share(value, range)) as f32;
        let grid = depth.slice(s![..;step, ..;step]);

        // A vertex is numbered when a triangle first uses it, so that none is left loose.
        let mut numbers = Array2::from_elem(grid.dim(), None);
        let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
        for (y, x) in ndarray::indices((grid.nrows() - 1, grid.ncols() - 1)) {
            let cell = [[y, x], [y + 1, x], [y + 1, x + 1], [y, x + 1]];
            let corners: Vec<_> = cell.into_iter().filter(|&at| !grid[at].is_nan()).collect();
            for next in 2..corners.len() {
                triangles.push([0, next - 1, next].map(|corner| {
                    let at @ [y, x] = corners[corner];
                    *numbers[at].get_or_insert_with(|| {
                        let up = depth.nrows() - 1 - y * step;
                        vertices.push([(x * step) as f32, up as f32, z(grid[at])]);
                        vertices.len() as u32 - 1
                    })
                }));
            }
        }
        if triangles.is_empty() {
            return Err(Error::Input(
                "The surface is too small to make a triangle. Use a larger mask or a smaller step."
                    .into(),
            ));
        }
        Ok(Self { vertices, triangles })
    }

    pub fn obj(&self) -> Vec<u8> {
        let mut file = b"# Cortexture surface, in pixels; z is towards the viewer\n".to_vec();
        // Writing to a vector cannot fail.
        for [x, y, z] in &self.vertices {
            let _ = writeln!(file, "v {x} {y} {z}");
        }
        for [a, b, c] in &self.triangles {
            let _ = writeln!(file, "f {} {} {}", a + 1, b + 1, c + 1);
        }
        file
    }

    pub fn ply(&self) -> Vec<u8> {
        let mut file = format!(
            "ply\nformat binary_little_endian 1.0\n\
             comment Cortexture surface, in pixels; z is towards the viewer\n\
             element vertex {}\nproperty float x\nproperty float y\nproperty float z\n\
             element face {}\nproperty list uchar int vertex_indices\nend_header\n",
            self.vertices.len(),
            self.triangles.len()
        )
        .into_bytes();
        file.extend(self.vertices.as_flattened().iter().flat_map(|value| value.to_le_bytes()));
        for triangle in &self.triangles {
            file.push(3);
            file.extend(triangle.iter().flat_map(|vertex| vertex.to_le_bytes()));
        }
        file
    }
}
