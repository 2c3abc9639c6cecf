//! Tests through the public interfaces: `voussoir::analyze` and the command.
#![allow(
    clippy::unwrap_used,
    clippy::panic,
    reason = "a test fails by panicking"
)]

mod bad_input;
mod both_ways;
mod bridges;
mod cautions;
mod cell_cracking;
mod cell_damage;
mod cell_stiffness;
mod cell_strength;
mod command;
mod common;
mod consistency;
mod coulomb;
mod coulomb_search;
mod drawings;
mod dxf_entities;
mod everyday;
mod export;
mod homogenized_walls;
mod import;
mod joint_fits;
mod joint_tests;
mod joints_found;
mod layers;
mod loads;
mod manual;
mod material_invariance;
mod mesoscale;
mod odd_documents;
mod ordinary;
mod properties;
mod pushover;
mod reference;
mod released;
mod rings;
mod roughened;
mod seismic;
mod seismic_rules;
mod solid_files;
mod solids;
mod standing;
mod strengths;
mod surveys;
mod tables;
mod templates;
mod tidying;
mod wall_bounds;
