//! Presents a one-way wall.

use super::result::OneWayResult;
use crate::analyses::mesoscale::masonry::{ForcePoint, force};
use crate::analyses::pushover::film::film;
use crate::analyses::pushover::view::{curve_title, ended, length};
use crate::base::words::figure;
use crate::materials::joints::view::parameters;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

const TITLE: &str = "One-way wall";

pub(super) fn present(result: &OneWayResult, units: &Units) -> Presentation {
    let mut presentation = ended(&result.ending, &opening_sentence(result, units), units);

    // A wall is judged by its load, where other pushovers lead with a displacement.
    if result.ending.complete {
        let caption = if is_rising(result) {
            "load at the end"
        } else {
            "peak load"
        };
        presentation.headline = force(result.peak.force, units);
        presentation.caption = caption.to_owned();
    }

    if let Some(pressure) = result.peak_pressure {
        let pressure = format!("{} {}", figure(pressure, 4), units.stress);
        presentation
            .facts
            .push(fact("Pressure at the peak", pressure));
    }
    let euler_load = force(result.euler_load, units);
    presentation
        .facts
        .push(fact("Euler load, uncracked and pinned", euler_load));

    presentation.figures.push(curve_film(result, units));
    presentation.tables = vec![
        curve_table(result, units),
        parameters(&[("Bed joints", &result.parameters)], units),
    ];
    presentation
}

/// Whether the curve ends at its largest load.
fn is_rising(result: &OneWayResult) -> bool {
    result
        .curve
        .last()
        .is_some_and(|last| last.force == result.peak.force)
}

fn opening_sentence(result: &OneWayResult, units: &Units) -> String {
    let load = if result.is_pushed {
        "The load, which pushes to the right,"
    } else {
        "The load"
    };
    if is_rising(result) {
        return format!("{load} is still rising. ");
    }
    let peak = force(result.peak.force, units);
    let deflection = length(result.peak.displacement, units);
    format!("{load} peaks at {peak} at a deflection of {deflection}. ")
}

fn axes(units: &Units) -> [String; 2] {
    [
        format!("Deflection ({})", units.length),
        format!("Load ({})", units.force),
    ]
}

fn curve_film(result: &OneWayResult, units: &Units) -> Figure {
    let [deflection_axis, load_axis] = axes(units);
    let points: Vec<_> = result.curve.iter().map(|point| point.on_chart()).collect();
    let label = curve_title(&result.ending);
    let chart =
        Chart::new(TITLE, deflection_axis, load_axis).with(&label, Marks::Line, points.clone());

    let frame_title = |station: usize| result.curve[station].describe(units);
    film(TITLE, chart, &points, &result.ending, units, &frame_title)
}

fn curve_table(result: &OneWayResult, units: &Units) -> Table {
    let row = |point: &ForcePoint| vec![point.displacement.into(), point.force.into()];
    Table {
        title: curve_title(&result.ending),
        columns: axes(units).into(),
        rows: result.curve.iter().map(row).collect(),
    }
}
