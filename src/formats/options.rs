//! The options of `decode` and `encode`.

use crate::parameters::about;

crate::parameters! {
    /// How a file is read.
    pub struct DecodeOptions {
        /// A larger picture is reduced, by area, until its longer side is this. None is enlarged.
        max_side: Option<u32> = None => about("Longest side").unit("px").range(1.0, 65_535.0),
        /// A larger picture is reduced, by area, until it has at most this many pixels.
        max_pixels: Option<u32> = None => about("Most pixels").unit("px").range(1.0, 1e9),
    }
}

crate::choices! {
    /// A kind of file that results are written as.
    pub enum FileFormat {
        Png = "png": "Grey levels from 0 to 1 as an 8-bit PNG",
        Png16 = "png16": "Any map as a 16-bit PNG that records its range",
        Npy = "npy": "NumPy array",
        Labels = "labels": "Region numbers as an indexed PNG",
        Obj = "obj": "Wavefront OBJ mesh",
        Ply = "ply": "Binary PLY mesh",
    }
}

crate::parameters! {
    /// How a result is written.
    pub struct EncodeOptions {
        /// The kind of file. Unset, a plane is written as png16 and labels as labels.
        format: Option<FileFormat> = None => about("Format"),
        /// A mesh's height from its nearest to its farthest point, as a share of its longer side.
        /// Unset, one unit of depth is one pixel.
        relief: Option<f32> = None => about("Relief").range(0.0, 10.0),
        /// The distance between a mesh's vertices. Unset, it is the least that gives at most 512
        /// along a side.
        step: Option<usize> = None => about("Mesh spacing").unit("px").range(1.0, 64.0),
    }
}
