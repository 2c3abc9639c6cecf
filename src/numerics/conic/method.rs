//! The choice of solver.

/// A way to solve a programme.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Method {
    /// Our interior-point method, which eliminates small groups of variables locally.
    Structured,
    /// Clarabel.
    General,
    /// Clarabel without equilibration and with less regularisation, for when it stalls.
    GeneralUnscaled,
    /// microlp: exact vertices of small linear programmes, without duals.
    Simplex,
}

impl Method {
    /// The methods to try in turn until one's answer passes its check, fastest first.
    pub const LADDER: [Self; 3] = [Self::Structured, Self::General, Self::GeneralUnscaled];
}
