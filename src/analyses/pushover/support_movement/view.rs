//! Presents a support's movement.

use super::run::MovementResult;
use crate::analyses::pushover::film::film;
use crate::analyses::pushover::view::{at_rest, curve_title, ended, length, wedged};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &MovementResult, units: &Units) -> Presentation {
    let Some(ending) = &result.ending else {
        return result
            .fall
            .as_ref()
            .map(|fall| at_rest(fall, units))
            .unwrap_or_default();
    };
    let way = match result.angle.rem_euclid(360.0) {
        0.0 => "to the right".to_owned(),
        90.0 => "up".to_owned(),
        180.0 => "to the left".to_owned(),
        270.0 => "down".to_owned(),
        angle => format!("towards {}°", figure(angle, 4)),
    };
    let mut words = ended(
        ending,
        &format!("As the support moves {way}, the blocks crack and follow it. "),
        units,
    );
    if result.wedged {
        words = wedged(words);
    }
    let reaction = |station: usize| {
        result.curve[station]
            .reaction
            .map(|part| figure(part.abs(), 4))
            .join(", ")
            + &format!(" {}", units.force)
    };
    words
        .facts
        .insert(0, fact("Support that moves", &result.support));
    let Some(last) = result.curve.len().checked_sub(1) else {
        return words;
    };
    words.facts.extend([
        fact("Thrust and weight on it, at first", reaction(0)),
        fact("At the end", reaction(last)),
    ]);
    let axis = format!("Movement of the support ({})", units.length);
    let series = |part: usize| -> Vec<_> {
        result
            .curve
            .iter()
            .map(|at| (at.displacement, at.reaction[part] * [1.0, -1.0][part]))
            .collect()
    };
    let chart = Chart::new("Reactions", &axis, format!("Force on it ({})", units.force))
        .with("To the right", Marks::Line, series(0))
        .with("Downward", Marks::Line, series(1));
    let caption = |station: usize| {
        format!(
            "At {}: thrust and weight {}",
            length(result.curve[station].displacement, units),
            reaction(station)
        )
    };
    words.figures.push(film(
        "Support movement",
        chart,
        &series(0),
        ending,
        units,
        &caption,
    ));
    let columns = vec![
        axis,
        format!("Horizontal force ({})", units.force),
        format!("Vertical force ({})", units.force),
        "Cracks".to_owned(),
    ];
    let rows = result.curve.iter().map(|at| {
        [
            at.displacement,
            at.reaction[0],
            at.reaction[1],
            at.cracks.len() as f64,
        ]
        .map(Into::into)
        .into()
    });
    words.tables.push(Table {
        title: curve_title(ending),
        columns,
        rows: rows.collect(),
    });
    words
}
