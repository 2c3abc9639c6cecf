//! Moreno Regan's cell with Mazars damage.

pub(crate) mod cell;
pub(crate) mod run;
pub(crate) mod view;
