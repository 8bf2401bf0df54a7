//! Decoding, on the files that `make_files.py` writes. Encoding is checked in tests/node, where
//! independent readers are at hand.
#![cfg(all(feature = "formats", not(target_arch = "wasm32")))]

use cortexture::formats::DecodeOptions;
use cortexture::formats::decode::{Decoded, decode};
use cortexture::signal::filters::resample::resize;
use cortexture::{Error, Plane, Result};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::path::Path;
use std::sync::LazyLock;

const SHAPE: (usize, usize) = (21, 27);

static FILES: LazyLock<Vec<(String, Vec<u8>)>> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/files");
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap());
    let mut files: Vec<_> = entries
        .map(|entry| {
            (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap())
        })
        .collect();
    files.sort();
    files
});

fn file(name: &str) -> Vec<u8> {
    FILES.iter().find(|file| file.0 == name).unwrap().1.clone()
}

fn read(bytes: &[u8]) -> Result<Decoded> {
    decode(&mut bytes.to_vec(), &DecodeOptions::default())
}

fn expected(name: &str) -> Plane {
    Plane::from_shape_fn(SHAPE, |(y, x)| {
        if name.starts_with("bilevel") {
            return f32::from((x / 3 + y / 2) % 3 == 0);
        }
        let (x, y) = (x as f32, y as f32);
        0.2126 * x / 26.0 + 0.7152 * y / 20.0 + 0.0722 * (x + y) / 46.0
    })
}

fn worst_difference(a: &Plane, b: &Plane) -> f32 {
    assert_eq!(a.dim(), b.dim());
    (a - b).fold(0.0, |worst, difference| difference.abs().max(worst))
}

#[test]
fn every_file_gives_its_picture_upright_and_at_full_depth() {
    assert!(FILES.len() > 40);
    for (name, bytes) in &*FILES {
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let tolerance = if has(&["jpg", "jpeg", "ycbcr", "gif", "colour-palette", "colour.webp"]) {
            0.05
        } else if has(&["-16", "float", "bilevel"]) {
            1e-5
        } else {
            0.002
        };
        let picture = read(bytes).unwrap_or_else(|error| panic!("{name}: {error}"));
        let mask = Plane::from_shape_fn(SHAPE, |(_, x)| f32::from(x >= 9));
        let mask = name.starts_with("clear").then_some(mask);
        let seen =
            mask.as_ref().map_or(expected(name), |mask| expected(name) * mask + (1.0 - mask));
        let difference = worst_difference(&picture.grey, &seen);
        assert!(difference < tolerance, "{name} is off by {difference}");
        assert_eq!(picture.mask, mask, "{name}");
    }
}

#[test]
fn reduction_is_by_area_whatever_the_order_of_the_stored_pixels() {
    for (name, bytes) in &*FILES {
        let full = read(bytes).unwrap();
        let options = DecodeOptions { max_side: Some(10), ..Default::default() };
        let small = decode(&mut bytes.clone(), &options).unwrap();
        assert_eq!(small.original, SHAPE);
        assert!(worst_difference(&small.grey, &resize(&full.grey, (8, 10))) < 1e-5, "{name}");
        if let Some(mask) = full.mask {
            assert!(worst_difference(&small.mask.unwrap(), &resize(&mask, (8, 10))) < 1e-5);
        }
    }
}

#[test]
fn limits_reduce_and_never_enlarge() {
    let shape = |max_side, max_pixels| {
        decode(&mut file("grey.png"), &DecodeOptions { max_side, max_pixels }).unwrap().grey.dim()
    };
    assert_eq!(shape(Some(500), Some(567)), SHAPE);
    assert_eq!(shape(None, Some(566)), (20, 26));
    assert_eq!(shape(Some(9), Some(566)), (7, 9));
    assert_eq!(shape(None, Some(1)), (1, 1));
}

#[test]
fn a_file_cut_in_half_is_refused() {
    for (name, bytes) in &*FILES {
        assert!(matches!(read(&bytes[..bytes.len() / 2]), Err(Error::File(_))), "{name}");
    }
    let jpeg = file("colour.jpg");
    assert!(read(&jpeg[..jpeg.len() - 20]).unwrap_err().to_string().contains("cut short"));
    assert!(read(&[jpeg, b"a motion photo's video".to_vec()].concat()).is_ok());
}

#[test]
fn refusals_name_their_cause() {
    let mut nan = file("grey-float.tif");
    let first = nan.len() - 4 * SHAPE.0 * SHAPE.1;
    nan[first..].fill(0xff);
    let cases: [(&[u8], &str, &str); 8] = [
        (b"", "file", "empty"),
        (b"P5 9000 8000 255 ", "file", "9000 × 8000"),
        (b"\xff\xd8\xff\xc0\0\x11\x08\xff\xff\xff\xf0\x03", "file", "65520 × 65535"),
        (&nan, "file", "NaN"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "format", "HEIC"),
        (b"%PDF-1.7", "format", "PDF"),
        (b"\xef\xbb\xbf<!DOCTYPE html><p>Not found", "format", "web page"),
        (b"slant,tilt\n40,90\n", "format", "not an image"),
    ];
    for (bytes, code, cause) in cases {
        let error = read(bytes).unwrap_err();
        assert!(error.code() == code && error.to_string().contains(cause), "{cause}: {error}");
    }
}

#[test]
fn a_jpeg_needs_no_end_marker_but_is_refused_if_cut_anywhere_before() {
    for name in ["grey.jpg", "colour.jpg", "colour-cmyk.jpg", "colour-progressive.jpg"] {
        let (bytes, whole) = (file(name), read(&file(name)).unwrap());
        let unended = &bytes[..bytes.len() - 2];
        for tail in [&[][..], &[0xff], &[0; 500], b"\r\n"] {
            assert_eq!(read(&[unended, tail].concat()).as_ref(), Ok(&whole), "{name} {tail:?}");
        }
        for length in 3..unended.len() {
            for tail in [&[][..], &[0; 500]] {
                match read(&[&bytes[..length], tail].concat()) {
                    // Its last bits may be worth less than a grey level.
                    Ok(picture) => assert_eq!(picture, whole, "{name} cut at {length}"),
                    Err(error) => assert!(matches!(error, Error::File(_) | Error::Format(_))),
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_damaged_copy_gives_grey_levels_or_a_refusal(
        which in 0..FILES.len(),
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 0..5),
        cut in prop::option::weighted(0.2, any::<prop::sample::Index>()),
    ) {
        let mut bytes = FILES[which].1.clone();
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte;
        }
        bytes.truncate(cut.map_or(usize::MAX, |at| at.index(bytes.len())));
        let options = DecodeOptions { max_side: Some(64), ..Default::default() };
        match decode(&mut bytes, &options) {
            Ok(picture) => prop_assert!(picture.grey.iter().all(|v| (0.0..=1.0).contains(v))),
            Err(error) => prop_assert!(matches!(error, Error::File(_) | Error::Format(_))),
        }
    }
}
