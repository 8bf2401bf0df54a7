//! Option values as they arrive from outside, and the Rust types that they become.

use std::fmt;

/// What an option takes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// On or off.
    Flag,
    /// A number within the range.
    Number,
    /// A whole number within the range.
    Integer,
    /// Numbers within the range.
    List,
    /// One of these (value, label) pairs.
    Choice(&'static [(&'static str, &'static str)]),
}

/// An option's value before it is checked.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    /// No value: the model chooses.
    Unset,
    /// On or off.
    Flag(bool),
    /// Any number, NaN included.
    Number(f64),
    /// Any text.
    Text(String),
    /// A list of numbers.
    List(Vec<f64>),
    /// Something that no option takes, described for the error message.
    Other(&'static str),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unset => write!(f, "null"),
            Self::Flag(flag) => write!(f, "{flag}"),
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) => write!(f, "\"{text:.40}\""),
            Self::List(list) if list.len() > 20 => write!(f, "a list of {} numbers", list.len()),
            Self::List(list) => write!(f, "{list:?}"),
            Self::Other(what) => write!(f, "{what}"),
        }
    }
}

/// A type that an option can have.
pub trait Setting: Sized {
    /// The kind of control that sets it.
    const KIND: Kind;
    /// Whether it may be left unset.
    const OPTIONAL: bool = false;

    /// The value as it is shown and checked.
    fn to_value(&self) -> Value;
    /// `None` if the value is of another kind.
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! number_setting {
    ($type:ty, $kind:expr, $widen:expr) => {
        impl Setting for $type {
            const KIND: Kind = $kind;

            fn to_value(&self) -> Value {
                Value::Number($widen(*self))
            }

            fn from_value(value: &Value) -> Option<Self> {
                if let Value::Number(number) = value { Some(*number as $type) } else { None }
            }
        }
    };
}

/// By way of its shortest decimal form, so that 0.1 stays 0.1 and the ends of a range stay in it.
pub fn widened(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(f64::NAN)
}

number_setting!(f32, Kind::Number, widened);
number_setting!(f64, Kind::Number, f64::from);
number_setting!(u32, Kind::Integer, f64::from);
number_setting!(usize, Kind::Integer, |x: usize| x as f64);

impl Setting for bool {
    const KIND: Kind = Kind::Flag;

    fn to_value(&self) -> Value {
        Value::Flag(*self)
    }

    fn from_value(value: &Value) -> Option<Self> {
        if let Value::Flag(flag) = value { Some(*flag) } else { None }
    }
}

impl Setting for Vec<f64> {
    const KIND: Kind = Kind::List;

    fn to_value(&self) -> Value {
        Value::List(self.clone())
    }

    fn from_value(value: &Value) -> Option<Self> {
        if let Value::List(list) = value { Some(list.clone()) } else { None }
    }
}

impl<T: Setting> Setting for Option<T> {
    const KIND: Kind = T::KIND;
    const OPTIONAL: bool = true;

    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Unset, T::to_value)
    }

    fn from_value(value: &Value) -> Option<Self> {
        if *value == Value::Unset { Some(None) } else { T::from_value(value).map(Some) }
    }
}
