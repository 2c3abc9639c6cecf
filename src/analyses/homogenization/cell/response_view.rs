//! Presents a nonlinear cell's stress-strain curve.

use super::components::strain_name;
use super::response::Response;
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Presentation, Table};
use crate::schema::units::Units;

/// A stress under this share of the peak is not worth a line on the chart.
const FAINTEST: f64 = 1e-4;

/// The headline, the chart and the table. The caller adds the cell's state.
pub(crate) fn present(response: &Response, units: &Units) -> Presentation {
    let Response {
        components,
        curve,
        driven,
        ..
    } = response;
    let axis = response.axis();
    let mut chart = Chart::new(
        "Stress and strain",
        format!("Strain {}", strain_name(driven)),
        format!("Stress ({})", units.stress),
    );
    for i in [axis]
        .into_iter()
        .chain((0..components.len()).filter(|&i| i != axis))
    {
        if i == axis
            || curve
                .iter()
                .any(|point| point.stress[i].abs() > FAINTEST * response.peak_stress.abs())
        {
            chart = chart.with(
                &format!("σ{}", components[i]),
                Marks::Line,
                curve
                    .iter()
                    .map(|point| (point.strain[axis], point.stress[i])),
            );
        }
    }
    let at = format!(
        "{} = {}",
        strain_name(driven),
        figure(curve[response.peak_index].strain[axis], 3)
    );
    let furthest = curve[response.peak_index].strain[axis].abs();
    let (caption, sentence) = match (
        response.complete,
        curve
            .iter()
            .all(|point| point.strain[axis].abs() <= furthest),
    ) {
        (false, _) => (
            "greatest stress before the run stopped",
            format!("The curve is incomplete. Its greatest σ{driven} is at {at}."),
        ),
        (true, true) => (
            "stress at the furthest strain",
            format!("σ{driven} has not fallen by {at}, so this need not be the strength."),
        ),
        (true, false) => ("peak stress", format!("σ{driven} peaks at {at}.")),
    };
    let columns = components.iter().map(|name| strain_name(name)).chain(
        components
            .iter()
            .map(|name| format!("σ{name} ({})", units.stress)),
    );
    let rows = curve.iter().map(|point| {
        point
            .strain
            .iter()
            .chain(&point.stress)
            .map(|&value| value.into())
            .collect()
    });
    Presentation {
        headline: format!("{} {}", figure(response.peak_stress, 4), units.stress),
        caption: caption.to_owned(),
        sentence,
        figures: vec![chart.figure()],
        tables: vec![Table {
            title: "Curve".to_owned(),
            columns: columns.collect(),
            rows: rows.collect(),
        }],
        ..Presentation::default()
    }
}
