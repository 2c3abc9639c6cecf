//! Presents a test on a joint.

use super::fit::starts::FitStatus;
use super::run::{JointPoint, JointTestResult, LawRun};
use crate::analyses::analysis::asking;
use crate::base::words::figure;
use crate::materials::joints::view::parameters;
use crate::present::chart::{Chart, Marks};
use crate::present::checks::checks;
use crate::present::presentation::{Figure, Offer, Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// A traction under this share of the peak is round-off.
const NOISE: f64 = 1e-6;

const JUMPS: [&str; 3] = ["Opening", "Slip", "Second slip"];
const TRACTIONS: [&str; 3] = ["Normal traction", "Shear traction", "Second shear"];
const MODES: [&str; 3] = ["Tension", "Cohesion", "Compression"];

/// Each law's title, numbered if another has the same.
fn names(runs: &[LawRun]) -> Vec<String> {
    let name = |(index, run): (usize, &LawRun)| match runs
        .iter()
        .filter(|other| other.law == run.law)
        .count()
    {
        1 => run.title.to_owned(),
        _ => format!("{} ({})", run.title, index + 1),
    };
    runs.iter().enumerate().map(name).collect()
}

fn figures(result: &JointTestResult, names: &[String], units: &Units) -> Vec<Figure> {
    let (axis, named) = (result.axis, || result.runs.iter().zip(names));
    let along = |axis: usize| format!("{} ({})", JUMPS[axis], units.length);
    let across = |axis: usize| format!("{} ({})", TRACTIONS[axis], units.stress);
    // There are six colours.
    let marks = |index: usize| {
        if index < 6 {
            Marks::Line
        } else {
            Marks::Dashes
        }
    };
    let overlay = |chart: Chart, place: &dyn Fn(&JointPoint) -> (f64, f64)| {
        named()
            .enumerate()
            .fold(chart, |chart, (index, (run, name))| {
                chart.with(name, marks(index), run.curve.iter().map(place))
            })
    };
    let measured = result
        .measured
        .iter()
        .map(|at| (at.displacement, at.traction));
    let traction = overlay(Chart::new("Traction", along(axis), across(axis)), &|at| {
        (at.jump[axis], at.traction[axis])
    });
    let mut charts = vec![traction.with("Measured", Marks::Specks, measured)];
    if !result.measured.is_empty() {
        let chart = Chart::new(
            "Residual",
            along(axis),
            format!("Measured less law ({})", units.stress),
        );
        let misses = |run: &LawRun| -> Vec<_> {
            result
                .measured
                .iter()
                .map(|at| at.displacement)
                .zip(run.residuals.clone())
                .collect()
        };
        charts.push(named().fold(chart, |chart, (run, name)| {
            chart.with(name, Marks::Specks, misses(run))
        }));
    }
    let own = |title: &str, name: &str| {
        if names.len() > 1 {
            format!("{title}: {name}")
        } else {
            title.to_owned()
        }
    };
    let energy = Chart::new(
        "Energy",
        along(axis),
        format!("Dissipated ({})", units.label("force/length")),
    );
    charts.push(overlay(energy, &|at| (at.jump[axis], at.dissipated)));
    if axis > 0 {
        charts.push(overlay(
            Chart::new("Dilatancy", along(axis), along(0)),
            &|at| (at.jump[axis], at.jump[0]),
        ));
    }
    for (run, name) in named() {
        let stages = run
            .surfaces
            .iter()
            .zip(["At first", "At the peak", "Later", "At the end"]);
        let surface = stages.fold(
            Chart::new(&own("Yield surface", name), across(0), across(1)),
            |chart, (surface, label)| {
                // The surface at the peak often lies on the first.
                chart.with(
                    label,
                    if label == "At the peak" {
                        Marks::Dashes
                    } else {
                        Marks::Line
                    },
                    surface.outline.iter().map(|&at| at.into()),
                )
            },
        );
        charts.push(surface.with(
            "Path",
            Marks::Hairline,
            run.curve.iter().map(|at| at.bearing.into()),
        ));
        charts.push((0..3).fold(
            Chart::new(&own("Damage", name), along(axis), "Share lost"),
            |chart, mode| {
                let marks = if mode == 1 {
                    Marks::Dashes
                } else {
                    Marks::Line
                };
                chart.with(
                    MODES[mode],
                    marks,
                    run.curve.iter().map(|at| (at.jump[axis], at.damage[mode])),
                )
            },
        ));
    }
    charts.into_iter().map(Chart::figure).collect()
}

fn curves(result: &JointTestResult, names: &[String], units: &Units) -> Table {
    let columns = (["Law".to_owned()].into_iter())
        .chain(JUMPS.map(|name| format!("{name} ({})", units.length)))
        .chain(TRACTIONS.map(|name| format!("{name} ({})", units.stress)))
        .chain(MODES.map(|name| format!("{name} lost")))
        .chain([format!("Dissipated ({})", units.label("force/length"))]);
    let rows = result.runs.iter().zip(names).flat_map(|(run, name)| {
        run.curve.iter().map(|at| {
            labelled(
                name,
                [at.jump, at.traction, at.damage]
                    .into_iter()
                    .flatten()
                    .chain([at.dissipated]),
            )
        })
    });
    Table {
        title: "Curves".to_owned(),
        columns: columns.collect(),
        rows: rows.collect(),
    }
}

/// The same test, with the fitted values written into its laws.
fn keep_fit(result: &JointTestResult) -> Offer {
    let mut options = result.options.clone();
    options.fit.clear();
    for (law, run) in options.laws.iter_mut().zip(&result.runs) {
        run.fit
            .iter()
            .flat_map(|fit| &fit.parameters)
            .for_each(|found| law.set(&found.key, found.value));
    }
    let fitted = result.runs.iter().all(|run| misfit(run).is_none());
    let label = if fitted {
        "Keep the fitted values"
    } else {
        "Keep the best values found"
    };
    Offer {
        label: label.to_owned(),
        analysis: asking("joint-test", &options),
    }
}

/// Why a law's values are not a fit: a headline, and what follows the law's name in a sentence.
fn misfit(run: &LawRun) -> Option<(&'static str, &'static str)> {
    match run.fit.as_ref()?.status {
        FitStatus::Converged => None,
        FitStatus::Poor => Some((
            "Poor fit",
            "misses the measured curve even with the best values found",
        )),
        FitStatus::AtLimit => Some((
            "No fit",
            "is not fitted: the curve asks for values beyond a limit of the law",
        )),
        FitStatus::Stalled => Some((
            "No fit",
            "is not fitted: the search stalled short of a minimum",
        )),
        FitStatus::IterationLimit => {
            Some(("No fit", "is not fitted: the search ran out of iterations"))
        }
    }
}

fn stress(value: f64, units: &Units) -> String {
    format!("{} {}", figure(value, 4), units.stress)
}

fn last_traction(run: &LawRun, axis: usize) -> f64 {
    let last = run.curve.last().map_or(0.0, |last| last.traction[axis]);
    if last.abs() > NOISE * run.peak.traction.abs() {
        last
    } else {
        0.0
    }
}

/// Whether the test ends before the traction has stopped growing, so that its largest is no strength.
fn is_rising(run: &LawRun, axis: usize) -> bool {
    let [.., before, last] = &run.curve[..] else {
        return false;
    };
    let rise = last.traction[axis].abs() - before.traction[axis].abs();
    last.traction[axis] == run.peak.traction && rise > NOISE * run.peak.traction.abs()
}

fn facts(run: &LawRun, name: &str, axis: usize, units: &Units) -> Vec<(String, String)> {
    let [peak, end] =
        [run.peak.traction, last_traction(run, axis)].map(|value| stress(value, units));
    let dissipated = run.curve.last().map_or(0.0, |last| last.dissipated);
    let mut facts = vec![
        fact(&format!("{name}: peak, end"), format!("{peak}, {end}")),
        fact(
            "Energy dissipated",
            format!("{} {}", figure(dissipated, 4), units.label("force/length")),
        ),
    ];
    facts.extend(
        run.residual
            .map(|residual| fact("Residual, root mean square", stress(residual, units))),
    );

    for found in run.fit.iter().flat_map(|fit| &fit.parameters) {
        let quantity = run
            .parameters
            .iter()
            .find(|own| own.0.name() == found.key)
            .map_or("", |own| own.0.quantity());
        let (label, error) = match (misfit(run), found.standard_error) {
            (Some(_), _) => ("Best found", String::new()),
            (None, Some(error)) => ("Fitted", format!(" ± {}", figure(error, 2))),
            (None, None) => ("Fitted", " (undetermined)".to_owned()),
        };
        let value = format!(
            "{}{error} {}",
            figure(found.value, 4),
            units.label(quantity)
        );
        facts.push(fact(
            &format!("{label} {}", found.key.replace('_', " ")),
            value.trim_end(),
        ));
    }
    facts
}

/// The greatest measured traction, if a fitted law's peak is well above it and so rests on values that were assumed.
fn short_of_the_peak(result: &JointTestResult, run: &LawRun) -> Option<f64> {
    const WELL_ABOVE: f64 = 1.1;
    let greatest = result
        .measured
        .iter()
        .map(|at| at.traction.abs())
        .fold(0.0, f64::max);
    (run.fit.is_some() && run.peak.traction.abs() > WELL_ABOVE * greatest).then_some(greatest)
}

/// The headline, its caption and the sentence, which are of the first law.
fn answer(result: &JointTestResult, run: &LawRun, name: &str, units: &Units) -> Presentation {
    if let Some((headline, problem)) = misfit(run) {
        return Presentation {
            headline: headline.to_owned(),
            sentence: format!("{name} {problem}."),
            ..Presentation::default()
        };
    }

    let peak = stress(run.peak.traction, units);
    let at = format!("{} {}", figure(run.peak.displacement, 3), units.length);
    let end = stress(last_traction(run, result.axis), units);
    let under = result.pressure.map_or(String::new(), |pressure| {
        format!("Under a pressure of {}, ", stress(pressure, units))
    });
    let opening = format!("{under}{name} reaches {peak} at {at}");

    let size = stress(run.peak.traction.abs(), units);
    let traction = TRACTIONS[result.axis].to_lowercase();
    let (headline, caption, sentence) = if !run.complete {
        (
            "Incomplete".to_owned(),
            String::new(),
            format!("{opening}, and stops, incomplete, at {end}."),
        )
    } else if is_rising(run, result.axis) {
        let sentence = format!("{opening} and is still rising, so this is not the strength.");
        (size, format!("{traction} at the end, by {name}"), sentence)
    } else if let Some(greatest) = short_of_the_peak(result, run) {
        let sentence = format!(
            "{opening}, but the measured points reach only {}: the fit does not show that peak.",
            stress(greatest, units)
        );
        ("Peak not measured".to_owned(), String::new(), sentence)
    } else {
        (
            size,
            format!("largest {traction}, by {name}"),
            format!("{opening}, and ends at {end}."),
        )
    };
    Presentation {
        headline,
        caption,
        sentence,
        ..Presentation::default()
    }
}

pub(super) fn present(result: &JointTestResult, units: &Units) -> Presentation {
    let Some(first) = result.runs.first() else {
        return Presentation::default();
    };
    let names = names(&result.runs);
    let named = || result.runs.iter().zip(&names);

    // The answer is the first law's, but must not let another law's failed fit pass unseen.
    let mut shown = answer(result, first, &names[0], units);
    for (run, name) in named().skip(1) {
        shown
            .sentence
            .extend(misfit(run).map(|(_, problem)| format!(" {name} {problem}.")));
    }

    let laws: Vec<_> = named()
        .map(|(run, name)| (&name[..], &run.parameters[..]))
        .collect();
    Presentation {
        facts: named()
            .flat_map(|(run, name)| facts(run, name, result.axis, units))
            .collect(),
        checks: checks(&result.certificate),
        figures: figures(result, &names, units),
        tables: vec![curves(result, &names, units), parameters(&laws, units)],
        offers: first.fit.iter().map(|_| keep_fit(result)).collect(),
        ..shown
    }
}
