//! Presents a pushover.

use super::result::{CurvePoint, PushoverResult};
use crate::analyses::pushover::ending::Ending;
use crate::analyses::pushover::film::film;
use crate::analyses::pushover::view::{at_rest, curve_title, ended, length, wedged};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

/// The curve, and the multiplier under Coulomb friction where that is lower.
pub(crate) fn present(result: &PushoverResult, units: &Units) -> Presentation {
    let mut view = curve(result, units);
    let coulomb_multiplier = match result.coulomb_multiplier {
        Some(multiplier) if result.is_overestimated() => multiplier,
        _ => return view,
    };
    if coulomb_multiplier == 0.0 {
        return wedged(view);
    }

    let sliding = format!(
        "Under Coulomb friction it can start to move at {}.",
        figure(coulomb_multiplier, 3)
    );
    if result.ending.is_some() {
        view.sentence = format!("{} {sliding}", view.sentence);
    } else {
        view.headline = "No curve".to_owned();
        view.sentence = format!("Under associative flow: {} {sliding}", view.sentence);
    }
    view
}

pub(crate) fn curve(result: &PushoverResult, units: &Units) -> Presentation {
    let (Some(ending), Some(peak), Some(control)) = (&result.ending, result.peak, &result.control)
    else {
        return at_rest(&result.first, units);
    };

    let subject = match result.first.model.direction() {
        Some(direction) => format!("Pushed {direction}, the multiplier"),
        None => "The multiplier".to_owned(),
    };
    let opening = format!("{subject} peaks at {}. ", figure(peak.multiplier, 3));
    let mut view = ended(ending, &opening, units);

    // A method that cannot follow the blocks to collapse answers with the peak alone.
    if ending.complete
        && let Some(reason) = &result.short_of_collapse
    {
        view.headline = figure(peak.multiplier, 4);
        view.caption = "peak multiplier".to_owned();
        view.sentence = opening + reason;
    }

    let [x, y] = control.at.map(|coordinate| figure(coordinate, 4));
    view.facts.extend([
        fact("Control point", format!("({x}, {y}) on {}", control.block)),
        fact("Peak", point_text(peak, units)),
    ]);
    add_early_facts(&mut view, result, units);
    add_film_and_table(&mut view, &result.curve, ending, units);
    view
}

fn point_text(point: CurvePoint, units: &Units) -> String {
    format!(
        "{} at {}",
        figure(point.multiplier, 4),
        length(point.displacement, units)
    )
}

/// The facts about how the curve starts.
fn add_early_facts(view: &mut Presentation, result: &PushoverResult, units: &Units) {
    if let Some(multiplier) = result.multiplier {
        view.facts
            .push(fact("Rigid blocks start to move at", figure(multiplier, 4)));
    }
    if let Some(point) = result.yield_point {
        view.facts
            .push(fact("Elastic branch ends with", point_text(point, units)));
    }
    if let Some(stiffness) = result.stiffness {
        let stiffness = format!("{} {}/{}", figure(stiffness, 4), units.force, units.length);
        view.facts.push(fact("Initial stiffness", stiffness));
    }
}

fn add_film_and_table(
    view: &mut Presentation,
    curve: &[CurvePoint],
    ending: &Ending,
    units: &Units,
) {
    let title = curve_title(ending);
    let axis = format!("Displacement ({})", units.length);

    let points: Vec<_> = curve
        .iter()
        .map(|point| (point.displacement, point.multiplier))
        .collect();
    let chart =
        Chart::new("Pushover", &axis, "Multiplier").with(&title, Marks::Line, points.clone());
    let caption = |station: usize| format!("Multiplier {}", point_text(curve[station], units));
    view.figures
        .push(film("Pushover", chart, &points, ending, units, &caption));

    let rows = curve
        .iter()
        .map(|point| vec![point.displacement.into(), point.multiplier.into()]);
    view.tables.push(Table {
        title,
        columns: vec![axis, "Multiplier".to_owned()],
        rows: rows.collect(),
    });
}
