//! Tests of all the laws, on paths that the driver takes them along.

mod closed_forms;
mod random_paths;
mod runs;
