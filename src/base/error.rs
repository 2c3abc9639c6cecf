//! Why an analysis gave no verdict.

/// The reason that a document produced no result.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The document is wrong. The message says what to change.
    #[error("{}{}{message}", place, if place.is_empty() { "" } else { ": " })]
    #[non_exhaustive]
    Input {
        /// The key or block at fault, such as `blocks[3].polygon`. Empty for the whole file.
        place: String,
        /// What is wrong, and the remedy.
        message: String,
    },
    /// No answer passed its check. This says nothing about the structure.
    #[error("no verdict: {0}")]
    Solver(String),
    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn input(place: impl Into<String>, message: impl Into<String>) -> Self {
        Self::Input {
            place: place.into(),
            message: message.into(),
        }
    }

    pub(crate) fn solver(message: impl Into<String>) -> Self {
        Self::Solver(message.into())
    }
}
