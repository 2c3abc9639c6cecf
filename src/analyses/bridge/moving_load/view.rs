//! Presents a moving load.

use super::run::MovingLoadResult;
use crate::analyses::collapse::limit::view::{collapse_load, verdict};
use crate::analyses::collapse::study::view::curve;
use crate::base::words::figure;
use crate::present::chart::Chart;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

/// Near a support the multiplier soars, and would flatten the part of the chart that matters.
const HEADROOM: f64 = 6.0;

pub(super) fn present(result: &MovingLoadResult, units: &Units) -> Presentation {
    let MovingLoadResult {
        critical_position,
        positions,
        collapse,
    } = result;
    let position = format!("{} {}", figure(*critical_position, 3), units.length);
    let load = |multiplier: f64| {
        format!(
            "{} with the leading axle at {position}",
            collapse_load(collapse, multiplier, units)
        )
    };
    let mut words = verdict(
        collapse,
        "least factor on the axles",
        &|multiplier| figure(multiplier, 4),
        &load,
    );
    words.facts.insert(0, fact("Critical position", &position));
    let (chart, table) = curve(
        "Factor against position",
        &format!("Leading axle ({})", units.length),
        positions,
        collapse.flow,
    );
    words.tables.push(table);
    let mut words = words.with_state("Critical position", &collapse.state, units);
    let ceiling = collapse.multiplier.map(|least| HEADROOM * least);
    words.figures.push(Chart { ceiling, ..chart }.figure());
    words
}
