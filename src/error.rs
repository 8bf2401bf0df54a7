//! Why a request was refused.

/// A refusal. Every message names the cause and the cure, and is fit to show to a student.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The image or mask cannot be given to a model.
    #[error("{0}")]
    Input(String),
    /// An option is unknown, out of range or at odds with another.
    #[error("{0}")]
    Option(String),
    /// A file is empty, damaged or too large.
    #[error("{0}")]
    File(String),
    /// A file is not in a format that we decode.
    #[error("{0}")]
    Format(String),
}

impl Error {
    /// The stable name that programs test, as `error.code` in JavaScript.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Input(_) => "input",
            Self::Option(_) => "option",
            Self::File(_) => "file",
            Self::Format(_) => "format",
        }
    }
}

/// The result of anything that can be refused.
pub type Result<T> = std::result::Result<T, Error>;
