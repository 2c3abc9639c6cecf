//! How an analysis watches the steps of a path.

use std::ops::ControlFlow;

use super::problem::PathPoint;

/// Judges and records the steps of a problem of the type `P`.
pub(crate) trait Observer<P> {
    /// Whether an equilibrium that was found, and is the problem's last trial, may be the next
    /// point. If not, the step has failed.
    fn admits(&self, _problem: &P, _step: &Step) -> bool {
        true
    }

    /// Takes note of a step that has been committed, and says whether to go on.
    fn record(&mut self, problem: &mut P, step: &Step) -> ControlFlow<()>;
}

/// For a path of which only the end matters.
impl<P> Observer<P> for () {
    fn record(&mut self, _: &mut P, _: &Step) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// A move from one point of equilibrium to the next.
pub(crate) struct Step<'a> {
    pub from: &'a PathPoint,
    pub to: &'a PathPoint,
    /// The controlled quantity at `to`: the multiplier, or the displacement since the start.
    pub position: f64,
    /// What is left out of balance at `to`.
    pub residual: &'a [f64],
    pub kind: StepKind,
    /// The passes of the driver's loop so far.
    pub passes: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum StepKind {
    /// It would be cut if it were refused.
    Regular,
    /// It cannot be cut any further.
    Shortest,
    /// The fallback found it, so the path between its ends is unknown.
    Snap,
}
