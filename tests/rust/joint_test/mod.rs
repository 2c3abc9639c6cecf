//! Tests and fits on one point of a joint.

mod fits;
mod laws;
