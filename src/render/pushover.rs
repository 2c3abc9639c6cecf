//! Presents blocks that move far: a pushover, the movement of a support, and a one-way wall.

use super::joint_test::parameters;
use super::moving_blocks::film;
use crate::analyses::collapse::plane::state::State;
use crate::analyses::collapse::plane::view::mechanism;
use crate::analysis::moving_blocks::Ending;
use crate::analysis::one_way_wall::OneWayResult;
use crate::analysis::pushover::{CurvePoint, PushoverResult};
use crate::analysis::support_movement::MovementResult;
use crate::base::words::figure;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, Table, fact};
use crate::pushover::Stop;
use crate::schema::units::Units;

fn length(value: f64, units: &Units) -> String {
    format!("{} {}", figure(value, 3), units.length)
}

/// For a structure that has no curve.
fn at_rest(state: &State, units: &Units) -> Presentation {
    let (headline, sentence, alarming) = match state.verdict.velocities() {
        Some(_) => ("Unstable", format!("Cannot carry its dead load: it falls by {}.", mechanism(state)), true),
        None => {
            let pushing = state.model.direction().map_or(String::new(), |direction| format!(" pushing {direction}"));
            ("Unbounded", format!("No multiple of the live load{pushing} moves it, so it has no curve."), false)
        }
    };
    Presentation { headline: headline.to_owned(), sentence, alarming, ..Presentation::default() }
        .with_state("At rest", state, units)
}

/// The words for how a run ended, which follow `opening`.
fn ended(ending: &Ending, opening: &str, units: &Units) -> Presentation {
    let reached = length(
        ending.ultimate_displacement.or(ending.path.stations.last().map(|last| last.displacement)).unwrap_or(0.0),
        units,
    );
    let (headline, caption, end) = match ending.stop {
        Stop::ZeroLoad => {
            (reached.clone(), "displacement at collapse", format!("It has no strength left at {reached}."))
        }
        Stop::Collapse => (
            reached.clone(),
            "displacement at collapse",
            format!("Beyond {reached} it can no longer carry its dead load."),
        ),
        Stop::DisplacementLimit => (
            format!("> {reached}"),
            "displacement at collapse",
            format!("It still stands at {reached}, where the run was set to stop."),
        ),
        Stop::Locked => {
            ("Jams".to_owned(), "", format!("At {reached} the blocks jam, and no load moves them further."))
        }
        Stop::Running => {
            ("Incomplete".to_owned(), "", format!("The curve has reached {reached} so far. That is not a collapse."))
        }
        Stop::NoConvergence | Stop::StepLimit => {
            ("Incomplete".to_owned(), "", format!("The calculation stopped at {reached}. That is not a collapse."))
        }
    };
    let (facts, checks) = (vec![fact("Steps", ending.steps)], checks(&ending.certificate));
    Presentation {
        headline,
        caption: caption.to_owned(),
        sentence: format!("{opening}{end}"),
        facts,
        checks,
        ..Presentation::default()
    }
}

/// Leads with the danger, for a structure whose curve rests on forces that are merely locked in.
fn wedged(words: Presentation) -> Presentation {
    Presentation {
        headline: "Not safe".to_owned(),
        caption: String::new(),
        sentence: "Stands only by wedging: it can fall with no live load, so no curve can be relied on.".to_owned(),
        alarming: true,
        ..words
    }
}

pub(super) fn present(result: &PushoverResult, units: &Units) -> Presentation {
    let mut words = curve(result, units);
    let Some(least) = result.coulomb_multiplier.filter(|_| result.is_overestimated()) else { return words };
    if least == 0.0 {
        return wedged(words);
    }

    let sliding = format!("Under Coulomb friction it can start to move at {}.", figure(least, 3));
    if result.ending.is_some() {
        words.sentence = format!("{} {sliding}", words.sentence);
    } else {
        words.headline = "No curve".to_owned();
        words.sentence = format!("Under associative flow: {} {sliding}", words.sentence);
    }
    words
}

fn curve(result: &PushoverResult, units: &Units) -> Presentation {
    let (Some(ending), Some(peak), Some(control)) = (&result.ending, result.peak, &result.control) else {
        return at_rest(&result.first, units);
    };
    let point = |at: CurvePoint| format!("{} at {}", figure(at.multiplier, 4), length(at.displacement, units));
    let subject = match result.first.model.direction() {
        Some(direction) => format!("Pushed {direction}, the multiplier"),
        None => "The multiplier".to_owned(),
    };
    let mut words = ended(ending, &format!("{subject} peaks at {}. ", figure(peak.multiplier, 3)), units);
    if let Some(reason) = result.short_of_collapse.as_ref().filter(|_| ending.complete) {
        words.headline = figure(peak.multiplier, 4);
        words.caption = "peak multiplier".to_owned();
        words.sentence = format!("{subject} peaks at {}. {reason}", figure(peak.multiplier, 3));
    }
    let [x, y] = control.at.map(|value| figure(value, 4));
    words.facts.extend([fact("Control point", format!("({x}, {y}) on {}", control.block)), fact("Peak", point(peak))]);
    words
        .facts
        .extend(result.multiplier.map(|multiplier| fact("Rigid blocks start to move at", figure(multiplier, 4))));
    words.facts.extend(result.yield_point.map(|at| fact("Elastic branch ends with", point(at))));
    words.facts.extend(result.stiffness.map(|stiffness| {
        fact("Initial stiffness", format!("{} {}/{}", figure(stiffness, 4), units.force, units.length))
    }));
    let (points, axis): (Vec<_>, _) = (
        result.curve.iter().map(|at| (at.displacement, at.multiplier)).collect(),
        format!("Displacement ({})", units.length),
    );
    let chart = Chart::new("Pushover", &axis, "Multiplier").with(
        if ending.complete { "Curve" } else { "Incomplete curve" },
        Marks::Line,
        points.clone(),
    );
    words.figures.push(film("Pushover", chart, &points, ending, units, &|station| {
        format!("Multiplier {}", point(result.curve[station]))
    }));
    let rows = points.iter().map(|&(displacement, multiplier)| vec![displacement.into(), multiplier.into()]).collect();
    words.tables.push(Table { title: curve_title(ending), columns: vec![axis, "Multiplier".to_owned()], rows });
    words
}

fn curve_title(ending: &Ending) -> String {
    if ending.complete { "Curve" } else { "Incomplete curve" }.to_owned()
}

pub(super) fn support_movement(result: &MovementResult, units: &Units) -> Presentation {
    let Some(ending) = &result.ending else {
        return result.fall.as_ref().map(|fall| at_rest(fall, units)).unwrap_or_default();
    };
    let way = match result.angle.rem_euclid(360.0) {
        0.0 => "to the right".to_owned(),
        90.0 => "up".to_owned(),
        180.0 => "to the left".to_owned(),
        270.0 => "down".to_owned(),
        angle => format!("towards {}°", figure(angle, 4)),
    };
    let mut words = ended(ending, &format!("As the support moves {way}, the blocks crack and follow it. "), units);
    if result.wedged {
        words = wedged(words);
    }
    let reaction = |station: usize| {
        result.curve[station].reaction.map(|part| figure(part.abs(), 4)).join(", ") + &format!(" {}", units.force)
    };
    words.facts.insert(0, fact("Support that moves", &result.support));
    let Some(last) = result.curve.len().checked_sub(1) else { return words };
    words.facts.extend([fact("Thrust and weight on it, at first", reaction(0)), fact("At the end", reaction(last))]);
    let axis = format!("Movement of the support ({})", units.length);
    let series = |part: usize| -> Vec<_> {
        result.curve.iter().map(|at| (at.displacement, at.reaction[part] * [1.0, -1.0][part])).collect()
    };
    let chart = Chart::new("Reactions", &axis, format!("Force on it ({})", units.force))
        .with("To the right", Marks::Line, series(0))
        .with("Downward", Marks::Line, series(1));
    let caption = |station: usize| {
        format!("At {}: thrust and weight {}", length(result.curve[station].displacement, units), reaction(station))
    };
    words.figures.push(film("Support movement", chart, &series(0), ending, units, &caption));
    let columns = vec![
        axis,
        format!("Horizontal force ({})", units.force),
        format!("Vertical force ({})", units.force),
        "Cracks".to_owned(),
    ];
    let rows = result
        .curve
        .iter()
        .map(|at| [at.displacement, at.reaction[0], at.reaction[1], at.cracks.len() as f64].map(Into::into).into());
    words.tables.push(Table { title: curve_title(ending), columns, rows: rows.collect() });
    words
}

pub(super) fn one_way_wall(result: &OneWayResult, units: &Units) -> Presentation {
    let (OneWayResult { curve, peak, ending, .. }, force) =
        (result, |value: f64| format!("{} {}", figure(value, 4), units.force));
    let point =
        |station: usize| format!("{} at {}", force(curve[station].force), length(curve[station].displacement, units));
    let load = if result.is_pushed { "The load, which pushes to the right," } else { "The load" };
    let rising = curve.last().is_some_and(|last| last.force == peak.force);
    let opening = match rising {
        true => format!("{load} is still rising. "),
        false => {
            format!("{load} peaks at {} at a deflection of {}. ", force(peak.force), length(peak.displacement, units))
        }
    };
    let mut words = ended(ending, &opening, units);
    if ending.complete {
        (words.headline, words.caption) =
            (force(peak.force), if rising { "load at the end" } else { "peak load" }.to_owned());
    }
    let pressure = |stress: f64| fact("Pressure at the peak", format!("{} {}", figure(stress, 4), units.stress));
    words.facts.extend(result.peak_pressure.map(pressure));
    words.facts.push(fact("Euler load, uncracked and pinned", force(result.euler_load)));
    let columns = vec![format!("Deflection ({})", units.length), format!("Load ({})", units.force)];
    let points: Vec<_> = curve.iter().map(|at| (at.displacement, at.force)).collect();
    let chart =
        Chart::new("One-way wall", &columns[0], &columns[1]).with(&curve_title(ending), Marks::Line, points.clone());
    words.figures.push(film("One-way wall", chart, &points, ending, units, &point));
    let rows = points.iter().map(|&(displacement, force)| vec![displacement.into(), force.into()]).collect();
    words.tables = vec![
        Table { title: curve_title(ending), columns, rows },
        parameters(&[("Bed joints", &result.parameters)], units),
    ];
    words
}
