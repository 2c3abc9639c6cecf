//! Tests through the public interfaces: `voussoir::analyze` and the command.
#![allow(clippy::unwrap_used, clippy::panic, reason = "a test fails by panicking")]

mod bad_input;
mod bridges;
mod cell_cracking;
mod cell_damage;
mod cell_stiffness;
mod cell_strength;
mod command;
mod common;
mod coulomb;
mod drawings;
mod dxf_entities;
mod everyday;
mod export;
mod homogenised_walls;
mod import;
mod joint_tests;
mod joints_found;
mod layers;
mod loads;
mod manual;
mod mesoscale;
mod odd_documents;
mod properties;
mod pushover;
mod reference;
mod released;
mod roughened;
mod seismic;
mod solid_files;
mod solids;
mod strengths;
mod surveys;
mod tables;
mod templates;
mod tidying;
