//! What adding ground reports.

/// What was put under the structure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Grounding {
    Level,
    Pads(usize),
}
