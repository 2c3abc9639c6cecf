//! Presents a one-way wall.

use super::run::OneWayResult;
use crate::analyses::pushover::film::film;
use crate::analyses::pushover::view::{curve_title, ended, length};
use crate::base::words::figure;
use crate::materials::joints::view::parameters;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &OneWayResult, units: &Units) -> Presentation {
    let (
        OneWayResult {
            curve,
            peak,
            ending,
            ..
        },
        force,
    ) = (result, |value: f64| {
        format!("{} {}", figure(value, 4), units.force)
    });
    let point = |station: usize| {
        format!(
            "{} at {}",
            force(curve[station].force),
            length(curve[station].displacement, units)
        )
    };
    let load = if result.is_pushed {
        "The load, which pushes to the right,"
    } else {
        "The load"
    };
    let rising = curve.last().is_some_and(|last| last.force == peak.force);
    let opening = match rising {
        true => format!("{load} is still rising. "),
        false => {
            format!(
                "{load} peaks at {} at a deflection of {}. ",
                force(peak.force),
                length(peak.displacement, units)
            )
        }
    };
    let mut words = ended(ending, &opening, units);
    if ending.complete {
        (words.headline, words.caption) = (
            force(peak.force),
            if rising {
                "load at the end"
            } else {
                "peak load"
            }
            .to_owned(),
        );
    }
    let pressure = |stress: f64| {
        fact(
            "Pressure at the peak",
            format!("{} {}", figure(stress, 4), units.stress),
        )
    };
    words.facts.extend(result.peak_pressure.map(pressure));
    words.facts.push(fact(
        "Euler load, uncracked and pinned",
        force(result.euler_load),
    ));
    let columns = vec![
        format!("Deflection ({})", units.length),
        format!("Load ({})", units.force),
    ];
    let points: Vec<_> = curve.iter().map(|at| (at.displacement, at.force)).collect();
    let chart = Chart::new("One-way wall", &columns[0], &columns[1]).with(
        &curve_title(ending),
        Marks::Line,
        points.clone(),
    );
    words
        .figures
        .push(film("One-way wall", chart, &points, ending, units, &point));
    let rows = points
        .iter()
        .map(|&(displacement, force)| vec![displacement.into(), force.into()])
        .collect();
    words.tables = vec![
        Table {
            title: curve_title(ending),
            columns,
            rows,
        },
        parameters(&[("Bed joints", &result.parameters)], units),
    ];
    words
}
