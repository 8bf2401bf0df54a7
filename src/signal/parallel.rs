//! A parallel map that adds little code: every caller shares one copy of rayon's machinery.

use rayon::prelude::*;
use std::sync::OnceLock;

/// `task(0)` to `task(count - 1)`, in that order, worked out on all threads.
pub fn map<T: Send + Sync>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let slots: Vec<OnceLock<T>> = (0..count).map(|_| OnceLock::new()).collect();
    for_each(count, &|index| drop(slots[index].set(task(index))));
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}

#[inline(never)]
fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(task);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order() {
        for count in [0, 1, 100] {
            assert_eq!(map(count, &|i| i * i), (0..count).map(|i| i * i).collect::<Vec<_>>());
        }
    }
}
