//! The thinnest ring that stands, and Heyman's (1969) geometric factor of safety.

pub(crate) mod options;
pub(crate) mod run;
pub(crate) mod view;
