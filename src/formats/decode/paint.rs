//! The second pass over a picture, and what is made of its layers.

use super::canvas::Canvas;
use super::layout::Colour;
use super::limits::check_memory;
use super::selection::Selector;
use super::source::Source;
use super::statistics::Statistics;
use super::tone::{Rgba, Tone, luma};
use super::{Picture, Request, gaps, opacity};
use crate::signal::Shape;
use crate::{Error, Plane, Result};
use ndarray::{Array2, Zip};

/// A picture over black, upright and reduced. It has only the planes that it needs.
struct Layers {
    grey: Plane,
    /// Red, green and blue, or none.
    colour: Vec<Plane>,
    /// The share of each pixel that is transparent.
    clear: Option<Plane>,
    /// The share that holds no value.
    missing: Option<Plane>,
    /// The share that a mask marks.
    marked: Option<Plane>,
}

/// Reads the picture of a file of `file_bytes`.
pub fn picture(mut source: Source, file_bytes: usize, request: &Request) -> Result<Picture> {
    let mut canvas = Canvas::new(source.header.shape, source.header.orientation, &request.size);
    let (original, (rows, cols)) = (canvas.original, canvas.shape);
    let row_bytes = size_of::<f64>() * source.header.shape.1 * source.header.layout.channels;
    // The worker holds the file, and the module a copy. The first pass holds two rows.
    let reading_bytes = source.header.working_bytes + 2 * (file_bytes + row_bytes) as u64;
    let check =
        |planes: u64| check_memory(original, reading_bytes, 4 * planes * (rows * cols) as u64);
    let coloured =
        request.colour && !matches!(source.header.layout.colour, Colour::Grey | Colour::Inverted);
    // Colour needs a fourth plane for its bytes.
    let planes = if coloured { 5 } else { 1 };
    check(planes)?;

    let statistics = Statistics::of(&mut source)?;
    if statistics.extremes.0 > statistics.extremes.1 {
        let message = "Every pixel of the file is NaN or marked as no data. Choose another file.";
        return Err(Error::File(message.into()));
    }
    let tone = Tone::new(&source.header.layout, &statistics);
    let selector = Selector::of(&source.header, &statistics, &tone);
    check(
        planes
            + [tone.has_clear, tone.has_gaps, selector.is_some()]
                .map(u64::from)
                .iter()
                .sum::<u64>(),
    )?;

    let layers = paint(&mut source, &mut canvas, &tone, selector, coloured)?;
    Ok(layers.finish(original, [source.header.notes, tone.notes].concat()))
}

fn paint(
    source: &mut Source,
    canvas: &mut Canvas,
    tone: &Tone,
    selector: Option<Selector>,
    coloured: bool,
) -> Result<Layers> {
    let Tone { has_clear, has_gaps, .. } = *tone;
    let wanted =
        [coloured, coloured, coloured, true, has_clear, has_gaps, selector.is_some(), false];
    let mut planes = wanted.map(|wanted| wanted.then(|| Plane::zeros(canvas.shape)));
    let lanes = |colour @ [red, green, blue, alpha]: Rgba, missing: f32, marked: f32| {
        [red, green, blue, luma(colour), 1.0 - alpha, missing, marked, 0.0]
    };
    source.each_run(|header, run, samples| {
        let pixels = samples.chunks_exact(header.layout.channels);
        let marks = |pixel, colour| selector.as_ref().is_some_and(|s| s.marks(pixel, colour));
        let values = pixels.map(|pixel| match tone.rgba(pixel) {
            Some(colour) => lanes(colour, 0.0, marks(pixel, colour).into()),
            None => lanes([0.0, 0.0, 0.0, 1.0], 1.0, 0.0),
        });
        canvas.spread(&mut planes, run, values);
    })?;
    let [red, green, blue, grey, clear, missing, marked, _] = planes;
    let colour = [red, green, blue].into_iter().flatten().collect();
    Ok(Layers { grey: grey.unwrap_or_default(), colour, clear, missing, marked })
}

impl Layers {
    fn finish(mut self, original: Shape, mut notes: Vec<String>) -> Picture {
        let used = |plane: &Plane| plane.iter().any(|&share| share > 0.0);
        let (mut mask, mut selection) = (None, self.marked.take());
        if let Some(missing) = self.missing.take().filter(used) {
            let planes = [&mut self.grey].into_iter().chain(&mut self.colour);
            let outline = gaps::fill(planes.chain(&mut self.clear), &missing);
            let percent = 100.0 * missing.fold(0.0, |sum, &share| sum + f64::from(share));
            notes.push(format!(
                "{:.1}% of the pixels hold no value, and were filled {}.",
                (percent / missing.len() as f64).max(0.1),
                if outline { "with the mean of the rest" } else { "in from those around them" }
            ));
            mask = outline.then(|| complement(missing));
        }
        if let Some(clear) = self.clear.take().filter(used) {
            let ground = opacity::ground(&self.grey, &clear);
            for plane in [&mut self.grey].into_iter().chain(&mut self.colour) {
                plane.scaled_add(ground, &clear);
            }
            let ground = if ground == 0.0 { "black" } else { "white" };
            notes.push(format!("What is transparent is seen against {ground}."));
            if opacity::is_outline(&clear) {
                mask = Some(complement(clear));
            } else {
                selection = selection.or_else(|| most_opaque(complement(clear)));
            }
        }
        // Weights may sum to a little over 1.
        for plane in [&mut self.grey].into_iter().chain(&mut selection) {
            plane.mapv_inplace(|value| value.clamp(0.0, 1.0));
        }
        Picture { colour: bytes(&self.colour), grey: self.grey, mask, selection, original, notes }
    }
}

fn complement(shares: Plane) -> Plane {
    shares.mapv_into(|share| (1.0 - share).clamp(0.0, 1.0))
}

/// Opacity as a share of its greatest, as for a tinted overlay. `None` if that leaves nothing out.
fn most_opaque(opacity: Plane) -> Option<Plane> {
    let greatest = opacity.fold(0.0, |greatest, &value| value.max(greatest));
    let parts = greatest > 0.0 && opacity.iter().any(|&value| value <= greatest / 2.0);
    parts.then(|| opacity / greatest)
}

/// Opaque RGBA, unless all of it is grey.
fn bytes(colour: &[Plane]) -> Option<Array2<[u8; 4]>> {
    let [red, green, blue] = colour else { return None };
    let byte = |level: &f32| (255.0 * level).round() as u8;
    let pixel = |red, green, blue| [byte(red), byte(green), byte(blue), 255];
    let pixels = Zip::from(red).and(green).and(blue).map_collect(pixel);
    pixels.iter().any(|[red, green, blue, _]| red != green || green != blue).then_some(pixels)
}
