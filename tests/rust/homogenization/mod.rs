//! Cells, stacks of layers, and walls of one material.

mod cracking;
mod damage;
mod invariance;
mod layered;
mod stiffness;
mod strength;
mod wall_bounds;
mod walls;
