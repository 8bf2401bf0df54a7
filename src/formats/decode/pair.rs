//! Both eyes' images from one file.

use super::limits::check_memory;
use super::{Picture, Request, jpeg, paint};
use crate::formats::DecodeOptions;
use crate::parameters::Options;
use crate::signal::Shape;
use crate::signal::filters::resample::resize;
use crate::{Error, Plane, Result};
use ndarray::{ArrayView2, Axis, s};

/// The most planes that are held while a picture is parted.
const WORKING_PLANES: u64 = 8;
/// Halves are compared at about this width, where a surface's disparities are a pixel or two.
const COMPARED_WIDTH: usize = 48;
/// Halves that correlate less than this show different things.
const ALIKE: f32 = 0.35;
/// Over-under pairs are rare, and a scene's top is often somewhat like its bottom.
const MUCH_ALIKE: f32 = 0.55;
/// In an anaglyph, red's detail disagrees with green's this many times more than blue's does.
const ANAGLYPH_DISAGREEMENT: f32 = 4.0;
/// Channels whose detail correlates this well show one view, as in a tinted print.
const ONE_VIEW: f32 = 0.98;

crate::choices! {
    /// How a file holds two eyes' images.
    pub enum Form {
        Parallel = "parallel": "Side by side, with the left eye's on the left",
        Crossed = "crossed": "Side by side, with the left eye's on the right",
        OverUnder = "overUnder": "One above the other, with the left eye's on top",
        Anaglyph = "anaglyph": "The left eye's in red, and the right eye's in cyan",
        Views = "views": "As separate pictures, in an MPO file",
    }
}

crate::choices! {
    /// Why a form was taken.
    pub enum Evidence {
        Given = "given": "The caller gave it",
        Declared = "declared": "The file or its name says so",
        Content = "content": "The picture looks like it",
        None = "none": "Nothing shows that the picture is a pair",
    }
}

/// What the caller knows of a file.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Hint {
    /// The form to read it in, whatever it looks like.
    pub form: Option<Form>,
    /// Whether its name ends in `.jps` or `.pns`, which are cross-eyed by convention.
    pub named_crossed: bool,
}

/// A stereo pair, in grey.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Pair {
    /// The left and the right eye's image, of one size.
    pub eyes: [Plane; 2],
    /// The form in which the file was read.
    pub form: Form,
    /// Why.
    pub evidence: Evidence,
    /// The file's picture, or its first, before any reduction.
    pub original: Shape,
    /// As [`Picture::notes`].
    pub notes: Vec<String>,
}

/// Reads a pair. `size` limits the file's whole picture, or each one of an MPO file.
pub fn read(bytes: &mut [u8], hint: Hint, size: &DecodeOptions) -> Result<Pair> {
    size.validate()?;
    let is_jpeg = matches!(super::sniff::format(bytes)?, super::Format::Jpeg);
    let wants_views = is_jpeg && hint.form.is_none_or(|form| form == Form::Views);
    if let Some(views) = if wants_views { jpeg::views(bytes)? } else { None } {
        let request = Request { size: size.clone(), colour: false };
        let [left, right] = views.map(|view| paint::picture(view, bytes.len(), &request));
        let (Picture { grey, original, notes, .. }, right) = (left?, right?.grey);
        let (form, evidence) = (Form::Views, Evidence::Declared);
        return Ok(Pair { eyes: [grey, right], form, evidence, original, notes });
    }
    let descriptor = if is_jpeg { jpeg::stereo_descriptor(bytes) } else { None };
    let picture = super::read(bytes, &Request { size: size.clone(), colour: true })?;
    let Some([flags, layout @ (2 | 3)]) = descriptor.filter(|_| hint.form.is_none()) else {
        return split(picture, hint);
    };
    let [half_height, half_width, left_first] = [1, 2, 4].map(|flag| flags & flag != 0);
    let form = match (layout, left_first) {
        (2, true) => Form::Parallel,
        (2, false) => Form::Crossed,
        _ => Form::OverUnder,
    };
    let mut pair = split(picture, Hint { form: Some(form), ..hint })?;
    pair.evidence = Evidence::Declared;
    if form == Form::OverUnder && !left_first {
        pair.eyes.reverse();
    }
    // Squeezing changes every orientation, so it is undone.
    let (rows, cols) = pair.eyes[0].dim();
    let shape = (rows << u8::from(half_height), cols << u8::from(half_width));
    if shape != (rows, cols) {
        pair.eyes = pair.eyes.map(|eye| resize(&eye, shape));
    }
    Ok(pair)
}

/// Parts a picture that was read with its colour.
pub fn split(picture: Picture, hint: Hint) -> Result<Pair> {
    let refuse = |cause: &str| Err(Error::Input(format!("{cause} Choose another form or file.")));
    if picture.grey.nrows().min(picture.grey.ncols()) < 2 {
        return refuse("The picture is too small to hold a pair.");
    }
    check_memory(picture.original, 0, 4 * WORKING_PLANES * picture.grey.len() as u64)?;
    let (form, evidence) = match hint {
        Hint { form: Some(form), .. } => (form, Evidence::Given),
        Hint { named_crossed: true, .. } => (Form::Crossed, Evidence::Declared),
        _ => guess(&picture).map_or((Form::Parallel, Evidence::None), |f| (f, Evidence::Content)),
    };
    let eyes = match (form, channels(&picture)) {
        (Form::Parallel, _) => halves(&picture.grey, Axis(1)),
        (Form::Crossed, _) => {
            let [right, left] = halves(&picture.grey, Axis(1));
            [left, right]
        }
        (Form::OverUnder, _) => halves(&picture.grey, Axis(0)),
        (Form::Anaglyph, Some([red, green, blue])) => {
            // Red-green and red-blue pictures leave a channel empty.
            let weights = [&green, &blue].map(|channel| channel.std(0.0) + 1e-9);
            [red, (green * weights[0] + blue * weights[1]) / (weights[0] + weights[1])]
        }
        (Form::Anaglyph, None) => return refuse("The picture is grey, so it is no anaglyph."),
        (Form::Views, _) => return refuse("The file holds one picture, unlike an MPO file."),
    };
    Ok(Pair { eyes, form, evidence, original: picture.original, notes: picture.notes })
}

fn halves(plane: &Plane, axis: Axis) -> [Plane; 2] {
    let (len, half) = (plane.len_of(axis), plane.len_of(axis) / 2);
    let part = |start: usize| plane.slice_axis(axis, (start..start + half).into());
    [0, len - half].map(|start| part(start).as_standard_layout().into_owned())
}

fn channels(picture: &Picture) -> Option<[Plane; 3]> {
    let colour = picture.colour.as_ref()?;
    Some([0, 1, 2].map(|channel| colour.mapv(|pixel| f32::from(pixel[channel]) / 255.0)))
}

/// A picture does not show whether it is parallel or crossed.
fn guess(picture: &Picture) -> Option<Form> {
    let [beside, above] = [1, 0].map(|axis| likeness(halves(&picture.grey, Axis(axis))));
    if channels(picture).is_some_and(is_anaglyph) {
        Some(Form::Anaglyph)
    } else if beside > ALIKE {
        Some(Form::Parallel)
    } else {
        (above > MUCH_ALIKE).then_some(Form::OverUnder)
    }
}

/// Whether red shows another view than green and blue do, or than the one of them that is in use.
fn is_anaglyph(channels: [Plane; 3]) -> bool {
    let [red, green, blue] = channels.map(|channel| detail(&channel));
    let [r, g, b] = [&red, &green, &blue].map(|detail| detail.std(0.0));
    let (cyan, agreement) = match (g < b / 4.0, b < g / 4.0) {
        (true, _) => (&blue, 1.0),
        (_, true) => (&green, 1.0),
        _ => (&green, correlation(green.view(), blue.view())),
    };
    let across = correlation(red.view(), cyan.view());
    let balanced = r > g.max(b) / 2.0 && g.max(b) > r / 2.0;
    balanced && across < ONE_VIEW && 1.0 - across > ANAGLYPH_DISAGREEMENT * (1.0 - agreement)
}

/// How well two pictures match in coarse detail: the mean over bands of rows of the best
/// correlation at any sideways shift.
fn likeness(views: [Plane; 2]) -> f32 {
    let (rows, cols) = views[0].dim();
    let width = COMPARED_WIDTH.min(cols);
    let shape = ((rows * width / cols).clamp(1, 4 * COMPARED_WIDTH), width);
    let [a, b] = views.map(|view| detail(&resize(&view, shape)));
    let bands = a.axis_chunks_iter(Axis(0), 4).zip(b.axis_chunks_iter(Axis(0), 4));
    let best = bands.map(|(a, b)| {
        let shifted = |a: ArrayView2<f32>, b: ArrayView2<f32>, shift: usize| {
            correlation(a.slice(s![.., shift..]), b.slice(s![.., ..b.ncols() - shift]))
        };
        (0..=a.ncols() / 4).map(|by| shifted(a, b, by).max(shifted(b, a, by))).fold(0.0, f32::max)
    });
    best.sum::<f32>() / shape.0.div_ceil(4) as f32
}

/// The change along each row over two pixels, which is what disparity displaces.
fn detail(plane: &Plane) -> Plane {
    let last = plane.ncols() - 1;
    let change = |(y, x): Shape| plane[[y, last.min(x + 1)]] - plane[[y, x.saturating_sub(1)]];
    Plane::from_shape_fn(plane.dim(), change)
}

fn correlation(a: ArrayView2<f32>, b: ArrayView2<f32>) -> f32 {
    let dot = |a: ArrayView2<f32>, b| {
        a.iter().zip(b).map(|(a, b): (_, &f32)| f64::from(a * b)).sum::<f64>()
    };
    (dot(a, b) / (dot(a, a) * dot(b, b)).sqrt().max(1e-12)) as f32
}
