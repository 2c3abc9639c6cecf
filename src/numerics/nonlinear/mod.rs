//! Follows the path of equilibrium of a nonlinear problem, step by step.
//!
//! A [`Problem`] has unknowns u, a load multiplier λ and a residual r(u, λ), which is the internal
//! less the external forces. Each step guesses a point and corrects it until r = 0:
//!
//! ```text
//! K δu − f δλ = −r      K is a tangent or a secant, and f the load per unit of λ
//!        c·δu = g       the control: c is its gradient, and g what the step still has to travel
//! ```
//!
//! Under load control δλ = 0, and the second equation drops out. A step that fails is halved, and
//! easy steps grow again. Where even the shortest fails the path has a snap, which the
//! [`Fallback`] crosses. The arc length and the line search on the slope are those of Crisfield
//! (1981, 1991).
//!
//! A model implements [`Problem`]. An analysis chooses a [`Control`] and [`Settings`], and gives
//! [`Driver::follow`] an [`Observer`] that keeps its results. The driver's residual is not a
//! certificate: an analysis must check equilibrium by other means.

mod control;
mod corrector;
mod driver;
mod line_search;
mod matrix;
mod observer;
mod problem;
mod relaxation;
mod settings;
mod stop;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use control::{Control, Reading};
pub(crate) use driver::Driver;
pub(crate) use matrix::{Entry, Matrix, largest_entry, least_squares};
pub(crate) use observer::{Observer, Step, StepKind};
pub(crate) use problem::{Drag, Imbalance, PathPoint, Problem};
pub(crate) use settings::{
    Fallback, Iteration, LineSearch, Relaxation, Settings, Steps, Stiffness,
};
pub(crate) use stop::{Failure, Stop};
