//! What every analysis is given.

use std::cell::Cell;

use web_time::{Duration, Instant};

use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::templates;

/// The curve so far is told at most this often.
const INTERVAL: Duration = Duration::from_millis(150);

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
        let done = work(self);
        self.monitor = whole;
        done
    }

    /// The block model of this job's document or of a variation on it, passing on its warnings.
    pub fn model(&mut self, description: &Description) -> Result<Model> {
        let mut model = templates::model(description)?;
        model
            .warnings
            .drain(..)
            .for_each(|warning| self.warn(warning));
        Ok(model)
    }
}

/// Passes on a growing curve, but not too often.
pub(crate) fn throttled<T>(tell: Option<impl Fn(&T)>) -> impl Fn(&T) {
    let last = Cell::new(Instant::now());
    move |curve| {
        if let Some(tell) = tell.as_ref().filter(|_| last.get().elapsed() > INTERVAL) {
            tell(curve);
            last.set(Instant::now());
        }
    }
}
