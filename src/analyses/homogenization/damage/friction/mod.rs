//! Zucchini & Lourenço's cell with damage and friction.

pub(crate) mod cell;
pub(crate) mod run;
pub(crate) mod view;
