//! Presents the points of a study.

use super::point::SweepPoint;
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::status::Status;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Entry, Table};

const NOT_PROVEN: &str = "Each multiplier is the least state of collapse found. Except on most \
    single rings, it is not proven least.";

pub(crate) fn status_name(status: Option<Status>) -> String {
    match status {
        Some(status) => format!("{status:?}").to_lowercase(),
        None => "no verdict".to_owned(),
    }
}

/// What a chart's legend calls the multipliers that were found under this flow.
pub(crate) fn series_name(flow: Flow) -> &'static str {
    match flow {
        Flow::Associative => "Associative",
        Flow::NonAssociative => "Least found",
    }
}

pub(crate) fn points_chart(title: &str, axis: &str, points: &[SweepPoint], flow: Flow) -> Chart {
    // A point that is not a number breaks the line.
    let series = |height: fn(&SweepPoint) -> Option<f64>| {
        points
            .iter()
            .map(move |point| (point.value, height(point).unwrap_or(f64::NAN)))
    };
    let found = series(|point| point.multiplier);
    let associative = series(|point| point.associative_multiplier);
    let unstable = series(|point| point.is_unstable().then_some(0.0));

    Chart::new(title, axis, "Collapse multiplier")
        .with(series_name(flow), Marks::LineAndDots, found)
        .with("Associative", Marks::Dashes, associative)
        .with("Unstable", Marks::Dots, unstable)
}

pub(crate) fn points_table(title: &str, axis: &str, points: &[SweepPoint], flow: Flow) -> Table {
    let rows = points.iter().map(|point| {
        let associative = match flow {
            Flow::Associative => point.multiplier,
            Flow::NonAssociative => point.associative_multiplier,
        };
        vec![
            point.value.into(),
            Entry::Text(status_name(point.status)),
            point.multiplier.into(),
            associative.into(),
        ]
    });
    let columns = [axis, "Status", "Multiplier", "Associative"];
    Table {
        title: title.to_owned(),
        columns: columns.map(str::to_owned).into(),
        rows: rows.collect(),
    }
}

/// How far a study's multipliers are proven. Empty where they are exact.
pub(crate) fn proof_note(flow: Flow) -> String {
    match flow {
        Flow::Associative => String::new(),
        Flow::NonAssociative => NOT_PROVEN.to_owned(),
    }
}

/// A sentence on the way that a study's load pushes, after a space. `state` is one of its models.
pub(crate) fn direction_sentence(state: &State, both_ways: bool) -> String {
    match state.model.direction() {
        None => String::new(),
        Some(_) if both_ways => {
            " The load pushes to the right or to the left, whichever is weaker.".to_owned()
        }
        Some(direction) => format!(" The load pushes {direction}."),
    }
}
