//! Where the factor's entries lie, and where each of them is added.
//!
//! Every index that a numeric factorisation needs is found here, once for a pattern.

use std::ops::Range;

use super::ordering::{Pattern, Position, Supernode, analyse, supernodes};

/// Wider supernodes are cut, so that most of their work falls to the fast update.
const MAX_PANEL_WIDTH: usize = 24;

/// Neighbouring columns of the factor with the same rows, stored densely, column by column.
#[derive(Clone, Copy)]
pub(super) struct Panel {
    pub width: usize,
    pub height: usize,
    /// Where its row numbers start in [`Structure::rows`]. Its own columns come first.
    pub first_row: usize,
    pub first_value: usize,
}

impl Panel {
    #[inline(always)]
    pub fn value_range(&self) -> Range<usize> {
        self.first_value..self.first_value + self.width * self.height
    }

    /// A column from its diagonal down.
    #[inline(always)]
    pub fn column<'a>(&self, values: &'a [f64], column: usize) -> &'a [f64] {
        &values[self.diagonal(column)..][..self.height - column]
    }

    #[inline(always)]
    fn diagonal(&self, column: usize) -> usize {
        self.first_value + column * (self.height + 1)
    }
}

/// The later column that one of a panel's rows updates.
#[derive(Clone, Copy, Default)]
pub(super) struct Target {
    /// Where that column's values start.
    pub column_start: u32,
    /// From here on, [`Structure::positions`] says where this row and those below it lie in that
    /// column.
    pub first_position: u32,
}

#[derive(Default)]
pub(super) struct Structure {
    /// The unknown that each of the factor's columns stands for.
    pub order: Vec<u32>,
    pub panels: Vec<Panel>,
    /// Each panel's rows, end to end.
    rows: Vec<u32>,
    /// One for each of `rows`.
    pub targets: Vec<Target>,
    pub positions: Vec<u32>,
    /// Where each entry of each block's lower triangle is added.
    pub slots: Vec<u32>,
    /// For each of those, whether the ordering has taken it to the upper triangle.
    pub flipped: Vec<bool>,
    pub value_count: usize,
}

/// The entries of the blocks' lower triangles, row by row, end to end.
pub(super) fn triangle_entries<'a>(
    blocks: impl Iterator<Item = &'a [u32]> + Clone,
) -> impl Iterator<Item = Position> + Clone {
    blocks.flat_map(|unknowns| {
        unknowns.iter().enumerate().flat_map(move |(index, &row)| {
            let columns = unknowns[..=index].iter();
            columns.map(move |&column| Position { row, column })
        })
    })
}

impl Structure {
    /// `None` if memory runs out, or if the factor is too large for 32-bit indexes.
    pub fn new<'a>(size: usize, blocks: impl Iterator<Item = &'a [u32]> + Clone) -> Option<Self> {
        let entries = triangle_entries(blocks);
        let symbolic = analyse(&Pattern::new(size, entries.clone())?)?;
        let (order, places) = symbolic.perm()?.arrays();

        let mut structure = Self {
            order: order.to_vec(),
            ..Self::default()
        };
        for supernode in supernodes(&symbolic)? {
            structure.add_panels(&supernode)?;
        }

        // The panel that holds each of the factor's columns.
        let panel_of: Vec<Panel> = (structure.panels.iter())
            .flat_map(|&panel| std::iter::repeat_n(panel, panel.width))
            .collect();
        structure.find_targets(&panel_of)?;

        // Only the lower triangle is stored, so an entry that is reordered above it is mirrored.
        for entry in entries {
            let row = places[entry.row as usize];
            let column = places[entry.column as usize];
            let slot = structure.slot(&panel_of, row.max(column), row.min(column))?;
            structure.slots.push(slot);
            structure.flipped.push(row < column);
        }
        structure.slots.shrink_to_fit();
        Some(structure)
    }

    /// Room for a factor. `None` if memory runs out.
    pub fn zero_values(&self) -> Option<Vec<f64>> {
        let mut values = Vec::new();
        values.try_reserve_exact(self.value_count).ok()?;
        values.resize(self.value_count, 0.0);
        Some(values)
    }

    /// Room for a solve: the permuted vector, and the rows of it that one panel gathers.
    pub fn work_space(&self) -> Vec<f64> {
        vec![0.0; 2 * self.order.len()]
    }

    /// Raises each diagonal entry `d` to `d + relative·d + absolute`.
    pub fn shift(&self, values: &mut [f64], relative: f64, absolute: f64) {
        for panel in &self.panels {
            for column in 0..panel.width {
                let diagonal = &mut values[panel.diagonal(column)];
                *diagonal += relative * *diagonal + absolute;
            }
        }
    }

    #[inline(always)]
    pub fn rows_of(&self, panel: &Panel) -> &[u32] {
        &self.rows[panel.first_row..][..panel.height]
    }

    /// Cuts a supernode into panels, and adds them. `None` if the factor outgrows 32-bit indexes.
    fn add_panels(&mut self, supernode: &Supernode) -> Option<()> {
        for first_column in supernode.columns.clone().step_by(MAX_PANEL_WIDTH) {
            let remaining_columns = first_column..supernode.columns.end;
            let width = remaining_columns.len().min(MAX_PANEL_WIDTH);

            let first_row = self.rows.len();
            self.rows.extend(remaining_columns);
            self.rows.extend(supernode.rows_below);
            self.rows[first_row..].sort_unstable();
            let height = self.rows.len() - first_row;

            self.panels.push(Panel {
                width,
                height,
                first_row,
                first_value: self.value_count,
            });
            self.value_count = self.value_count.checked_add(width * height)?;
            if self.value_count >= u32::MAX as usize {
                return None;
            }
        }
        Some(())
    }

    /// Where the values of one of the factor's columns start, given the panel that holds it.
    fn column_start(&self, panel: &Panel, column: u32) -> usize {
        let first_column = self.rows[panel.first_row];
        panel.first_value + (column - first_column) as usize * panel.height
    }

    /// Where an entry of the factor lies among its values.
    fn slot(&self, panel_of: &[Panel], row: u32, column: u32) -> Option<u32> {
        let panel = &panel_of[column as usize];
        let position = self.rows_of(panel).binary_search(&row).ok()?;
        Some((self.column_start(panel, column) + position) as u32)
    }

    /// Fills `targets` and `positions`. Below a panel's diagonal block, its entries in the factor's
    /// row i update the factor's column i, which lies in a later panel.
    fn find_targets(&mut self, panel_of: &[Panel]) -> Option<()> {
        let mut targets = vec![Target::default(); self.rows.len()];
        let mut positions = Vec::new();
        for panel in &self.panels {
            let rows = self.rows_of(panel);
            let mut first_position = 0;
            for index in panel.width..panel.height {
                let updated = &panel_of[rows[index] as usize];
                let last_updated = &panel_of[rows[index - 1] as usize];

                // Rows that update the same panel share one list, each starting one further down.
                if updated.first_row != last_updated.first_row {
                    first_position = u32::try_from(positions.len()).ok()?;
                    let mut candidates = self.rows_of(updated).iter().zip(0..);
                    for row in &rows[index..] {
                        let (_, position) = candidates.find(|&(candidate, _)| candidate == row)?;
                        positions.push(position);
                    }
                }

                targets[panel.first_row + index] = Target {
                    column_start: self.column_start(updated, rows[index]) as u32,
                    first_position,
                };
                first_position += 1;
            }
        }
        self.targets = targets;
        self.positions = positions;
        Some(())
    }
}
