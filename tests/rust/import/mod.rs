//! Drawings, tables and meshes from other programs.

mod drawings;
mod dxf_entities;
pub mod files;
mod roughened;
mod solid_files;
mod surveys;
mod tables;
mod tidying;
