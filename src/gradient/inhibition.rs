//! Inhibition within and among the channels (Malik & Perona 1990, Eq 2 and 3).

use super::filters::{Filter, GROUPS, Group};
use super::first_stage::Responses;
use super::{BoundaryOptions, Inhibition};
use crate::signal::morphology::dilate::{Dilator, Disk};
use crate::signal::threads::parallel;
use std::sync::Mutex;

impl Inhibition {
    /// α of Table 1 and its footnote: how strongly one group inhibits another.
    pub fn alpha(self, from: Group, to: Group) -> f32 {
        use Group::{Dog1, Dog2, Doog2};
        match (self, from, to) {
            (Self::B, ..) => 0.5,
            (Self::C | Self::D, ..) => 0.0,
            (_, Dog1, Dog1) => 0.2,
            (_, Dog2, Dog2) => 0.25,
            (_, Dog1, Dog2) | (_, Dog2, Dog1) => 0.45,
            (_, Dog1, Doog2(_)) | (_, Doog2(_), Dog1) => 0.15,
            (_, Dog2, Doog2(_)) | (_, Doog2(_), Dog2) => 0.2,
            (_, Doog2(a), Doog2(b)) if a == b => 0.65,
            (_, Doog2(_), Doog2(_)) => 0.0,
        }
    }
}

impl Filter {
    /// Table 2: the radius within which this filter's channels inhibit others.
    pub fn inhibition_radius_px(self, pixels_per_degree: f32) -> f32 {
        let sigmas = match self.group {
            Group::Dog1 => 2.0,
            Group::Dog2 => 1.5,
            Group::Doog2(_) => 1.25,
        };
        sigmas * self.sigma_px(pixels_per_degree)
    }
}

/// How far the widest disk of Eq 2 reaches, in pixels.
pub fn reach_px(pixels_per_degree: f32) -> usize {
    let radii = Filter::all().map(|filter| filter.inhibition_radius_px(pixels_per_degree));
    Disk::new(radii.fold(0.0, f32::max)).reach()
}

/// Eq 2: the threshold T of each group, laid out like the responses.
///
/// The disk depends only on the inhibiting channel and α only on the two groups. So the maximum
/// over 192 × 192 pairs of channels is exactly a maximum over 8 × 8 pairs of groups, each
/// represented by its strongest response within reach. Groups with equal α merge further.
pub fn thresholds(responses: &Responses, options: &BoundaryOptions) -> Vec<Vec<u8>> {
    let alphas = |from| GROUPS.map(|to| options.inhibition.alpha(from, to));
    let pools: Vec<&[Group]> = (GROUPS.chunk_by(|&a, &b| alphas(a) == alphas(b)))
        .filter(|pool| alphas(pool[0]) != [0.0; 8])
        .collect();
    let strongest = parallel::map(pools.len(), &|pool| {
        strongest_within_reach(responses, pools[pool], options.pixels_per_degree)
    });
    parallel::map(GROUPS.len(), &|to| {
        let mut threshold = vec![0; responses.bytes()];
        for (pool, strongest) in pools.iter().zip(&strongest) {
            raise_to_share(&mut threshold, strongest, alphas(pool[0])[to]);
        }
        threshold
    })
}

/// Channels that share a disk are merged first, and dilated once.
fn strongest_within_reach(
    responses: &Responses,
    pool: &[Group],
    pixels_per_degree: f32,
) -> Vec<u8> {
    let mut sharing: Vec<(Disk, Vec<&[u8]>)> = Vec::new();
    for (filter, plane) in responses.planes.iter().filter(|(of, _)| pool.contains(&of.group)) {
        let disk = Disk::new(filter.inhibition_radius_px(pixels_per_degree));
        match sharing.iter_mut().find(|(known, _)| *known == disk) {
            Some((_, channels)) => channels.push(plane),
            None => sharing.push((disk, vec![plane])),
        }
    }
    let reach = reach_px(pixels_per_degree);
    let (rows, len) = (responses.shape.0, responses.bytes());
    let strongest = Mutex::new(vec![0; len]);
    let working_space = || (Dilator::new(rows, responses.stride, reach), vec![0; len]);
    parallel::each(sharing.iter(), working_space, |(dilator, dilated), (disk, channels)| {
        dilator.source().fill(0);
        channels.iter().for_each(|channel| raise(dilator.source(), channel));
        dilator.dilate(disk, dilated);
        strongest.lock().iter_mut().for_each(|strongest| raise(strongest, dilated));
    });
    strongest.into_inner().unwrap_or_default()
}

/// Raises each level to at least its counterpart.
pub fn raise(levels: &mut [u8], to: &[u8]) {
    levels.iter_mut().zip(to).for_each(|(level, &to)| *level = to.max(*level));
}

/// Every α is a whole number of twentieths. Halves round down, so that under model B a response
/// of 1 does not silence itself.
fn raise_to_share(levels: &mut [u8], of: &[u8], share: f32) {
    let parts = (share * 20.0).round() as u16;
    if parts > 0 {
        for (level, &of) in levels.iter_mut().zip(of) {
            *level = (((u16::from(of) * parts + 9) / 20) as u8).max(*level);
        }
    }
}

/// The disk S of Eq 3. Model D has none.
pub fn sampling_disk(options: &BoundaryOptions) -> Disk {
    Disk::new(if options.inhibition == Inhibition::D { 0.0 } else { options.sample_radius })
}

/// Eq 3 without its factor 1 / (1 − α): the most by which a response exceeds its threshold,
/// within `disk` of each pixel.
pub fn inhibit(
    response: &[u8],
    threshold: &[u8],
    disk: &Disk,
    dilator: &mut Dilator,
    out: &mut [u8],
) {
    for (excess, (response, &threshold)) in
        dilator.source().iter_mut().zip(response.iter().zip(threshold))
    {
        *excess = response.saturating_sub(threshold);
    }
    dilator.dilate(disk, out);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gradient::FirstStage;
    use crate::signal::fourier::half_wave::{HalfWaveBank, HalfWaves};
    use crate::signal::random::{seeded, white_noise};

    #[test]
    fn the_grouped_thresholds_equal_eq_2_over_every_pair_of_channels() {
        let (rows, cols) = (14, 18);
        let kernels: Vec<_> = Filter::all().map(|filter| filter.kernel(32.0)).collect();
        let image = white_noise((rows, cols), &mut seeded(7, 0)).mapv(|v| 60.0 * v.powi(3));
        let mut responses = HalfWaves::default();
        let bank = HalfWaveBank::new((64, 64), &kernels);
        bank.respond(&image, [0..rows, 0..cols], reach_px(32.0), &mut responses);
        let channels: Vec<Filter> = Filter::all().flat_map(|filter| [filter; 2]).collect();
        let rectified = Responses::new(&responses, &FirstStage::HalfWave.neurons());
        let pixels = || ndarray::indices((rows, cols)).into_iter();
        for &inhibition in Inhibition::ALL {
            let grouped =
                thresholds(&rectified, &BoundaryOptions { inhibition, ..Default::default() });
            for (y0, x0) in pixels() {
                let nearby = |(j, from): (usize, &Filter)| {
                    let within = pixels().filter(|(y, x)| {
                        let squared = y.abs_diff(y0).pow(2) + x.abs_diff(x0).pow(2);
                        (squared as f32).sqrt() <= from.inhibition_radius_px(32.0) + 1e-5
                    });
                    within.map(|(y, x)| responses.plane(j)[y * responses.stride + x]).max().unwrap()
                };
                let nearby: Vec<u8> = channels.iter().enumerate().map(nearby).collect();
                for (i, to) in channels.iter().enumerate() {
                    let terms = channels.iter().zip(&nearby);
                    let literal = terms
                        .map(|(from, &r)| inhibition.alpha(from.group, to.group) * f32::from(r))
                        .fold(0.0, f32::max);
                    let fast = f32::from(grouped[i / 24][y0 * responses.stride + x0]);
                    assert!((fast - literal).abs() < 0.501, "{inhibition:?}");
                }
            }
        }
    }
}
