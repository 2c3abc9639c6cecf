//! The pushover of rigid blocks on dry joints.

pub(crate) mod configuration;
pub(crate) mod increment;
pub(crate) mod options;
pub(crate) mod push;
pub(crate) mod run;
pub(crate) mod view;
