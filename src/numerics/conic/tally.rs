//! Lets the benchmark give every programme to Clarabel, and count the solves.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::method::Method;

pub(crate) static CLARABEL_ONLY: AtomicBool = AtomicBool::new(false);
pub(crate) static OUR_SOLVES: AtomicUsize = AtomicUsize::new(0);
pub(crate) static CLARABEL_SOLVES: AtomicUsize = AtomicUsize::new(0);

/// Counts a solve, and gives the method to use in place of the one asked for.
pub(super) fn enter(mut method: Method) -> Method {
    if method == Method::Structured && CLARABEL_ONLY.load(Relaxed) {
        method = Method::General;
    }
    let count = match method {
        Method::Structured => &OUR_SOLVES,
        Method::General | Method::GeneralUnscaled => &CLARABEL_SOLVES,
        Method::Simplex => return method,
    };
    count.fetch_add(1, Relaxed);
    method
}
