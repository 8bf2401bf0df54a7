//! Maps and labels as PNG. NaN marks a pixel outside the mask.

use super::{range, share};
use crate::signal::Shape;
use crate::{Error, Plane, Result};
use ndarray::Array2;
use png::{BitDepth, ColorType, Encoder};

/// Okabe & Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [[u8; 3]; 8] = [
    [0, 114, 178],
    [230, 159, 0],
    [0, 158, 115],
    [204, 121, 167],
    [86, 180, 233],
    [213, 94, 0],
    [240, 228, 66],
    [153, 153, 153],
];

fn write(
    (rows, cols): Shape,
    (colour, depth): (ColorType, BitDepth),
    samples: Vec<u8>,
    describe: impl FnOnce(&mut Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, cols as u32, rows as u32);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    describe(&mut encoder);
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&samples));
    written.expect("the samples fit the header, and a vector takes any length");
    file
}

/// Levels from 0 to 1 in eight bits, with alpha if there is a mask.
pub fn grey(values: &Plane) -> Result<Vec<u8>> {
    // Anything that rounds to a level is held as well as any other value.
    let beyond = |value: f32| (255.0 * value - 127.5).abs() >= 128.0;
    if let Some(((y, x), value)) = values.indexed_iter().find(|(_, value)| beyond(**value)) {
        return Err(Error::Input(format!(
            "The plane holds {value} at x = {x}, y = {y}, but the format \"png\" holds only 0 to 1. \
             Use \"png16\" or \"npy\", which keep any range."
        )));
    }
    let level = |value: f32| (255.0 * value).round() as u8;
    let (colour, samples) = if values.iter().any(|value| value.is_nan()) {
        let pixel = |&value: &f32| if value.is_nan() { [0, 0] } else { [level(value), 255] };
        (ColorType::GrayscaleAlpha, values.iter().flat_map(pixel).collect())
    } else {
        (ColorType::Grayscale, values.iter().copied().map(level).collect())
    };
    Ok(write(values.dim(), (colour, BitDepth::Eight), samples, |_| {}))
}

/// Levels 1 to 65535 span the range in the text chunk `Range`. Level 0 is outside the mask.
pub fn ranged(values: &Plane) -> Vec<u8> {
    let range = range(values);
    let level = |value: f32| 1 + (65534.0 * share(value, range)).round() as u16;
    let samples = values.iter().flat_map(|&v| if v.is_nan() { 0 } else { level(v) }.to_be_bytes());
    write(values.dim(), (ColorType::Grayscale, BitDepth::Sixteen), samples.collect(), |encoder| {
        let formula = "Range is: low high. value = low + (level - 1) / 65534 * (high - low). \
                       Level 0 is outside the mask.";
        for (keyword, text) in
            [("Range", format!("{} {}", range.0, range.1)), ("Comment", formula.into())]
        {
            encoder.add_text_chunk(keyword.into(), text).expect("adding text only stores it");
        }
        if values.iter().any(|value| value.is_nan()) {
            encoder.set_trns(vec![0, 0]);
        }
    })
}

/// Each pixel's stored value is its label: an index into a palette, or past 255 a 16-bit level.
pub fn labels(labels: &Array2<u32>) -> Result<Vec<u8>> {
    match labels.iter().copied().max().unwrap_or(0) {
        highest @ ..256 => {
            // After the eighth the colours come round again, darker each time.
            let colour = |label: usize| {
                let dimming = 1.0 + 0.3 * (label / COLOURS.len()) as f32;
                COLOURS[label % COLOURS.len()].map(|level| (f32::from(level) / dimming) as u8)
            };
            let palette: Vec<u8> = (0..=highest as usize).flat_map(colour).collect();
            let samples = labels.iter().map(|&label| label as u8).collect();
            let kind = (ColorType::Indexed, BitDepth::Eight);
            Ok(write(labels.dim(), kind, samples, |encoder| encoder.set_palette(palette)))
        }
        ..65536 => {
            let samples = labels.iter().flat_map(|&label| (label as u16).to_be_bytes()).collect();
            Ok(write(labels.dim(), (ColorType::Grayscale, BitDepth::Sixteen), samples, |_| {}))
        }
        highest => Err(Error::Input(format!(
            "The label {highest} is more than a PNG can hold (65535). Use the format \"npy\"."
        ))),
    }
}
