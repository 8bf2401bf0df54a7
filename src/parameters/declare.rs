//! The macros that declare options.

/// Declares an options struct, its defaults and its table. A field's doc comment is its help
/// text, and its name in JavaScript is the camel-case form.
///
/// ```
/// use cortexture::parameters::{Options, about};
///
/// cortexture::parameters! {
///     /// Options of a blur.
///     pub struct BlurOptions {
///         /// Wider pools give smoother maps.
///         sigma: f32 = 12.0 => about("Pooling width").symbol("σ").unit("px").range(2.0, 48.0),
///     }
/// }
/// assert!(BlurOptions { sigma: 99.0 }.validate().is_err());
/// ```
#[macro_export]
macro_rules! parameters {
    (
        $(#[$meta:meta])*
        pub struct $name:ident {
            $( $(#[doc = $help:literal])+ $field:ident : $type:ty = $default:expr => $row:expr ),+ $(,)?
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, PartialEq)]
        pub struct $name {
            $( $(#[doc = $help])+ pub $field: $type, )+
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $( $field: $default, )+ }
            }
        }

        impl $crate::parameters::Options for $name {
            const NAME: &'static str = stringify!($name);

            fn table() -> Vec<$crate::parameters::Parameter> {
                let defaults = Self::default();
                vec![$( $row.for_field(stringify!($field), concat!($($help),+), &defaults.$field), )+]
            }

            fn values(&self) -> Vec<$crate::parameters::Value> {
                vec![$( $crate::parameters::Setting::to_value(&self.$field), )+]
            }

            fn assign(&mut self, index: usize, value: &$crate::parameters::Value) {
                let field = [$( stringify!($field) ),+][index];
                $(
                    if field == stringify!($field) {
                        if let Some(value) = $crate::parameters::Setting::from_value(value) {
                            self.$field = value;
                        }
                    }
                )+
            }
        }
    };
}

/// Declares an enumeration that can be an option: `Variant = "value in JavaScript": "Label"`.
#[macro_export]
macro_rules! choices {
    (
        $(#[$meta:meta])*
        pub enum $name:ident { $( $(#[$more:meta])* $variant:ident = $key:literal : $label:literal ),+ $(,)? }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum $name {
            $( #[doc = concat!($label, ".")] $(#[$more])* $variant, )+
        }

        impl $name {
            /// Every choice, in order.
            pub const ALL: &[Self] = &[$( Self::$variant ),+];

            /// The choice's value in JavaScript and in links.
            pub fn key(self) -> &'static str {
                match self { $( Self::$variant => $key, )+ }
            }
        }

        impl $crate::parameters::Setting for $name {
            const KIND: $crate::parameters::Kind =
                $crate::parameters::Kind::Choice(&[$( ($key, $label) ),+]);

            fn to_value(&self) -> $crate::parameters::Value {
                $crate::parameters::Value::Text(self.key().into())
            }

            fn from_value(value: &$crate::parameters::Value) -> Option<Self> {
                Self::ALL.iter().copied().find(|choice| choice.to_value() == *value)
            }
        }
    };
}

/// Declares a struct of several options structs, which JavaScript sees as one object named `$js`.
#[macro_export]
macro_rules! option_groups {
    (
        $(#[$meta:meta])*
        pub struct $name:ident as $js:literal { $( $(#[$more:meta])* $field:ident : $type:ty ),+ $(,)? }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Default, PartialEq)]
        pub struct $name {
            $( $(#[$more])* pub $field: $type, )+
        }

        impl $crate::parameters::Options for $name {
            const NAME: &'static str = $js;

            fn table() -> Vec<$crate::parameters::Parameter> {
                [$( <$type as $crate::parameters::Options>::table() ),+].into_iter().flatten().collect()
            }

            fn values(&self) -> Vec<$crate::parameters::Value> {
                [$( $crate::parameters::Options::values(&self.$field) ),+].concat()
            }

            fn assign(&mut self, mut index: usize, value: &$crate::parameters::Value) {
                $(
                    match index.checked_sub($crate::parameters::Options::values(&self.$field).len()) {
                        Some(later) => index = later,
                        None => return $crate::parameters::Options::assign(&mut self.$field, index, value),
                    }
                )+
                unreachable!("the table ends {index} rows before that one");
            }
        }
    };
}
