//! Presents a pushover.

use super::run::{CurvePoint, PushoverResult};
use crate::analyses::pushover::film::film;
use crate::analyses::pushover::view::{at_rest, curve_title, ended, length, wedged};
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::presentation::{Presentation, Table, fact};
use crate::schema::units::Units;

pub(crate) fn present(result: &PushoverResult, units: &Units) -> Presentation {
    let mut words = curve(result, units);
    let Some(least) = result
        .coulomb_multiplier
        .filter(|_| result.is_overestimated())
    else {
        return words;
    };
    if least == 0.0 {
        return wedged(words);
    }

    let sliding = format!(
        "Under Coulomb friction it can start to move at {}.",
        figure(least, 3)
    );
    if result.ending.is_some() {
        words.sentence = format!("{} {sliding}", words.sentence);
    } else {
        words.headline = "No curve".to_owned();
        words.sentence = format!("Under associative flow: {} {sliding}", words.sentence);
    }
    words
}

pub(crate) fn curve(result: &PushoverResult, units: &Units) -> Presentation {
    let (Some(ending), Some(peak), Some(control)) = (&result.ending, result.peak, &result.control)
    else {
        return at_rest(&result.first, units);
    };
    let point = |at: CurvePoint| {
        format!(
            "{} at {}",
            figure(at.multiplier, 4),
            length(at.displacement, units)
        )
    };
    let subject = match result.first.model.direction() {
        Some(direction) => format!("Pushed {direction}, the multiplier"),
        None => "The multiplier".to_owned(),
    };
    let mut words = ended(
        ending,
        &format!("{subject} peaks at {}. ", figure(peak.multiplier, 3)),
        units,
    );
    if let Some(reason) = result
        .short_of_collapse
        .as_ref()
        .filter(|_| ending.complete)
    {
        words.headline = figure(peak.multiplier, 4);
        words.caption = "peak multiplier".to_owned();
        words.sentence = format!(
            "{subject} peaks at {}. {reason}",
            figure(peak.multiplier, 3)
        );
    }
    let [x, y] = control.at.map(|value| figure(value, 4));
    words.facts.extend([
        fact("Control point", format!("({x}, {y}) on {}", control.block)),
        fact("Peak", point(peak)),
    ]);
    words.facts.extend(
        result
            .multiplier
            .map(|multiplier| fact("Rigid blocks start to move at", figure(multiplier, 4))),
    );
    words.facts.extend(
        result
            .yield_point
            .map(|at| fact("Elastic branch ends with", point(at))),
    );
    words.facts.extend(result.stiffness.map(|stiffness| {
        fact(
            "Initial stiffness",
            format!("{} {}/{}", figure(stiffness, 4), units.force, units.length),
        )
    }));
    let (points, axis): (Vec<_>, _) = (
        result
            .curve
            .iter()
            .map(|at| (at.displacement, at.multiplier))
            .collect(),
        format!("Displacement ({})", units.length),
    );
    let chart = Chart::new("Pushover", &axis, "Multiplier").with(
        if ending.complete {
            "Curve"
        } else {
            "Incomplete curve"
        },
        Marks::Line,
        points.clone(),
    );
    words.figures.push(film(
        "Pushover",
        chart,
        &points,
        ending,
        units,
        &|station| format!("Multiplier {}", point(result.curve[station])),
    ));
    let rows = points
        .iter()
        .map(|&(displacement, multiplier)| vec![displacement.into(), multiplier.into()])
        .collect();
    words.tables.push(Table {
        title: curve_title(ending),
        columns: vec![axis, "Multiplier".to_owned()],
        rows,
    });
    words
}
