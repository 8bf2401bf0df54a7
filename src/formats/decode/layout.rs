//! How a file stores its pixels.

/// What kind of number a sample is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    Unsigned,
    Signed,
    Float,
}

/// How one sample is stored.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sample {
    pub number: Number,
    /// 8, 16, 32 or 64. Unsigned samples may have any number up to 16, packed from the top bit down.
    pub bits: u8,
    pub big_endian: bool,
}

impl Sample {
    pub const U8: Self = Self::native(Number::Unsigned, 8);

    /// In this machine's byte order.
    pub const fn native(number: Number, bits: u8) -> Self {
        Self { number, bits, big_endian: cfg!(target_endian = "big") }
    }

    /// Whether [`unpack`](Self::unpack) takes it.
    pub fn is_readable(self) -> bool {
        matches!(
            (self.number, self.bits),
            (_, 16 | 32 | 64) | (Number::Signed, 8) | (Number::Unsigned, 1..16)
        )
    }

    /// The value that stands for white, or for opaque, if the picture fills its container.
    pub fn full(self) -> f64 {
        match self.number {
            Number::Unsigned => 2_f64.powi(self.bits.into()) - 1.0,
            Number::Signed => 2_f64.powi(i32::from(self.bits) - 1) - 1.0,
            Number::Float => 1.0,
        }
    }

    /// The bytes that a row of `count` samples takes.
    pub fn row_bytes(self, count: usize) -> usize {
        (count * usize::from(self.bits)).div_ceil(8)
    }

    /// Writes the samples of a row to every `stride`th place of `out`.
    pub fn unpack(self, row: &[u8], out: &mut [f64], stride: usize) {
        if (self, stride) == (Self::U8, 1) {
            return out.iter_mut().zip(row).for_each(|(to, &byte)| *to = byte.into());
        }
        let out = out.iter_mut().step_by(stride);
        macro_rules! each {
            ($stored:ty, $value:expr) => {
                for (to, &bytes) in out.zip(row.as_chunks().0) {
                    *to = $value(match self.big_endian {
                        true => <$stored>::from_be_bytes(bytes),
                        false => <$stored>::from_le_bytes(bytes),
                    });
                }
            };
        }
        match (self.number, self.bits) {
            (Number::Unsigned, 8) => each!(u8, f64::from),
            (Number::Unsigned, 16) => each!(u16, f64::from),
            (Number::Unsigned, 32) => each!(u32, f64::from),
            (Number::Unsigned, 64) => each!(u64, |value| value as f64),
            (Number::Unsigned, bits) => {
                let (bits, byte) = (usize::from(bits), |at| row.get(at).copied().unwrap_or(0));
                for (index, to) in out.enumerate() {
                    let (first, skip) = (index * bits / 8, index * bits % 8);
                    let word = u32::from_be_bytes([0, 1, 2, 3].map(|next| byte(first + next)));
                    *to = f64::from((word << skip) >> (32 - bits));
                }
            }
            (Number::Signed, 8) => each!(i8, f64::from),
            (Number::Signed, 16) => each!(i16, f64::from),
            (Number::Signed, 32) => each!(i32, f64::from),
            (Number::Signed, _) => each!(i64, |value| value as f64),
            (Number::Float, 16) => each!(u16, |bits| half::f16::from_bits(bits).to_f64()),
            (Number::Float, 32) => each!(f32, f64::from),
            (Number::Float, _) => each!(f64, f64::from),
        }
    }
}

/// What a pixel's first samples mean.
#[derive(Debug, Clone, PartialEq)]
pub enum Colour {
    Grey,
    /// Grey, with 0 for white.
    Inverted,
    Rgb,
    Cmyk,
    YCbCr,
    /// The red, green, blue and opacity of each index.
    Palette(Vec<[f32; 4]>),
}

impl Colour {
    /// A palette. One whose entries are all alike was never filled in, and shows the indices.
    pub fn palette(entries: Vec<[f32; 4]>) -> Self {
        let blank = entries.len() > 1 && entries.iter().all(|entry| *entry == entries[0]);
        if blank { Self::Grey } else { Self::Palette(entries) }
    }

    /// Whether it is ImageJ's inverting look-up table, under which a mask's 255 shows as black.
    pub fn is_inverting_table(&self) -> bool {
        let Self::Palette(entries) = self else { return false };
        let inverts = |(index, entry): (usize, &[f32; 4])| {
            entry[..3].iter().all(|level| (255.0 * (1.0 - level) - index as f32).abs() < 1.0)
        };
        entries.len() == 256 && entries.iter().enumerate().all(inverts)
    }

    /// How many samples it takes.
    pub fn channels(&self) -> usize {
        match self {
            Self::Grey | Self::Inverted | Self::Palette(_) => 1,
            Self::Rgb | Self::YCbCr => 3,
            Self::Cmyk => 4,
        }
    }
}

/// What the sample after the colour means.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Alpha {
    /// There is none, or it is data of some other kind.
    None,
    Straight,
    /// The colour has been multiplied by it.
    Premultiplied,
    /// Straight, unless it looks like data. Many programs call any fourth band alpha.
    Doubtful,
}

/// How a picture's pixels are stored.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    pub colour: Colour,
    pub alpha: Alpha,
    /// The samples of a pixel, any unused ones included.
    pub channels: usize,
    pub sample: Sample,
    /// The value that the file declares to mean that nothing was measured.
    pub no_data: Option<f64>,
}

impl Layout {
    /// Grey, grey with alpha, RGB or RGBA, by the number of channels.
    pub fn with_channels(channels: usize, sample: Sample) -> Self {
        let colour = if channels < 3 { Colour::Grey } else { Colour::Rgb };
        let alpha = if channels.is_multiple_of(2) { Alpha::Straight } else { Alpha::None };
        Self { colour, alpha, channels, sample, no_data: None }
    }

    /// Whether the samples of a colour hold no measurement.
    #[inline]
    pub fn is_missing(&self, colour: &[f64]) -> bool {
        self.no_data.is_some_and(|code| colour.iter().all(|&value| value == code))
            || colour.iter().any(|value| !value.is_finite())
    }
}
