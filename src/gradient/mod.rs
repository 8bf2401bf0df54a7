//! Malik & Perona 1990: the texture gradient.
