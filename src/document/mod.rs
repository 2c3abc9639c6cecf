//! The whole file: its version, its question, and how it is read, written and reported.
//!
//! The doc comments on its types are the schema's descriptions, which the page shows as help.
//! Ranges and units are declared once, as hints, and serve validation and forms alike.

mod convert;
pub(crate) mod examples;
mod inputs;
mod model;
mod read;
mod report;
pub(crate) mod schema;
mod write;

pub(crate) use model::Document;
