//! Every tolerance and factor of the driver. The constants are the same for all problems.

/// A step that fails is divided by this.
pub(super) const STEP_CUT: f64 = 2.0;
/// A path is finished once no more than this share of it is left, since steps land inexactly.
pub(super) const END_TOLERANCE: f64 = 1e-6;
/// A controlled displacement is met to within this share of it.
pub(super) const DISPLACEMENT_TOLERANCE: f64 = 1e-9;
/// An arc's length is met to within this share. It only spaces the points, so it may be rough.
pub(super) const ARC_TOLERANCE: f64 = 1e-4;
/// Arc length gives way to displacement control this many steps from the end, so as to land on it.
pub(super) const LANDING_STEPS: f64 = 2.0;
/// An arc meets the path behind as well as ahead. A step whose cosine with the last is below this
/// has gone back the way it came.
pub(super) const MIN_TURN_COSINE: f64 = -0.9;

/// A part that nothing holds leaves a sparse tangent singular, so its diagonal is raised by this
/// share of its largest entry.
pub(super) const DIAGONAL_SHIFT: f64 = 1e-13;
/// A dense matrix has no stiffness where a singular value is below this share of its largest entry.
pub(super) const MIN_SINGULAR_VALUE: f64 = 1e-12;
/// A small matrix needs far fewer. The limit only stops a decomposition that would never end.
pub(super) const MAX_SVD_ITERATIONS: usize = 200;

/// Backtracking takes this many corrections whole, since a good one may raise the residual at
/// first.
pub(super) const WHOLE_CORRECTIONS: usize = 4;
/// It halves a later one at most this many times, and then takes it whatever the residual does.
pub(super) const MAX_HALVINGS: i32 = 7;

/// The search on the slope ends once the slope has fallen to this share of its first value. A
/// closer search would cost more evaluations than it saves in iterations.
pub(super) const SLOPE_TOLERANCE: f64 = 0.7;
/// It also ends after this many evaluations.
pub(super) const MAX_PROBES: usize = 8;
/// It goes no further than this many times the correction.
pub(super) const MAX_EXTRAPOLATION: f64 = 4.0;
/// A probe stays this share of the bracket away from its ends, so that the bracket shrinks.
pub(super) const BRACKET_MARGIN: f64 = 0.1;

/// How one path is followed.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings {
    /// The out-of-balance force that counts as none, as a share of `Imbalance::reference`.
    pub tolerance: f64,
    pub iteration: Iteration,
    pub steps: Steps,
    pub fallback: Fallback,
}

/// How a guess is corrected.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Iteration {
    pub stiffness: Stiffness,
    pub line_search: LineSearch,
    /// The most corrections of one guess.
    pub max_iterations: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Stiffness {
    /// The residual's true slope: Newton's method. It is fast, and settles on unstable states too.
    Tangent,
    /// A stiffness that does not soften. It converges slowly, but falls from an unstable state to
    /// the next stable one, as a structure does.
    Secant,
}

/// How much of each correction is taken.
#[derive(Debug, Clone, Copy)]
pub(crate) enum LineSearch {
    /// All of it.
    None,
    /// It is halved until the residual falls. Opening and sliding put kinks in the residual, across
    /// which whole corrections can cycle.
    Backtracking,
    /// It is followed until the residual no longer works along it. That takes a positive definite
    /// stiffness, whose corrections lead downhill.
    Slope,
}

/// The lengths of steps, in the units of whatever is controlled.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Steps {
    pub first: f64,
    pub longest: f64,
    /// A step that fails is cut only if it is longer than this.
    pub shortest: f64,
    /// The step after an easy one is this many times as long.
    pub growth: f64,
    /// A step is easy if it takes no more iterations than this.
    pub easy_iterations: usize,
    /// The most passes of the driver's loop, each of which tries one step.
    pub max_passes: usize,
}

impl Steps {
    /// Steps of one length, which are neither cut nor grown.
    pub const fn even(length: f64) -> Self {
        Self {
            first: length,
            longest: length,
            shortest: length,
            growth: 1.0,
            easy_iterations: usize::MAX,
            max_passes: usize::MAX,
        }
    }
}

/// What crosses a snap, where even the shortest step finds no equilibrium nearby.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Fallback {
    /// Nothing does, and the path ends.
    None,
    /// The same step is tried with a slower and surer iteration, at most `max_uses` times in all.
    Retry {
        iteration: Iteration,
        max_uses: usize,
    },
    Relax(Relaxation),
}

/// Viscous relaxation: the control is held just past the snap, while the unknowns creep against a
/// drag that fades away.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Relaxation {
    /// How far past the last point the control is held.
    pub step: f64,
    /// The length from which steps grow again afterwards.
    pub next_step: f64,
    /// The first drag, as a share of `Problem::reference_stiffness`.
    pub first_drag: f64,
    /// The drag is multiplied by this after a creep that fails, to shorten the next.
    pub drag_rise: f64,
    /// It is divided by this after one that converges.
    pub drag_fall: f64,
    pub max_creeps: usize,
    /// The unknowns are at rest once they balance with no drag, to this many times the tolerance.
    pub rest_tolerance: f64,
}
