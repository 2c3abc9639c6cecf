//! Groups of analyses, for the hints that say when a form shows a key.

/// The analyses that take nothing but a template and joint laws of their own.
pub(crate) const SOFTENING: &[&str] = &["mesoscale-wall", "one-way-wall"];
/// The analyses that use stiffnesses.
pub(super) const PUSHED: &[&str] = &["pushover", "cohesive-pushover", "seismic-check"];
