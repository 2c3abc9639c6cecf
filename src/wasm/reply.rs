//! What goes back to JavaScript. Every failure is a reply too, so an exception from wasm is always a trap.

use serde::Serialize;
use serde_json::Value;

use crate::base::error::{Error, Result};

/// JavaScript gets an object with one key, which is the variant's name.
#[derive(Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Reply {
    Value(Value),
    /// A value as JSON text, for results and their presentations. Those grow large, and a browser parses text
    /// faster than objects can be built across the boundary: docs/performance.md has the figure.
    Text(String),
    Error(Failure),
    /// The task has stopped so that its pieces can be shared among workers.
    Ledger(Value),
    /// The starter module cannot do the task, and the full one must.
    Refused(Refusal),
}

#[derive(Debug, Serialize)]
pub(super) struct Failure {
    kind: &'static str,
    place: String,
    message: String,
}

/// Why the starter module leaves a task to the full one.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Refusal {
    /// It only shows results.
    OtherTask,
    /// The document asks for another analysis, or is not valid. Only the full module can tell which.
    OtherDocument,
    InSpace,
    /// A longer search than usual is worth sharing among workers.
    LongSearch,
}

impl Reply {
    pub fn value(value: impl Serialize) -> Result<Self> {
        serde_json::to_value(value)
            .map(Self::Value)
            .map_err(unwritable)
    }

    pub fn text(value: impl Serialize) -> Result<Self> {
        serde_json::to_string(&value)
            .map(Self::Text)
            .map_err(unwritable)
    }
}

impl From<Error> for Reply {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        Self::Error(match error {
            Error::Input { place, .. } => Failure {
                kind: "input",
                place,
                message,
            },
            _ => Failure {
                kind: "solver",
                place: String::new(),
                message,
            },
        })
    }
}

fn unwritable(fault: serde_json::Error) -> Error {
    Error::solver(fault.to_string())
}
