//! Progress reports and cancellation.

use std::ops::ControlFlow;

use serde::Serialize;

use super::error::{Error, Result};

/// How far an analysis has come.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The current step, in words fit to show to a user.
    pub stage: &'a str,
    /// An estimate of the share of the whole analysis that is done, from 0 to 1.
    pub fraction: f64,
}

pub(crate) type Listener<'a> = dyn Fn(Progress<'_>) -> ControlFlow<()> + 'a;

/// A handle on one stretch of the progress bar.
#[derive(Clone, Copy)]
pub(crate) struct Monitor<'a> {
    listener: &'a Listener<'a>,
    stage: &'a str,
    start: f64,
    width: f64,
}

impl<'a> Monitor<'a> {
    pub fn new(listener: &'a Listener<'a>) -> Self {
        Self {
            listener,
            stage: "",
            start: 0.0,
            width: 1.0,
        }
    }

    /// A monitor with no listener, which never cancels.
    pub fn silent() -> Monitor<'static> {
        Monitor::new(&|_| ControlFlow::Continue(()))
    }

    /// The part of this stretch between two fractions of it.
    pub fn part(self, from: f64, to: f64) -> Self {
        Self {
            start: self.start + from * self.width,
            width: (to - from) * self.width,
            ..self
        }
    }

    /// The `index`th of `count` equal parts.
    pub fn step(self, index: usize, count: usize) -> Self {
        let from = index as f64 / count as f64;
        let to = (index + 1) as f64 / count as f64;
        self.part(from, to)
    }

    /// Names the work. The outermost name wins, so a sweep does not flicker with its inner steps.
    pub fn named(self, stage: &'a str) -> Self {
        if self.stage.is_empty() {
            Self { stage, ..self }
        } else {
            self
        }
    }

    /// Reports progress within this stretch, and fails if the listener cancels.
    pub fn report(&self, fraction: f64) -> Result<()> {
        let progress = Progress {
            stage: self.stage,
            fraction: self.start + fraction.clamp(0.0, 1.0) * self.width,
        };
        match (self.listener)(progress) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }
}
