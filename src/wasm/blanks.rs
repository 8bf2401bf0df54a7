//! Arrays for a result's maps, made while other threads work the maps out.
//!
//! Most of the cost of a new array is the system's, when each of its pages is first written. That
//! would otherwise be paid after the model has finished, with every other thread idle.

use js_sys::Float32Array;
use std::cell::RefCell;

thread_local! {
    static BLANKS: RefCell<Vec<Float32Array>> = RefCell::default();
}

/// Makes `count` arrays of `len` values, if there is another thread to work meanwhile.
#[cfg(feature = "models")]
pub fn prepare(count: usize, len: usize) {
    let count = if crate::signal::threads::parallel::threads() > 1 { count } else { 0 };
    let blank = |_| Float32Array::new_with_length(len as u32).fill(0.0, 0, len as u32);
    BLANKS.set((0..count).map(blank).collect());
}

/// A copy of `values`, in a prepared array if one fits.
pub fn copy_of(values: &[f32]) -> Float32Array {
    let fits = |blank: &mut Float32Array| blank.length() as usize == values.len();
    let Some(blank) = BLANKS.with_borrow_mut(|blanks| blanks.pop_if(fits)) else {
        return values.into();
    };
    blank.copy_from(values);
    blank
}
