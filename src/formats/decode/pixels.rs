//! Turns stored samples into grey levels and opacity.

/// How one sample is stored. Wide ones are in this machine's byte order unless they say otherwise.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sample {
    /// Fewer than eight bits, packed from the top of each byte.
    Packed(u8),
    U8,
    U16,
    U16BigEndian,
    U32,
    I8,
    I16,
    I32,
    F32,
    F64,
}

impl Sample {
    fn bits(self) -> usize {
        match self {
            Self::Packed(bits) => bits.into(),
            Self::U8 | Self::I8 => 8,
            Self::U16 | Self::U16BigEndian | Self::I16 => 16,
            Self::U32 | Self::I32 | Self::F32 => 32,
            Self::F64 => 64,
        }
    }

    /// Whether the type says which values are black and white.
    pub fn has_range(self) -> bool {
        !matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::F32 | Self::F64)
    }

    /// The bytes that a row of `count` samples takes.
    pub fn row_bytes(self, count: usize) -> usize {
        (count * self.bits()).div_ceil(8)
    }

    /// Writes the samples of a row to every `stride`th place of `out`, unsigned ones as 0 to 1.
    pub fn unpack(self, row: &[u8], out: &mut [f32], stride: usize) {
        fn each<const N: usize>(
            row: &[u8],
            out: &mut [f32],
            stride: usize,
            value: impl Fn([u8; N]) -> f32,
        ) {
            for (to, bytes) in out.iter_mut().step_by(stride).zip(row.as_chunks().0) {
                *to = value(*bytes);
            }
        }
        match self {
            Self::Packed(bits) => {
                let (bits, top) = (usize::from(bits), (1_u16 << bits) - 1);
                let byte = |at: usize| row.get(at).copied().unwrap_or(0);
                for (index, to) in out.iter_mut().step_by(stride).enumerate() {
                    let at = index * bits;
                    let pair = u16::from_be_bytes([byte(at / 8), byte(at / 8 + 1)]);
                    *to = f32::from((pair >> (16 - bits - at % 8)) & top) / f32::from(top);
                }
            }
            Self::U8 => each(row, out, stride, |[byte]| f32::from(byte) / 255.0),
            Self::U16 => each(row, out, stride, |b| f32::from(u16::from_ne_bytes(b)) / 65535.0),
            Self::U16BigEndian => {
                each(row, out, stride, |b| f32::from(u16::from_be_bytes(b)) / 65535.0)
            }
            Self::U32 => each(row, out, stride, |b| u32::from_ne_bytes(b) as f32 / u32::MAX as f32),
            Self::I8 => each(row, out, stride, |b| i8::from_ne_bytes(b).into()),
            Self::I16 => each(row, out, stride, |b| i16::from_ne_bytes(b).into()),
            Self::I32 => each(row, out, stride, |b| i32::from_ne_bytes(b) as f32),
            Self::F32 => each(row, out, stride, f32::from_ne_bytes),
            Self::F64 => each(row, out, stride, |b| f64::from_ne_bytes(b) as f32),
        }
    }
}

/// What a pixel's first samples mean.
#[derive(Debug, Clone, PartialEq)]
pub enum Colour {
    Grey,
    Rgb,
    Cmyk,
    YCbCr,
    /// The colour of each index.
    Palette(Vec<[f32; 3]>),
}

impl Colour {
    /// How many samples it takes.
    pub fn channels(&self) -> usize {
        match self {
            Self::Grey | Self::Palette(_) => 1,
            Self::Rgb | Self::YCbCr => 3,
            Self::Cmyk => 4,
        }
    }

    /// The grey level of a pixel's samples.
    #[inline]
    pub fn grey(&self, pixel: &[f32]) -> f32 {
        let [red, green, blue] = self.rgb(pixel);
        luma(red, green, blue)
    }

    /// The colour of a pixel's samples.
    #[inline]
    pub fn rgb(&self, pixel: &[f32]) -> [f32; 3] {
        match self {
            Self::Grey => [pixel[0]; 3],
            Self::Rgb => [pixel[0], pixel[1], pixel[2]],
            Self::Cmyk => [0, 1, 2].map(|ink| (1.0 - pixel[ink]) * (1.0 - pixel[3])),
            Self::YCbCr => {
                let (y, blue, red) = (pixel[0], pixel[1] - 128.0 / 255.0, pixel[2] - 128.0 / 255.0);
                [y + 1.402 * red, y - 0.344_136 * blue - 0.714_136 * red, y + 1.772 * blue]
            }
            Self::Palette(colours) => {
                let last = colours.len() - 1;
                colours[((pixel[0] * last as f32).round() as usize).min(last)]
            }
        }
    }
}

/// Rec. 709 luma, written so that a neutral colour keeps its level exactly.
pub fn luma(red: f32, green: f32, blue: f32) -> f32 {
    green + 0.2126 * (red - green) + 0.0722 * (blue - green)
}

/// How a picture's pixels are stored.
#[derive(Debug, Clone, PartialEq)]
pub struct Layout {
    pub colour: Colour,
    /// Whether the sample after the colour is opacity.
    pub alpha: bool,
    /// The samples of a pixel, any unused ones included.
    pub channels: usize,
    pub sample: Sample,
}

impl Layout {
    /// A layout with no unused samples.
    pub fn new(colour: Colour, alpha: bool, sample: Sample) -> Self {
        Self { channels: colour.channels() + usize::from(alpha), colour, alpha, sample }
    }

    /// Grey, grey with alpha, RGB or RGBA, by the number of channels.
    pub fn with_channels(channels: usize, sample: Sample) -> Self {
        let colour = if channels < 3 { Colour::Grey } else { Colour::Rgb };
        Self::new(colour, channels.is_multiple_of(2), sample)
    }
}
