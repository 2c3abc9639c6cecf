//! Presents a support's movement.

use super::result::{MovementPoint, MovementResult};
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::film::film;
use crate::analyses::pushover::view::{at_rest, curve_title, ended, length, wedged};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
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

    let direction = direction_text(result.angle);
    let opening = format!("As the support moves {direction}, the blocks crack and follow it. ");
    let mut view = ended(ending, &opening, units);
    if result.wedged {
        view = wedged(view);
    }
    view.facts
        .insert(0, fact("Support that moves", &result.support));

    // A structure that falls at the first movement has no curve to show.
    let curve = &result.curve;
    if let (Some(first), Some(last)) = (curve.first(), curve.last()) {
        view.facts.extend([
            fact(
                "Thrust and weight on it, at first",
                reaction_text(first, units),
            ),
            fact("At the end", reaction_text(last, units)),
        ]);
        view.figures.push(reaction_film(curve, ending, units));
        view.tables.push(reaction_table(curve, ending, units));
    }
    view
}

fn direction_text(degrees: f64) -> String {
    match degrees.rem_euclid(360.0) {
        0.0 => "to the right".to_owned(),
        90.0 => "up".to_owned(),
        180.0 => "to the left".to_owned(),
        270.0 => "down".to_owned(),
        angle => format!("towards {}°", figure(angle, 4)),
    }
}

fn reaction_text(point: &MovementPoint, units: &Units) -> String {
    let [thrust, weight] = point.reaction.map(|force| figure(force.abs(), 4));
    format!("{thrust}, {weight} {}", units.force)
}

fn movement_axis(units: &Units) -> String {
    format!("Movement of the support ({})", units.length)
}

fn reaction_film(curve: &[MovementPoint], ending: &Ending, units: &Units) -> Figure {
    let mut rightward = Vec::new();
    let mut downward = Vec::new();
    for point in curve {
        let [horizontal, vertical] = point.reaction;
        rightward.push((point.displacement, horizontal));
        downward.push((point.displacement, -vertical));
    }
    let force_axis = format!("Force on it ({})", units.force);
    let chart = Chart::new("Reactions", movement_axis(units), force_axis)
        .with("To the right", Marks::Line, rightward.clone())
        .with("Downward", Marks::Line, downward);

    let caption = |station: usize| {
        let point = &curve[station];
        format!(
            "At {}: thrust and weight {}",
            length(point.displacement, units),
            reaction_text(point, units)
        )
    };
    film(
        "Support movement",
        chart,
        &rightward,
        ending,
        units,
        &caption,
    )
}

fn reaction_table(curve: &[MovementPoint], ending: &Ending, units: &Units) -> Table {
    let rows = curve.iter().map(|point| {
        let [horizontal, vertical] = point.reaction;
        let cracks = point.cracks.len() as f64;
        vec![
            point.displacement.into(),
            horizontal.into(),
            vertical.into(),
            cracks.into(),
        ]
    });
    Table {
        title: curve_title(ending),
        columns: vec![
            movement_axis(units),
            format!("Horizontal force ({})", units.force),
            format!("Vertical force ({})", units.force),
            "Cracks".to_owned(),
        ],
        rows: rows.collect(),
    }
}
