//! Failure surfaces of masonry by lower-bound programmes on its cell (Milani's method, as Lourenço
//! 2009 reviews it). Flow is associated, and every part is ductile.
//!
//! A mean stress Σ is carried if the cell has a stress field σ with
//!
//! ```text
//! div σ = 0,    σ n opposite on opposite sides,    σ admissible everywhere,    mean σ = Σ
//! ```
//!
//! x runs along the bed joints and y across them. Tension is positive.
//!
//! `cell` and `section` each state a convex domain as a programme: of stresses, and of moments.
//! `probe` finds checked points of either. From those, `surface` and `slicing` make what is shown,
//! and `envelope` makes the polytopes on which a whole wall is analysed.

pub(crate) mod bending;
pub(super) mod capacity;
mod cell;
mod cell_mesh;
pub(super) mod envelope;
pub(crate) mod in_plane;
mod keys;
pub(super) mod masonry;
mod options;
pub(super) mod probe;
pub(super) mod section;
mod slicing;
mod surface;
pub(super) mod surface_view;
