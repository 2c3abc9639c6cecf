//! Follows the path of a nonlinear problem, step by step.

pub(crate) mod newton;
