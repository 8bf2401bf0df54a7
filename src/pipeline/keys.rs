//! What results are cached under.

use crate::regions::Picture;
use crate::signal::memo::fingerprint;

impl Picture<'_> {
    /// A key for each plane's contents, the grey's first.
    pub fn fingerprints(self) -> [u64; 3] {
        let mut keys = [0; 3];
        keys.iter_mut().zip(self.planes()).for_each(|(key, plane)| *key = fingerprint(plane));
        keys
    }
}
