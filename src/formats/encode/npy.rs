//! NumPy's format, version 1.0.

use crate::signal::Shape;

const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";
/// The data start at a multiple of this.
const ALIGNMENT: usize = 64;

/// A row-major array whose items have the NumPy type `dtype`.
pub fn array((rows, cols): Shape, dtype: &str, items: impl Iterator<Item = [u8; 4]>) -> Vec<u8> {
    let fields =
        format!("{{'descr': '{dtype}', 'fortran_order': False, 'shape': ({rows}, {cols}), }}");
    let before = MAGIC.len() + 2;
    let len = (before + fields.len() + 1).next_multiple_of(ALIGNMENT) - before;
    let header = format!("{fields:width$}\n", width = len - 1);
    let mut file = [MAGIC, &(len as u16).to_le_bytes(), header.as_bytes()].concat();
    file.extend(items.flatten());
    file
}
