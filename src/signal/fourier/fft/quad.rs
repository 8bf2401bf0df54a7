//! Four numbers that rustfft takes for one, so that its plain butterflies transform four lines at
//! once, with no shuffling between lanes.

use rustfft::num_complex::Complex;
use rustfft::num_traits::{FromPrimitive, Num, One, Signed, Zero};
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};
use wide::f32x4;

/// One sample from each of four lines.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Quad(pub f32x4);

/// One complex sample from each of four lines.
pub type Sample = Complex<Quad>;

/// Puts one number in each lane.
pub fn lanes(four: [Complex<f32>; 4]) -> Sample {
    Sample::new(Quad(four.map(|z| z.re).into()), Quad(four.map(|z| z.im).into()))
}

impl Quad {
    /// The same number in every lane.
    #[inline(always)]
    pub fn splat(value: f32) -> Self {
        Self(f32x4::splat(value))
    }

    fn map(self, each: impl Fn(f32) -> f32) -> Self {
        Self(self.0.to_array().map(each).into())
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),+) => {$(
        impl $operator for Quad {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )+};
}

lane_by_lane!(Add add, Sub sub, Mul mul, Div div, Rem rem);

impl Neg for Quad {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Zero for Quad {
    fn zero() -> Self {
        Self(f32x4::ZERO)
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Quad {
    fn one() -> Self {
        Self(f32x4::ONE)
    }
}

impl FromPrimitive for Quad {
    fn from_i64(value: i64) -> Option<Self> {
        Self::from_f64(value as f64)
    }

    fn from_u64(value: u64) -> Option<Self> {
        Self::from_f64(value as f64)
    }

    fn from_f64(value: f64) -> Option<Self> {
        Some(Self::splat(value as f32))
    }
}

// rustfft asks for the rest, but uses none of it.

impl Num for Quad {
    type FromStrRadixErr = <f32 as Num>::FromStrRadixErr;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        f32::from_str_radix(text, radix).map(Self::splat)
    }
}

impl Signed for Quad {
    fn abs(&self) -> Self {
        self.map(f32::abs)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (*self - *other).map(|difference| difference.max(0.0))
    }

    fn signum(&self) -> Self {
        self.map(f32::signum)
    }

    fn is_positive(&self) -> bool {
        self.0.to_array().iter().all(|&value| value > 0.0)
    }

    fn is_negative(&self) -> bool {
        (-*self).is_positive()
    }
}
