//! Lee 1995: texture segmentation by coupled membranes.
