//! Presents the search for the weakest direction.

use super::run::DirectionResult;
use crate::analyses::collapse::limit::solid_view::described;
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::study::trial::SweepPoint;
use crate::analyses::collapse::study::view::curve;
use crate::base::words::counted;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

pub(super) fn present(result: &DirectionResult, units: &Units) -> Presentation {
    let DirectionResult {
        points, weakest, ..
    } = result;
    let among = format!(", the weakest of {}", counted(points.len(), "direction"));
    let mut words = described(weakest, "least multiplier", &among, units);
    words
        .tables
        .push(curve("Directions", "Direction (°)", points, weakest.limit.flow).1);
    let polar = |radius: f64, degrees: f64| {
        (
            radius * degrees.to_radians().cos(),
            radius * degrees.to_radians().sin(),
        )
    };
    let ring = |pick: fn(&SweepPoint) -> Option<f64>| {
        points
            .iter()
            .chain(points.first())
            .map(move |point| polar(pick(point).unwrap_or(f64::NAN), point.value))
    };
    let Some(least) = weakest.limit.multiplier else {
        return words;
    };
    let name = if weakest.limit.flow == Flow::Associative {
        "Associative"
    } else {
        "Least found"
    };
    let chart = Chart {
        equal_scales: true,
        ..Chart::new(
            "Every direction",
            "Multiplier along x",
            "Multiplier along y",
        )
    }
    .with(name, Marks::LineAndDots, ring(|point| point.multiplier))
    .with(
        "Associative",
        Marks::Dashes,
        ring(|point| point.associative_multiplier),
    )
    .with(
        "Circle of the least",
        Marks::Hairline,
        (0..=72).map(|step| polar(least, 5.0 * f64::from(step))),
    );
    words.figures.insert(0, chart.figure());
    words
}
