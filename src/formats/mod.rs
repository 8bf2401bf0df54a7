//! Image decoding and result export.
