//! `surfaces`: a surface for each object of a picture, in one scene.

use super::mask::wavelets;
use super::shape;
use crate::depth::{DepthOptions, Estimate, Point};
use crate::parameters::Options;
use crate::progress::{Progress, SILENT};
use crate::regions::{self, Labels, Picture, Reduced, figure};
use crate::signal::filters::resample::resize;
use crate::signal::memo::Memo;
use crate::signal::{flat, flat_mut};
use crate::{Plane, Result};

/// The objects of a picture and their shapes.
#[derive(Debug, Clone, PartialEq)]
pub struct Surfaces {
    /// 0 on the ground, and from 1 up on the objects.
    pub labels: Labels,
    /// How many objects there are.
    pub count: usize,
    /// Their maps, put together. Texture does not say how far off an object is, so the outlines
    /// all lie at one mean depth.
    pub shape: Estimate,
}

/// Finds objects with our regions, and their shapes with the depth model.
#[derive(Default)]
pub struct Model {
    objects: Memo<[u64; 3], Labels>,
    without_gate: bool,
}

impl Model {
    /// As [`shape::Model::set_slant_gate`].
    pub fn set_slant_gate(&mut self, on: bool) {
        self.without_gate = !on;
    }

    /// Recovers each object's surface. A flip applies to the object under it.
    pub fn run(
        &mut self,
        image: &Plane,
        options: &DepthOptions,
        flips: &[Point],
        progress: Progress,
    ) -> Result<Surfaces> {
        self.run_in_colour(image.into(), options, flips, progress)
    }

    /// As [`Self::run`]. Colour helps to find the objects, and their shapes come from the grey.
    pub fn run_in_colour(
        &mut self,
        picture: Picture,
        options: &DepthOptions,
        flips: &[Point],
        progress: Progress,
    ) -> Result<Surfaces> {
        options.validate()?;
        picture.check()?;
        let image = picture.grey;
        flips.iter().try_for_each(|point| point.check("flip", image.dim()))?;
        progress("objects", 0.0);
        let labels = &*self.objects.get(picture.fingerprints(), || objects(picture));
        let (count, mut model) = (regions::count(labels) - 1, shape::Model::default());
        model.set_slant_gate(!self.without_gate);
        let under = |point: &Point| {
            labels[[
                (point.y as usize).min(image.nrows() - 1),
                (point.x as usize).min(image.ncols() - 1),
            ]]
        };
        let mut surface = |object: u32| -> Result<Estimate> {
            progress("surface", object as f32 / (count + 1) as f32);
            let mask = labels.mapv(|label| f32::from(label == object));
            let flips: Vec<Point> =
                flips.iter().copied().filter(|point| under(point) == object).collect();
            let mut shape = model.run(image, Some(&mask), options, &flips, SILENT)?;
            let rim = rim_depth(&shape);
            shift(&mut shape, -rim);
            shape.notes.iter_mut().for_each(|note| *note = format!("Object {object}: {note}"));
            Ok(shape)
        };
        let mut shape = surface(1)?;
        for object in 2..=count as u32 {
            add(&mut shape, surface(object)?);
        }
        let inside = flat(&shape.depth).iter().zip(flat(labels)).filter(|(_, label)| **label > 0);
        let nearest = inside.fold(f32::MAX, |nearest, (depth, _)| nearest.min(*depth));
        shift(&mut shape, -nearest);
        if !flat(labels).contains(&0) {
            let note =
                "No object stands out from a background, so each region is taken as a surface.";
            shape.notes.insert(0, note.into());
        }
        Ok(Surfaces { labels: labels.clone(), count, shape })
    }
}

/// 0 on the ground, and from 1 up on the objects. With no figure, every region is an object.
fn objects(picture: Picture) -> Labels {
    let reduced = Reduced::new(picture, &wavelets);
    match figure::find(picture, &reduced) {
        Some(foreground) => foreground.objects(),
        None => reduced.regions(picture.grey.dim()) + 1,
    }
}

/// The mean depth of the pixels on the edge of the mask.
fn rim_depth(Estimate { depth, mask, .. }: &Estimate) -> f32 {
    let (cols, mask) = (mask.ncols(), flat(mask));
    let on_rim = |&at: &usize| {
        let outside = |&beside: &usize| beside == at || mask[beside] == 0.0;
        mask[at] > 0.0 && regions::neighbours(at, cols, mask.len()).iter().any(outside)
    };
    let rim: Vec<f32> = (0..mask.len()).filter(on_rim).map(|at| flat(depth)[at]).collect();
    rim.iter().sum::<f32>() / rim.len() as f32
}

fn shift(shape: &mut Estimate, by: f32) {
    for (depth, inside) in flat_mut(&mut shape.depth).iter_mut().zip(flat(&shape.mask)) {
        *depth += by * inside;
    }
}

/// Every map is 0 outside its object, so the maps of a scene are sums.
fn add(scene: &mut Estimate, object: Estimate) {
    let maps = [
        (&mut scene.depth, &object.depth),
        (&mut scene.sketch, &object.sketch),
        (&mut scene.slant_deg, &object.slant_deg),
        (&mut scene.tilt_deg, &object.tilt_deg),
        (&mut scene.anisotropy, &object.anisotropy),
        (&mut scene.mask, &object.mask),
        (&mut scene.confidence, &object.confidence),
    ];
    let histograms = scene.orientations.iter_mut().zip(&object.orientations);
    for (sum, map) in maps.into_iter().chain(histograms.map(|(sum, map)| (&mut sum.1, &map.1))) {
        let map = resize(map, sum.dim());
        flat_mut(sum).iter_mut().zip(flat(&map)).for_each(|(sum, value)| *sum += value);
    }
    scene.notes.extend(object.notes);
}
