//! What every analysis is given.

use std::cell::Cell;

use web_time::{Duration, Instant};

use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::expansion::model;

/// The curve so far is passed on at most this often.
const MIN_REPORT_INTERVAL: Duration = Duration::from_millis(150);

pub(crate) struct Job<'a> {
    pub description: &'a Description,
    pub monitor: Monitor<'a>,
    pub warnings: Vec<String>,
}

impl Job<'_> {
    /// Adds a warning unless it has been given already.
    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Does some of the work within a part of the progress bar.
    pub fn within<T>(&mut self, from: f64, to: f64, work: impl FnOnce(&mut Self) -> T) -> T {
        let whole = self.monitor;
        self.monitor = whole.part(from, to);
        let outcome = work(self);
        self.monitor = whole;
        outcome
    }

    /// The block model of this job's document or of a variation on it, passing on its warnings.
    pub fn model(&mut self, description: &Description) -> Result<Model> {
        let mut model = model(description)?;
        for warning in model.warnings.drain(..) {
            self.warn(warning);
        }
        Ok(model)
    }
}

/// Passes on a growing curve to a listener, if there is one, but not too often.
pub(crate) fn throttled<T>(listener: Option<impl Fn(&T)>) -> impl Fn(&T) {
    let last_report = Cell::new(Instant::now());
    move |curve| {
        if let Some(listener) = &listener
            && last_report.get().elapsed() > MIN_REPORT_INTERVAL
        {
            listener(curve);
            last_report.set(Instant::now());
        }
    }
}
