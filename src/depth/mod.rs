//! Gomez & Neumann 2016: shape from texture.
