//! Greenwald & Knill 2009: orientation disparity as a cue to slant.
