//! Presents the points of a study.

use super::trial::SweepPoint;
use crate::analyses::collapse::limit::run::Status;
use crate::analyses::collapse::options::Flow;
use crate::analyses::collapse::plane::state::State;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Entry, Table};

pub(crate) fn status_name(status: Option<Status>) -> Entry {
    status
        .map_or("no verdict".to_owned(), |status| {
            format!("{status:?}").to_lowercase()
        })
        .as_str()
        .into()
}

pub(crate) fn curve(title: &str, axis: &str, points: &[SweepPoint], flow: Flow) -> (Chart, Table) {
    let along = |pick: fn(&SweepPoint) -> Option<f64>| {
        points
            .iter()
            .map(move |point| (point.value, pick(point).unwrap_or(f64::NAN)))
    };
    let chart = Chart::new(title, axis, "Collapse multiplier")
        .with(
            if flow == Flow::Associative {
                "Associative"
            } else {
                "Least found"
            },
            Marks::LineAndDots,
            along(|point| point.multiplier),
        )
        .with(
            "Associative",
            Marks::Dashes,
            along(|point| point.associative_multiplier),
        )
        .with(
            "Unstable",
            Marks::Dots,
            along(|point| (point.status == Some(Status::Unstable)).then_some(0.0)),
        );
    let row = |point: &SweepPoint| {
        let associative = if flow == Flow::Associative {
            point.multiplier
        } else {
            point.associative_multiplier
        };
        vec![
            point.value.into(),
            status_name(point.status),
            point.multiplier.into(),
            associative.into(),
        ]
    };
    let columns = [axis, "Status", "Multiplier", "Associative"]
        .map(str::to_owned)
        .into();
    (
        chart,
        Table {
            title: title.to_owned(),
            columns,
            rows: points.iter().map(row).collect(),
        },
    )
}

const NOT_PROVEN: &str = "Each multiplier is the least state of collapse found. Except on most single rings, it is not proven least.";

pub(crate) fn note(flow: Flow) -> String {
    if flow == Flow::Associative {
        String::new()
    } else {
        NOT_PROVEN.to_owned()
    }
}

/// A sentence on the way that a study's load pushes, after a space. `state` is one of its models.
pub(crate) fn way(state: &State, both_ways: bool) -> String {
    match state.model.direction() {
        None => String::new(),
        Some(_) if both_ways => {
            " The load pushes to the right or to the left, whichever is weaker.".to_owned()
        }
        Some(direction) => format!(" The load pushes {direction}."),
    }
}
