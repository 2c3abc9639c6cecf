//! Presents the search for the weakest direction.

use super::result::DirectionResult;
use crate::analyses::collapse::limit::solid_view::solid_collapse;
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::study::point::SweepPoint;
use crate::analyses::collapse::study::view::{points_table, series_name};
use crate::base::words::counted;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::Presentation;
use crate::schema::units::Units;

/// A circle is drawn with a point at every this many degrees.
const CIRCLE_STEP: usize = 5;

pub(super) fn present(result: &DirectionResult, units: &Units) -> Presentation {
    let points = &result.points;
    let weakest = &result.weakest.limit;
    let among = format!(", the weakest of {}", counted(points.len(), "direction"));

    let mut view = solid_collapse(&result.weakest, "least multiplier", &among, units);
    view.tables.push(points_table(
        "Directions",
        "Direction (°)",
        points,
        weakest.flow,
    ));
    if let Some(least) = weakest.multiplier {
        let chart = polar_chart(points, least, weakest.flow);
        view.figures.insert(0, chart.figure());
    }
    view
}

/// Each multiplier as a distance from the origin in its own direction.
fn polar_chart(points: &[SweepPoint], least: f64, flow: Flow) -> Chart {
    // Each curve closes on its first point. A radius that is not a number breaks it.
    let closed_curve = |radius: fn(&SweepPoint) -> Option<f64>| {
        let all_round = points.iter().chain(points.first());
        all_round.map(move |point| polar(radius(point).unwrap_or(f64::NAN), point.value))
    };
    let found = closed_curve(|point| point.multiplier);
    let associative = closed_curve(|point| point.associative_multiplier);
    let circle = (0..=360)
        .step_by(CIRCLE_STEP)
        .map(|degrees| polar(least, f64::from(degrees)));

    let mut chart = Chart::new(
        "Every direction",
        "Multiplier along x",
        "Multiplier along y",
    );
    chart.equal_scales = true;
    chart
        .with(series_name(flow), Marks::LineAndDots, found)
        .with("Associative", Marks::Dashes, associative)
        .with("Circle of the least", Marks::Hairline, circle)
}

fn polar(radius: f64, degrees: f64) -> (f64, f64) {
    let angle = degrees.to_radians();
    (radius * angle.cos(), radius * angle.sin())
}
