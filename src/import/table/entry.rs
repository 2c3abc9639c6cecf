//! The rows of a table, gathered into blocks.

use std::collections::HashMap;

use super::rows::Row;
use crate::geometry::space::Point3;

/// A block as the table gives it.
pub(super) struct Entry<'a> {
    pub id: String,
    /// The numbers of its rows among the data.
    pub rows: Vec<usize>,
    pub first: &'a Row,
    /// Its outline, and then any holes.
    pub rings: Vec<Vec<Point3>>,
}

/// Numbers the blocks that share a name.
pub(super) fn distinct(mut entries: Vec<Entry>) -> Vec<Entry> {
    let mut counts = HashMap::<String, usize>::new();
    for entry in &mut entries {
        let count = counts.entry(entry.id.clone()).or_default();
        *count += 1;
        if *count > 1 {
            entry.id = format!("{} #{count}", entry.id);
        }
    }
    entries
}
