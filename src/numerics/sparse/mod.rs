//! Sparse factorisation of a matrix that is a sum of small dense blocks: Cholesky if they are
//! symmetric, and LU if not.
//!
//! faer finds the ordering and the supernodes, once. The arithmetic is ours, because faer's dense
//! kernels have no WebAssembly SIMD and a call to one costs more than our narrow supernodes do.
//! It also rounds alike on every platform, so a search takes the same path everywhere.

mod cholesky;
#[cfg(feature = "bench")]
pub(crate) mod contest;
mod dissection;
mod kernels;
mod lu;
mod ordering;
mod structure;
#[cfg(test)]
mod tests;

pub(crate) use cholesky::Cholesky;
pub(crate) use lu::Lu;
