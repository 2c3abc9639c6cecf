//! Reads a table's lengths, and puts them all in one unit.

use super::numbers::{self, Cell, Habit, feet_and_inches, is_number};
use super::rows::Row;
use super::units;
use crate::base::error::Result;
use crate::base::words::quoted;
use crate::schema::units::LengthUnit;

/// One of our units, and the size in it of the one that was written.
pub(super) type Scale = (LengthUnit, f64);

/// A cell that holds a length, with the unit of its column if that has one.
pub(super) struct Length<'a> {
    pub cell: Cell<'a>,
    pub scale: Option<Scale>,
}

/// A unit that a row states. One that we do not know is refused there.
pub(super) fn stated(unit: &str, row: &Row) -> Result<Scale> {
    let unknown = || {
        row.error(format!(
            "{} is not a unit of length that we know; use m, cm, mm, ft or in",
            quoted(unit)
        ))
    };
    units::length(unit).ok_or_else(unknown)
}

/// A cell such as "500 mm", as its number and its unit.
fn with_own_unit(text: &str) -> Option<(&str, Scale)> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let scale = units::length(&text[number.len()..])?;
    is_number(number.trim()).then_some((number.trim(), scale))
}

pub(super) fn is_length(text: &str) -> bool {
    is_number(text) || with_own_unit(text).is_some() || feet_and_inches(text).is_some()
}

/// `unit` is that of the table, which the cells themselves give if nothing else has.
pub(super) fn read(
    lengths: &[Length],
    unit: &mut Option<Scale>,
    usual_mark: char,
    notes: &mut Vec<String>,
) -> Result<Vec<f64>> {
    let is_imperial = |scale: Option<Scale>| {
        scale.is_none_or(|(unit, _)| matches!(unit, LengthUnit::Foot | LengthUnit::Inch))
    };
    let mut values = vec![0.0; lengths.len()];
    let mut scales = Vec::new();
    let mut plain = Vec::new();
    for (
        index,
        &Length {
            cell: (text, line),
            scale,
        },
    ) in lengths.iter().enumerate()
    {
        if let Some((number, cell_scale)) = with_own_unit(text) {
            scales.push(Some(cell_scale));
            plain.push((index, (number, line)));
        } else if let Some(feet) = feet_and_inches(text)
            && is_imperial(scale.or(*unit))
        {
            scales.push(Some((LengthUnit::Foot, 1.0)));
            values[index] = feet;
        } else {
            scales.push(scale);
            plain.push((index, (text, line)));
        }
    }
    *unit = unit.or(scales.iter().find_map(|scale| *scale));

    let millimetres = plain
        .iter()
        .all(|&(index, _)| scales[index].or(*unit) == Some((LengthUnit::Millimetre, 1.0)));
    let cells: Vec<Cell> = plain.iter().map(|(_, cell)| *cell).collect();
    for (&(index, _), number) in plain.iter().zip(numbers::read(
        &cells,
        Habit {
            usual_mark,
            millimetres,
        },
        notes,
    )?) {
        values[index] = number;
    }

    let Some(common) = *unit else {
        return Ok(values);
    };
    let converted = |(value, scale): (f64, Option<Scale>)| {
        let (stated, size) = scale.unwrap_or(common);
        value * size * (stated.size() / common.0.size())
    };
    Ok(values.into_iter().zip(scales).map(converted).collect())
}
