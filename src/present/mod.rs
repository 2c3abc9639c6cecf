//! What a reader is shown: facts, tables, charts, drawings, films and scenes. Nothing here knows
//! of any analysis.

pub(crate) mod chart;
pub(crate) mod checks;
pub(crate) mod drawing;
pub(crate) mod figure;
pub(crate) mod film;
pub(crate) mod presentation;
mod projection;
pub(crate) mod scene;
pub(crate) mod style;
pub(crate) mod write;
