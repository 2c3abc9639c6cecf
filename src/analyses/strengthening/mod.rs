//! The strongest layout for each length of strip (Hua & Milani 2023).

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
