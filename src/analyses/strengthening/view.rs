//! Presents the layouts of strips.

use super::run::{Layout, LayoutsResult};
use crate::analyses::collapse::study::view::{note, status_name, way};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, Table};
use crate::schema::units::Units;

pub(super) fn present(result: &LayoutsResult, units: &Units) -> Presentation {
    let strength = |layout: &Layout| {
        layout
            .multiplier
            .map_or_else(|| format!("{:?}", layout.status), |value| figure(value, 4))
    };
    let [bare, best] = [result.front.first(), result.front.last()]
        .map(|layout| layout.map(strength).unwrap_or_default());
    let length = figure(result.front.last().map_or(0.0, |layout| layout.length), 3);
    let axis = format!("Length of strip ({})", units.length);
    let corners = result
        .front
        .iter()
        .filter_map(|layout| Some((layout.length, layout.multiplier?)));
    let steps = corners
        .clone()
        .zip(corners.clone().skip(1))
        .flat_map(|(last, next)| [last, (next.0, last.1), next]);
    let chart = Chart::new("Pareto front", &axis, "Collapse multiplier")
        .with("Best layouts", Marks::Dots, corners)
        .with("Best within a length", Marks::Line, steps);
    let run = |run: Option<[f64; 2]>| {
        run.map_or("none".to_owned(), |[from, to]| {
            format!("{from:.3} to {to:.3}")
        })
        .as_str()
        .into()
    };
    let row = |layout: &Layout| {
        vec![
            layout.length.into(),
            run(layout.intrados),
            run(layout.extrados),
            status_name(Some(layout.status)),
            layout.multiplier.into(),
        ]
    };
    let columns = [&axis, "Intrados", "Extrados", "Status", "Multiplier"]
        .map(str::to_owned)
        .into();
    let words = Presentation {
        sentence: format!(
            "The best of {} layouts takes {length} {} of strip. The bare arch gives: {bare}.{}",
            result.layouts,
            units.length,
            way(&result.strongest, result.both_ways)
        ),
        headline: best,
        caption: "greatest collapse multiplier".to_owned(),
        note: note(result.flow),
        figures: vec![chart.figure()],
        tables: vec![Table {
            title: "Pareto front".to_owned(),
            columns,
            rows: result.front.iter().map(row).collect(),
        }],
        ..Presentation::default()
    };
    Presentation {
        checks: checks(&result.certificate),
        ..words.with_state("Strongest layout", &result.strongest, units)
    }
}
