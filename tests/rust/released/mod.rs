//! What version 1 promised: its documents, its command and its Rust API. See tests/released/README.md.

mod api;
mod command;
mod documents;
mod stored;
