//! Lets the benchmark give every programme to Clarabel, and count the solves.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::Method;

pub(crate) static PLAIN: AtomicBool = AtomicBool::new(false);
/// By our method, and by Clarabel.
pub(crate) static SOLVES: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

/// The method to use in place of the one asked for.
pub(super) fn enter(mut method: Method) -> Method {
    if method == Method::Structured && PLAIN.load(Relaxed) {
        method = Method::General;
    }
    SOLVES[usize::from(method != Method::Structured)]
        .fetch_add(usize::from(method != Method::Simplex), Relaxed);
    method
}
