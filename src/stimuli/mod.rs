//! Seeded stimuli, each with its truth.
