//! Presents a nonlinear cell's stress-strain curve.

use super::components::strain_name;
use super::response::Response;
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::figure::Figure;
use crate::present::presentation::{Presentation, Table};
use crate::schema::units::Units;

/// A stress under this share of the peak is not worth a line on the chart.
const MIN_CHARTED_STRESS: f64 = 1e-4;

/// The headline, the chart and the table. The caller adds the cell's state.
pub(crate) fn present(response: &Response, units: &Units) -> Presentation {
    let driven = response.driven;
    let axis = response.axis();
    let peak_strain = response.curve[response.peak_index].strain[axis];
    let at = format!("{} = {}", strain_name(driven), figure(peak_strain, 3));

    // The greatest stress is a strength only if the path went on past it.
    let peaks_at_furthest_strain = response
        .curve
        .iter()
        .all(|point| point.strain[axis].abs() <= peak_strain.abs());
    let (caption, sentence) = if !response.complete {
        (
            "greatest stress before the run stopped",
            format!("The curve is incomplete. Its greatest σ{driven} is at {at}."),
        )
    } else if peaks_at_furthest_strain {
        (
            "stress at the furthest strain",
            format!("σ{driven} has not fallen by {at}, so this need not be the strength."),
        )
    } else {
        ("peak stress", format!("σ{driven} peaks at {at}."))
    };

    Presentation {
        headline: format!("{} {}", figure(response.peak_stress, 4), units.stress),
        caption: caption.to_owned(),
        sentence,
        figures: vec![curve_chart(response, units)],
        tables: vec![curve_table(response, units)],
        ..Presentation::default()
    }
}

/// The driven stress, and then any other that is large enough to see, against the driven strain.
fn curve_chart(response: &Response, units: &Units) -> Figure {
    let Response {
        components,
        curve,
        driven,
        ..
    } = response;
    let axis = response.axis();

    let min_stress = MIN_CHARTED_STRESS * response.peak_stress.abs();
    let mut charted = vec![axis];
    for component in 0..components.len() {
        let is_visible = curve
            .iter()
            .any(|point| point.stress[component].abs() > min_stress);
        if component != axis && is_visible {
            charted.push(component);
        }
    }

    let mut chart = Chart::new(
        "Stress and strain",
        format!("Strain {}", strain_name(driven)),
        format!("Stress ({})", units.stress),
    );
    for component in charted {
        let points = curve
            .iter()
            .map(|point| (point.strain[axis], point.stress[component]));
        chart = chart.with(&format!("σ{}", components[component]), Marks::Line, points);
    }
    chart.figure()
}

fn curve_table(response: &Response, units: &Units) -> Table {
    let names = &response.components;
    let strain_columns = names.iter().map(|name| strain_name(name));
    let stress_columns = names
        .iter()
        .map(|name| format!("σ{name} ({})", units.stress));

    let rows = response.curve.iter().map(|point| {
        let values = point.strain.iter().chain(&point.stress);
        values.map(|&value| value.into()).collect()
    });
    Table {
        title: "Curve".to_owned(),
        columns: strain_columns.chain(stress_columns).collect(),
        rows: rows.collect(),
    }
}
