//! Presents a moving load.

use super::result::MovingLoadResult;
use crate::analyses::collapse::limit::result::four_figures;
use crate::analyses::collapse::limit::view::{Terms, collapse_load, verdict};
use crate::analyses::collapse::study::view::{points_chart, points_table};
use crate::base::words::figure;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

/// The chart ends at this many times the least multiplier. Near a support the multiplier soars, and
/// would flatten the part that matters.
const HEADROOM: f64 = 6.0;

pub(super) fn present(result: &MovingLoadResult, units: &Units) -> Presentation {
    let collapse = &result.collapse;
    let position = format!("{} {}", figure(result.critical_position, 3), units.length);
    let terms = Terms {
        caption: "least factor on the axles",
        number: &four_figures,
        load: &|multiplier| {
            let load = collapse_load(collapse, multiplier, units);
            format!("{load} with the leading axle at {position}")
        },
    };
    let mut view = verdict(collapse, &terms);
    view.facts.insert(0, fact("Critical position", &position));

    let title = "Factor against position";
    let axis = format!("Leading axle ({})", units.length);
    let table = points_table(title, &axis, &result.positions, collapse.flow);
    let mut chart = points_chart(title, &axis, &result.positions, collapse.flow);
    chart.ceiling = collapse.multiplier.map(|least| HEADROOM * least);

    // The positions are the first table, but the mechanism is the first figure.
    view.tables.push(table);
    view = view.with_state("Critical position", &collapse.state, units);
    view.figures.push(chart.figure());
    view
}
