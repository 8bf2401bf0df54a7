//! The second pass over a picture, and what is made of its layers.

use super::canvas::Canvas;
use super::limits::check_memory;
use super::selection::Selector;
use super::source::Source;
use super::survey::Survey;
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
    // The worker holds the file, and the module a copy.
    let reading_bytes = source.header.working_bytes + 2 * file_bytes as u64;
    let check =
        |planes: u64| check_memory(original, reading_bytes, 4 * planes * (rows * cols) as u64);
    check(1)?;

    let survey = Survey::of(&mut source)?;
    if survey.extremes.0 > survey.extremes.1 {
        let message = "Every pixel of the file is NaN or marked as no data. Choose another file.";
        return Err(Error::File(message.into()));
    }
    let tone = Tone::new(&source.header.layout, &survey);
    let selector = Selector::of(&source.header, &survey, &tone);
    let coloured = request.colour && tone.has_colour();
    // Colour needs a fourth plane for its bytes, and gaps a second to be filled.
    let extras = [(coloured, 4), (tone.has_clear, 1), (tone.has_gaps, 2), (selector.is_some(), 1)];
    check(1 + extras.iter().filter(|extra| extra.0).map(|extra| extra.1).sum::<u64>())?;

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
    let blank = || Plane::zeros(canvas.shape);
    let mut layers = Layers {
        grey: blank(),
        colour: (0..if coloured { 3 } else { 0 }).map(|_| blank()).collect(),
        clear: tone.has_clear.then(blank),
        missing: tone.has_gaps.then(blank),
        marked: selector.is_some().then(blank),
    };
    let mut pixels: Vec<Option<Rgba>> = Vec::new();
    source.each_run(|header, run, samples| {
        pixels.clear();
        pixels.extend(samples.chunks_exact(header.layout.channels).map(|pixel| tone.rgba(pixel)));
        let colours = || pixels.iter().map(|pixel| pixel.unwrap_or([0.0, 0.0, 0.0, 1.0]));
        canvas.spread(&mut layers.grey, run, colours().map(luma));
        for (channel, plane) in layers.colour.iter_mut().enumerate() {
            canvas.spread(plane, run, colours().map(|colour| colour[channel]));
        }
        if let Some(plane) = &mut layers.clear {
            canvas.spread(plane, run, colours().map(|colour| 1.0 - colour[3]));
        }
        if let Some(plane) = &mut layers.missing {
            canvas.spread(plane, run, pixels.iter().map(|pixel| pixel.is_none().into()));
        }
        if let (Some(plane), Some(selector)) = (&mut layers.marked, &selector) {
            let marked = |pixel: &Option<Rgba>| pixel.is_some_and(|colour| selector.marks(colour));
            canvas.spread(plane, run, pixels.iter().map(|pixel| marked(pixel).into()));
        }
    })?;
    Ok(layers)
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
