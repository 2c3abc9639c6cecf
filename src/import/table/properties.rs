//! The columns of a table besides its geometry: thickness, unit weight, and whether a block is
//! fixed.

use std::collections::HashMap;

use super::entry::Entry;
use super::lengths::{self, Length, Scale};
use super::numbers::{self, Cell, Habit};
use super::rows::Row;
use super::{Table, units};
use crate::base::error::Result;
use crate::base::words::{figure, named, quoted};
use crate::import::names::names_a_support;
use crate::structure::keys::blocks::Block;

/// In metres.
const USUAL_THICKNESS: std::ops::Range<f64> = 0.01..50.0;
/// With no unit, a unit weight outside these is a density, in t/m³ or in kg/m³.
const MIN_UNIT_WEIGHT: f64 = 4.0;
const MAX_UNIT_WEIGHT: f64 = 250.0;

impl<'a> Table<'a> {
    /// The cells of a column that are not empty, each with the number of its row.
    fn filled(&self, column: Option<usize>) -> Vec<(usize, Cell<'a>)> {
        let cell = |(number, row): (usize, &&'a Row)| Some((number, (row.cell(column?), row.line)));
        self.data
            .iter()
            .enumerate()
            .filter_map(cell)
            .filter(|(_, (text, _))| !text.is_empty())
            .collect()
    }

    pub(super) fn thicknesses(
        &self,
        mut scale: Option<Scale>,
        notes: &mut Vec<String>,
    ) -> Result<HashMap<usize, f64>> {
        let Some(column) = self.columns.thickness else {
            return Ok(HashMap::new());
        };
        let cells = self.filled(Some(column));
        let length = |&(number, cell): &(usize, Cell<'a>)| {
            Ok(Length {
                cell,
                scale: self.stated_scale(column, self.data[number])?,
            })
        };
        let lengths: Vec<Length> = cells.iter().map(length).collect::<Result<_>>()?;

        // Coordinates with no unit are taken for metres.
        scale.get_or_insert((Default::default(), 1.0));
        let values = lengths::read(&lengths, &mut scale, self.decimal_mark, notes)?;

        let is_unit_assumed = lengths.iter().any(|length| length.scale.is_none());
        if is_unit_assumed && let Some((unit, _)) = scale {
            let odd = values
                .iter()
                .find(|&value| !USUAL_THICKNESS.contains(&(value * unit.size())));
            let advice = "which is implausible. Give that column's unit in its heading";
            notes.extend(odd.map(|odd| {
                format!(
                    "A thickness was read as {} {unit}, {advice}.",
                    figure(*odd, 4)
                )
            }));
        }
        Ok(cells
            .iter()
            .map(|(number, _)| *number)
            .zip(values)
            .collect())
    }

    /// In kN/m³.
    pub(super) fn unit_weights(&self, notes: &mut Vec<String>) -> Result<HashMap<usize, f64>> {
        let Some(column) = self.columns.unit_weight else {
            return Ok(HashMap::new());
        };
        let (rows, cells): (Vec<usize>, Vec<Cell>) = self.filled(Some(column)).into_iter().unzip();
        let values = numbers::read(
            &cells,
            Habit {
                usual_mark: self.decimal_mark,
                millimetres: false,
            },
            notes,
        )?;

        let unit = self.columns.headings[column]
            .unit
            .as_deref()
            .unwrap_or_else(|| {
                let assumed = match values.iter().copied().fold(0.0, f64::max) {
                    largest if largest > MAX_UNIT_WEIGHT => "kg/m3",
                    largest if largest < MIN_UNIT_WEIGHT => "t/m3",
                    _ => "kN/m3",
                };
                notes.push(format!(
                    "{} has no unit, so {assumed} was assumed.",
                    self.columns.headings[column].label(column)
                ));
                assumed
            });
        let unknown = || {
            self.head.error(format!(
                "{} is not a unit of weight that we know; use kN/m3, kg/m3 or pcf",
                quoted(unit)
            ))
        };
        let size = units::unit_weight(unit).ok_or_else(unknown)?;
        Ok(rows
            .into_iter()
            .zip(values.into_iter().map(|value| value * size))
            .collect())
    }

    /// A block's value of a column, which any of its rows may give.
    pub(super) fn one_value(
        &self,
        entry: &Entry,
        values: &HashMap<usize, f64>,
        what: &str,
    ) -> Result<Option<f64>> {
        let mut given = entry
            .rows
            .iter()
            .filter_map(|number| Some((number, *values.get(number)?)));
        let first = given.next().map(|(_, value)| value);
        match given.find(|(_, value)| Some(*value) != first) {
            Some((&number, _)) => Err(self.data[number].error(format!(
                "the {what} changes within block {}; give it one",
                quoted(&entry.id)
            ))),
            None => Ok(first),
        }
    }

    pub(super) fn is_fixed(&self, entry: &Entry) -> Result<bool> {
        let Some(column) = self.columns.fixed else {
            return Ok(names_a_support(self.name(entry.first)));
        };
        let mut fixed = false;
        for row in entry.rows.iter().map(|&number| self.data[number]) {
            fixed |= match row.cell(column).to_lowercase().as_str() {
                "" | "0" | "no" | "n" | "false" | "free" => false,
                "1" | "yes" | "y" | "true" | "x" | "fixed" | "support" => true,
                other => {
                    return Err(row.error(format!(
                        "{} does not say if it is fixed; write yes or no",
                        quoted(other)
                    )));
                }
            };
        }
        Ok(fixed)
    }
}

/// A note on the free blocks for which a column is empty.
pub(super) fn blank_cells_note(
    blocks: &[Block],
    what: &str,
    value: fn(&Block) -> Option<f64>,
) -> Option<String> {
    let without: Vec<&str> = blocks
        .iter()
        .filter(|block| !block.fixed && value(block).is_none())
        .map(|block| block.id.as_str())
        .collect();
    (!without.is_empty()).then(|| {
        format!(
            "No {what} is given for {}, so the document's default applies.",
            named(without)
        )
    })
}
