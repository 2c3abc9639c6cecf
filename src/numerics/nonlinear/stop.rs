//! Why a path ends, and why a step fails.

/// Why the driver stopped. Only `Finished` means that the whole path was followed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Stop {
    /// The controlled quantity reached the end that was asked for.
    Finished,
    /// The observer asked to stop.
    Halted,
    /// The driver used up `Steps::max_passes`.
    TooManySteps,
    /// The shortest step failed, and so did any fallback. This is the last thing that went wrong.
    Failed(Failure),
}

/// Why a step found no equilibrium. None of these shows that there is none.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    /// A material could not be taken to the trial point.
    Material,
    /// A force or a stiffness was infinite, or not a number.
    NotFinite,
    /// The stiffness could not be factorised.
    Singular,
    /// The residual was still too large after `Iteration::max_iterations`.
    TooManyIterations,
    /// An equilibrium was found, but it lies behind on the path, or the observer did not admit it.
    Refused,
    /// Viscous relaxation had not come to rest after `Relaxation::max_creeps`.
    StillCreeping,
    /// The control leaves the multiplier free, which takes a `Matrix::Sparse`.
    UnsupportedControl,
    /// The user cancelled. The driver hands this on as an error, never as a `Stop`.
    Cancelled,
}
