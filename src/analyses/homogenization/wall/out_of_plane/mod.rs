//! An upper bound on the pressure that a homogenized wall carries.

mod bounds;
pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
