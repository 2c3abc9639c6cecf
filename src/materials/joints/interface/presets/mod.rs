//! The sets of parameters that each law's papers use, in N, mm and MPa.

pub(super) mod lourenco;
pub(super) mod macorini;
pub(super) mod minga;
pub(super) mod nie;
pub(super) mod oktiovan;
pub(super) mod wu;
pub(super) mod xie;
pub(super) mod yuen;
