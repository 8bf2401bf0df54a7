//! Remembers a stage's last result, so that a changed option reruns only what follows it.

use super::flat;
use ndarray::ArrayRef2;
use xxhash_rust::xxh3::xxh3_64;

/// The last value computed, with the key that it was computed for.
#[derive(Debug)]
pub struct Memo<K, V>(Option<(K, V)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    /// The value for `key`. A stale one is freed before `compute` runs.
    pub fn get(&mut self, key: K, compute: impl FnOnce() -> V) -> &mut V {
        self.holds(&key);
        &mut self.0.get_or_insert_with(|| (key, compute())).1
    }

    /// Whether the value is that for `key`. If not, it is freed.
    pub fn holds(&mut self, key: &K) -> bool {
        self.0.take_if(|(held, _)| held != key);
        self.0.is_some()
    }
}

/// A 64-bit key for a plane's size and contents.
pub fn fingerprint(plane: &ArrayRef2<f32>) -> u64 {
    xxh3_64(bytemuck::cast_slice(flat(plane))) ^ plane.ncols() as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Plane;

    #[test]
    fn computes_once_for_each_run_of_equal_keys() {
        let (mut memo, mut runs) = (Memo::default(), 0);
        for key in [1, 1, 2, 2, 1] {
            let value = memo.get(key, || {
                runs += 1;
                key * 10
            });
            assert_eq!(*value, key * 10);
        }
        assert_eq!(runs, 3);
    }

    #[test]
    fn fingerprints_tell_shape_and_contents_apart() {
        let of = |shape, value| fingerprint(&Plane::from_elem(shape, value));
        assert_eq!(of((2, 3), 1.0), of((2, 3), 1.0));
        assert_ne!(of((2, 3), 1.0), of((3, 2), 1.0));
        assert_ne!(of((2, 3), 1.0), of((2, 3), 0.5));
    }
}
