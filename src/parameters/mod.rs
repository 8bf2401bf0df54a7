//! The parameter tables, which feed validation, controls, URL state, types and the docs.
//!
//! [`parameters!`](crate::parameters!) declares an options struct together with its table, and
//! [`choices!`](crate::choices!) an enumeration that can be one of its fields.
//! [`option_groups!`](crate::option_groups!) joins several such structs into one table.

mod declare;
mod table;
mod value;

pub use table::{Parameter, about};
pub use value::{Kind, Setting, Value, widened};

use crate::{Error, Result};

/// A set of options with a table. Implemented by [`parameters!`](crate::parameters!).
pub trait Options: Default {
    /// The struct's name, which is also that of its TypeScript interface.
    const NAME: &'static str;

    /// One row for each field, in order.
    fn table() -> Vec<Parameter>;

    /// The fields' values, in the table's order.
    fn values(&self) -> Vec<Value>;

    /// Sets the field of the table's row `index` to a value that the row accepts.
    fn assign(&mut self, index: usize, value: &Value);

    /// The defaults, changed by `entries`. Refuses unknown names and values out of range.
    fn parse(entries: impl IntoIterator<Item = (String, Value)>) -> Result<Self> {
        let (table, mut options) = (Self::table(), Self::default());
        for (name, value) in entries {
            let index = row_named(&table, &name)?;
            table[index].check(&value)?;
            options.assign(index, &value);
        }
        Ok(options)
    }

    /// Refuses values out of range. Every model calls this first.
    fn validate(&self) -> Result<()> {
        Self::table().iter().zip(self.values()).try_for_each(|(row, value)| row.check(&value))
    }
}

fn row_named(table: &[Parameter], name: &str) -> Result<usize> {
    table.iter().position(|row| row.name == name).ok_or_else(|| {
        let known: Vec<&str> = table.iter().map(|row| row.name.as_str()).collect();
        Error::Option(format!("There is no option \"{name}\". Use one of: {}.", known.join(", ")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::choices! {
        /// A fruit.
        pub enum Fruit { Apple = "apple": "An apple", Pear = "pear": "A pear" }
    }

    crate::parameters! {
        /// A basket.
        pub struct Basket {
            /// How wide
            /// it is.
            rim_width: f32 = 0.1 => about("Rim").range(0.05, 0.3).unit("px"),
            /// How many.
            count: Option<usize> = None => about("Count").range(1.0, 9.0),
            /// Which.
            fruit: Fruit = Fruit::Apple => about("Fruit"),
            /// Where.
            angles: Vec<f64> = vec![0.0] => about("Angles").range(-90.0, 90.0),
        }
    }

    fn parse(name: &str, value: Value) -> Result<Basket> {
        Basket::parse([(name.to_owned(), value)])
    }

    #[test]
    fn the_table_describes_the_struct() {
        let row = &Basket::table()[0];
        assert_eq!((row.name.as_str(), row.help.as_str()), ("rimWidth", "How wide it is."));
        assert_eq!(row.default, Value::Number(0.1));
    }

    #[test]
    fn values_at_the_ends_of_a_range_survive_single_precision() {
        for end in [0.05, 0.3] {
            assert_eq!(parse("rimWidth", Value::Number(end)).unwrap().validate(), Ok(()));
        }
    }

    #[test]
    fn every_kind_is_assigned() {
        assert_eq!(parse("count", Value::Number(3.0)).unwrap().count, Some(3));
        assert_eq!(parse("count", Value::Unset).unwrap().count, None);
        assert_eq!(parse("fruit", Value::Text("pear".into())).unwrap().fruit, Fruit::Pear);
        assert_eq!(parse("angles", Value::List(vec![1.0, 2.0])).unwrap().angles, [1.0, 2.0]);
    }

    #[test]
    fn refusals_name_the_option_and_what_it_takes() {
        for (name, value, hint) in [
            ("rim", Value::Number(1.0), "rimWidth"),
            ("rimWidth", Value::Number(f64::NAN), "from 0.05 to 0.3"),
            ("rimWidth", Value::Unset, "from 0.05 to 0.3"),
            ("count", Value::Number(2.5), "whole number"),
            ("fruit", Value::Text("plum".into()), "\"apple\", \"pear\""),
            ("angles", Value::List(vec![0.0, 91.0]), "91"),
            ("angles", Value::List(vec![]), "list"),
        ] {
            let message = parse(name, value).unwrap_err().to_string();
            assert!(message.contains(name) && message.contains(hint), "{message}");
        }
    }
}
