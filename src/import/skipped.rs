//! Counts what a file held that did not become part of the model.

use std::collections::BTreeMap;

use crate::base::words::listed;

/// How many of each kind of thing were left out.
#[derive(Default)]
pub(super) struct Skipped(BTreeMap<String, usize>);

impl Skipped {
    pub fn add(&mut self, what: &str, count: usize) {
        /// A damaged file may have any number of kinds.
        const MAX_KINDS: usize = 40;
        let has_room = self.0.len() < MAX_KINDS || self.0.contains_key(what);
        if count > 0 {
            *self
                .0
                .entry(if has_room { what } else { "other thing" }.to_owned())
                .or_default() += count;
        }
    }

    pub fn sentence(&self) -> Option<String> {
        let items: Vec<_> = self
            .0
            .iter()
            .map(|(what, count)| format!("{count} × {what}"))
            .collect();
        (!items.is_empty()).then(|| format!("Skipped: {}.", listed(&items, "and")))
    }
}
