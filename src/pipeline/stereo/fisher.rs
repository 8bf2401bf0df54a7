//! `fisherInformation`: the study's spans, shared among threads.

use super::Model;
use crate::Result;
use crate::progress::Progress;
use crate::signal::threads::parallel;
use crate::stereo::fisher::{self, Information};
use crate::stereo::options::{FisherMethod, FisherOptions};
use crate::stereo::span::{Span, spans};
use crate::stereo::subunits::BANDS;

/// Pairs of opposite slants between two progress reports: enough that threads seldom wait.
const PAIRS_AT_ONCE: usize = 3;

impl Model {
    /// The information at each of the options' slants.
    pub fn fisher(
        &mut self,
        options: &FisherOptions,
        progress: Progress,
    ) -> Result<Vec<Information>> {
        fisher::check(options)?;
        let (subunits, slants) =
            (self.subunits.get(options.orientation_width), fisher::slants_to_measure(options));
        let (exact, mut bands) = (options.method == FisherMethod::Exact, Vec::new());
        let share = |done: usize| done as f32 / (BANDS.len() * slants.len()) as f32;
        let pairs: Vec<&[f64]> = slants.chunk_by(|a, b| *a == -b).collect();
        for pairs in pairs.chunks(if exact { PAIRS_AT_ONCE } else { 1 }) {
            progress("covariances", share(bands.len()));
            let spans = parallel::map(pairs.len(), &|at| spans(subunits, options, pairs[at]));
            let spans: Vec<Span> = spans.into_iter().flatten().collect();
            // Training has threads of its own, and takes turns so that one set of samples is held.
            for batch in spans.chunks(if exact { spans.len() } else { 1 }) {
                progress("discriminants", share(bands.len()));
                let results =
                    parallel::map(batch.len(), &|at| fisher::of_span(&batch[at], options));
                for (span, result) in batch.iter().zip(results) {
                    bands.push((span.slant_deg, result?));
                }
            }
        }
        Ok(fisher::summed_over_bands(&bands, options))
    }
}
