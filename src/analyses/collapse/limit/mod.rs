//! The multiple of the live load at which a block model collapses.

mod hoops;
pub(crate) mod run;
pub(crate) mod solid_run;
pub(crate) mod solid_view;
pub(crate) mod view;
