//! One row of a parameter table.

use super::{Kind, Setting, Value};
use crate::{Error, Result};

/// The longest list that an option takes.
const MAX_LIST: usize = 1000;

/// Everything known about one option.
#[derive(Debug, Clone, PartialEq)]
pub struct Parameter {
    /// Its name in JavaScript and in links.
    pub name: String,
    /// A plain name for its control.
    pub label: &'static str,
    /// What it does, in a sentence or two.
    pub help: String,
    /// Its symbol in the paper, if any.
    pub symbol: &'static str,
    /// Its unit, if any.
    pub unit: &'static str,
    /// Where its default comes from: a place in the paper, "fitted" or "ours".
    pub source: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// Whether it may be left unset.
    pub optional: bool,
    /// The least and the greatest number accepted.
    pub range: (f64, f64),
    /// Whether its slider is logarithmic.
    pub logarithmic: bool,
    /// Its value when none is given.
    pub default: Value,
}

/// Starts a row, given the plain name of its control.
pub fn about(label: &'static str) -> Parameter {
    Parameter {
        name: String::new(),
        label,
        help: String::new(),
        symbol: "",
        unit: "",
        source: "ours",
        kind: Kind::Number,
        optional: false,
        range: (0.0, u32::MAX as f64),
        logarithmic: false,
        default: Value::Unset,
    }
}

impl Parameter {
    /// Sets the symbol.
    pub fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    /// Sets the unit.
    pub fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// Sets where the default comes from.
    pub fn source(self, source: &'static str) -> Self {
        Self { source, ..self }
    }

    /// Sets the range, both ends included. Without one, it is that of a 32-bit seed.
    pub fn range(self, min: f64, max: f64) -> Self {
        Self { range: (min, max), ..self }
    }

    /// Sets a range above zero, for a logarithmic slider.
    pub fn log_range(self, min: f64, max: f64) -> Self {
        Self { logarithmic: true, ..self.range(min, max) }
    }

    /// Completes the row from the field that it describes.
    pub fn for_field<T: Setting>(self, field: &str, help: &str, default: &T) -> Self {
        Self {
            name: camel_case(field),
            help: help.trim().into(),
            kind: T::KIND,
            optional: T::OPTIONAL,
            default: default.to_value(),
            ..self
        }
    }

    /// Refuses a value that this option does not take.
    pub fn check(&self, value: &Value) -> Result<()> {
        let within = |number: &f64| (self.range.0..=self.range.1).contains(number);
        let accepted = match (self.kind, value) {
            (_, Value::Unset) => self.optional,
            (Kind::Flag, Value::Flag(_)) => true,
            (Kind::Number, Value::Number(number)) => within(number),
            (Kind::Integer, Value::Number(number)) => within(number) && number.fract() == 0.0,
            (Kind::List, Value::List(list)) => {
                let sized = (1..=MAX_LIST).contains(&list.len()) || *value == self.default;
                sized && list.iter().all(within)
            }
            (Kind::Choice(choices), Value::Text(text)) => choices.iter().any(|c| c.0 == text),
            _ => false,
        };
        if accepted {
            return Ok(());
        }
        Err(Error::Option(format!("{} cannot be {value}. Give {}.", self.name, self.takes())))
    }

    fn takes(&self) -> String {
        let unit = if self.unit.is_empty() { String::new() } else { format!(" ({})", self.unit) };
        let span = format!("from {} to {}{unit}", self.range.0, self.range.1);
        match self.kind {
            Kind::Flag => "true or false".into(),
            Kind::Number => format!("a number {span}"),
            Kind::Integer => format!("a whole number {span}"),
            Kind::List => format!("a list of 1 to {MAX_LIST} numbers {span}"),
            Kind::Choice(choices) => {
                let keys: Vec<String> = choices.iter().map(|c| format!("\"{}\"", c.0)).collect();
                format!("one of {}", keys.join(", "))
            }
        }
    }
}

fn camel_case(snake: &str) -> String {
    let mut words = snake.split('_');
    let mut name = words.next().unwrap_or_default().to_owned();
    for word in words {
        name.push_str(&word[..1].to_ascii_uppercase());
        name.push_str(&word[1..]);
    }
    name
}
