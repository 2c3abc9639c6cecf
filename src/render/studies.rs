//! Presents the analyses that solve many models.

use super::limit::{collapse_load, verdict};
use crate::analysis::limit::Status;
use crate::analysis::moving_load::MovingLoadResult;
use crate::analysis::state::State;
use crate::analysis::strip_layouts::{Layout, LayoutsResult};
use crate::analysis::survey_spread::SpreadResult;
use crate::analysis::sweep::{SweepPoint, SweepResult};
use crate::base::words::{counted, figure};
use crate::document::analysis::Flow;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::schema::units::Units;

/// Near a support the multiplier soars, and would flatten the part of the chart that matters.
const HEADROOM: f64 = 6.0;

fn status_name(status: Option<Status>) -> Entry {
    status.map_or("no verdict".to_owned(), |status| format!("{status:?}").to_lowercase()).as_str().into()
}

pub(super) fn curve(title: &str, axis: &str, points: &[SweepPoint], flow: Flow) -> (Chart, Table) {
    let along = |pick: fn(&SweepPoint) -> Option<f64>| {
        points.iter().map(move |point| (point.value, pick(point).unwrap_or(f64::NAN)))
    };
    let chart = Chart::new(title, axis, "Collapse multiplier")
        .with(
            if flow == Flow::Associative { "Associative" } else { "Least found" },
            Marks::LineAndDots,
            along(|point| point.multiplier),
        )
        .with("Associative", Marks::Dashes, along(|point| point.associative_multiplier))
        .with("Unstable", Marks::Dots, along(|point| (point.status == Some(Status::Unstable)).then_some(0.0)));
    let row = |point: &SweepPoint| {
        let associative = if flow == Flow::Associative { point.multiplier } else { point.associative_multiplier };
        vec![point.value.into(), status_name(point.status), point.multiplier.into(), associative.into()]
    };
    let columns = [axis, "Status", "Multiplier", "Associative"].map(str::to_owned).into();
    (chart, Table { title: title.to_owned(), columns, rows: points.iter().map(row).collect() })
}

const NOT_PROVEN: &str =
    "Each multiplier is the least state of collapse found. Except on most single rings, it is not proven least.";

fn note(flow: Flow) -> String {
    if flow == Flow::Associative { String::new() } else { NOT_PROVEN.to_owned() }
}

/// A sentence on the way that a study's load pushes, after a space. `state` is one of its models.
fn way(state: &State, both_ways: bool) -> String {
    match state.model.direction() {
        None => String::new(),
        Some(_) if both_ways => " The load pushes to the right or to the left, whichever is weaker.".to_owned(),
        Some(direction) => format!(" The load pushes {direction}."),
    }
}

pub(super) fn sweep(result: &SweepResult, units: &Units) -> Presentation {
    let (name, points) = (result.parameter.replace(['_', '.'], " "), &result.points);
    let unit = result.quantity.as_ref().map(|quantity| units.label(quantity));
    let (chart, table) =
        curve("Sweep", &unit.as_ref().map_or(name.clone(), |unit| format!("{name} ({unit})")), points, result.flow);
    let value =
        |value: f64| format!("{}{}", figure(value, 4), unit.as_ref().map_or(String::new(), |unit| format!(" {unit}")));
    let multipliers = || points.iter().filter_map(|point| point.multiplier);
    let range = multipliers().reduce(f64::min).zip(multipliers().reduce(f64::max));
    let unstable = points.iter().filter(|point| point.status == Some(Status::Unstable)).count();
    let [from, to] = [points.first(), points.last()].map(|point| value(point.map_or(0.0, |point| point.value)));
    let falls =
        if unstable > 0 { format!(" It is unstable at {}.", counted(unstable, "value")) } else { String::new() };
    let way = result.weakest.as_ref().map_or(String::new(), |(_, state)| way(state, result.both_ways));
    let mut words = Presentation {
        alarming: unstable > 0,
        headline: range.map_or("No collapse load".to_owned(), |(least, most)| {
            let least = if unstable > 0 { "Unstable".to_owned() } else { figure(least, 4) };
            format!("{least} to {}", figure(most, 4))
        }),
        caption: if range.is_some() { "collapse multiplier" } else { "" }.to_owned(),
        sentence: format!("As {name} goes from {from} to {to}.{way}{falls}"),
        note: note(result.flow),
        figures: vec![chart.figure()],
        tables: vec![table],
        ..Presentation::default()
    };
    if let Some((at, state)) = &result.weakest {
        words.facts.push(fact(&format!("Drawn at {name}"), value(*at)));
        words = words.with_state("Weakest that stands", state, units);
    }
    Presentation { checks: checks(&result.certificate), ..words }
}

pub(super) fn survey_spread(result: &SpreadResult, units: &Units) -> Presentation {
    let trials = &result.trials;
    let multipliers = || trials.iter().filter_map(|trial| trial.multiplier);
    let with_status = |status: Status| trials.iter().filter(|trial| trial.status == Some(status)).count();
    let unstable = with_status(Status::Unstable);

    // A trial that cannot stand is the lower end of the spread, and one that never collapses the upper.
    let end = |multiplier: Option<f64>, status: Status| {
        let word = status_name(Some(status)).text();
        multiplier.filter(|_| with_status(status) == 0).map_or(word, |multiplier| figure(multiplier, 3))
    };
    let least = end(multipliers().reduce(f64::min), Status::Unstable);
    let most = end(multipliers().reduce(f64::max), Status::Unbounded);
    let headline = match multipliers().next() {
        Some(_) => format!("{least} to {most}").replace("unstable", "Unstable"),
        None if unstable > 0 => "Unstable".to_owned(),
        None => "Unbounded".to_owned(),
    };

    let drawn = trials[0].multiplier.map_or_else(|| status_name(trials[0].status).text(), |value| figure(value, 4));
    let accuracy = format!("{} {}", figure(result.accuracy, 3), units.length);
    let falls =
        if unstable > 0 { format!(" It cannot stand in {}.", counted(unstable, "case")) } else { String::new() };
    let (_, table) = curve("Trials", "Trial", trials, result.flow);
    let chart = Chart::new("Trials", "Trial (0 is as drawn)", "Collapse multiplier").with(
        "Multiplier",
        Marks::Dots,
        trials.iter().filter_map(|trial| Some((trial.value, trial.multiplier?))),
    );
    let words = Presentation {
        headline,
        caption: "collapse multiplier".to_owned(),
        sentence: format!(
            "In {} with the corners moved by up to {accuracy}. As drawn: {drawn}.{}{falls}",
            counted(trials.len() - 1, "trial"),
            way(&result.weakest, result.both_ways)
        ),
        note: "The trials are a sample, so the true joints may give less than the least of them.".to_owned(),
        alarming: unstable > 0,
        figures: vec![chart.figure()],
        tables: vec![table],
        ..Presentation::default()
    };
    Presentation { checks: checks(&result.certificate), ..words.with_state("Weakest trial", &result.weakest, units) }
}

pub(super) fn moving_load(result: &MovingLoadResult, units: &Units) -> Presentation {
    let MovingLoadResult { critical_position, positions, collapse } = result;
    let position = format!("{} {}", figure(*critical_position, 3), units.length);
    let load =
        |multiplier: f64| format!("{} with the leading axle at {position}", collapse_load(collapse, multiplier, units));
    let mut words = verdict(collapse, "least factor on the axles", &|multiplier| figure(multiplier, 4), &load);
    words.facts.insert(0, fact("Critical position", &position));
    let (chart, table) =
        curve("Factor against position", &format!("Leading axle ({})", units.length), positions, collapse.flow);
    words.tables.push(table);
    let mut words = words.with_state("Critical position", &collapse.state, units);
    let ceiling = collapse.multiplier.map(|least| HEADROOM * least);
    words.figures.push(Chart { ceiling, ..chart }.figure());
    words
}

pub(super) fn strip_layouts(result: &LayoutsResult, units: &Units) -> Presentation {
    let strength =
        |layout: &Layout| layout.multiplier.map_or_else(|| format!("{:?}", layout.status), |value| figure(value, 4));
    let [bare, best] =
        [result.front.first(), result.front.last()].map(|layout| layout.map(strength).unwrap_or_default());
    let length = figure(result.front.last().map_or(0.0, |layout| layout.length), 3);
    let axis = format!("Length of strip ({})", units.length);
    let corners = result.front.iter().filter_map(|layout| Some((layout.length, layout.multiplier?)));
    let steps = corners.clone().zip(corners.clone().skip(1)).flat_map(|(last, next)| [last, (next.0, last.1), next]);
    let chart = Chart::new("Pareto front", &axis, "Collapse multiplier")
        .with("Best layouts", Marks::Dots, corners)
        .with("Best within a length", Marks::Line, steps);
    let run = |run: Option<[f64; 2]>| {
        run.map_or("none".to_owned(), |[from, to]| format!("{from:.3} to {to:.3}")).as_str().into()
    };
    let row = |layout: &Layout| {
        vec![
            layout.length.into(),
            run(layout.intrados),
            run(layout.extrados),
            status_name(Some(layout.status)),
            layout.multiplier.into(),
        ]
    };
    let columns = [&axis, "Intrados", "Extrados", "Status", "Multiplier"].map(str::to_owned).into();
    let words = Presentation {
        sentence: format!(
            "The best of {} layouts takes {length} {} of strip. The bare arch gives: {bare}.{}",
            result.layouts,
            units.length,
            way(&result.strongest, result.both_ways)
        ),
        headline: best,
        caption: "greatest collapse multiplier".to_owned(),
        note: note(result.flow),
        figures: vec![chart.figure()],
        tables: vec![Table { title: "Pareto front".to_owned(), columns, rows: result.front.iter().map(row).collect() }],
        ..Presentation::default()
    };
    Presentation {
        checks: checks(&result.certificate),
        ..words.with_state("Strongest layout", &result.strongest, units)
    }
}
