//! Presents a test on a joint.

use super::charts::{JUMPS, MODES, TRACTIONS, figures};
use super::fit::{FitStatus, FittedParameter};
use super::result::{JointTestResult, LawRun};
use crate::analyses::analysis::asking;
use crate::base::words::figure;
use crate::materials::joints::view::parameters;
use crate::present::checks::checks;
use crate::present::figure::Offer;
use crate::present::presentation::{Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// A traction under this share of the peak is round-off.
const NOISE: f64 = 1e-6;
/// A fitted peak over this many times the greatest measured traction was not measured.
const MAX_PEAK_OVER_MEASURED: f64 = 1.1;

pub(super) fn present(result: &JointTestResult, units: &Units) -> Presentation {
    let Some(first) = result.runs.first() else {
        return Presentation::default();
    };
    let names = names(&result.runs);
    let named_runs = || result.runs.iter().zip(&names);

    // The answer is the first law's, but must not let another law's failed fit pass unseen.
    let mut shown = answer(result, first, &names[0], units);
    for (run, name) in named_runs().skip(1) {
        if let Some(Misfit { problem, .. }) = misfit(run) {
            shown.sentence.push_str(&format!(" {name} {problem}."));
        }
    }

    let mut laws = Vec::new();
    for (run, name) in named_runs() {
        shown.facts.extend(facts(run, name, result.axis, units));
        laws.push((name.as_str(), run.parameters.as_slice()));
    }
    if first.fit.is_some() {
        shown.offers.push(offer_to_keep_fit(result));
    }
    Presentation {
        checks: checks(&result.certificate),
        figures: figures(result, &names, units),
        tables: vec![curve_table(result, &names, units), parameters(&laws, units)],
        ..shown
    }
}

/// Each law's title, numbered if another has the same.
fn names(runs: &[LawRun]) -> Vec<String> {
    let mut names = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let is_unique = runs.iter().filter(|other| other.law == run.law).count() == 1;
        names.push(if is_unique {
            run.title.to_owned()
        } else {
            format!("{} ({})", run.title, index + 1)
        });
    }
    names
}

/// The headline, its caption and the sentence, for one law.
fn answer(result: &JointTestResult, run: &LawRun, name: &str, units: &Units) -> Presentation {
    let mut shown = Presentation::default();
    if let Some(Misfit { headline, problem }) = misfit(run) {
        shown.headline = headline.to_owned();
        shown.sentence = format!("{name} {problem}.");
        return shown;
    }

    let opening = peak_clause(result, run, name, units);
    let peak_size = stress(run.peak.traction.abs(), units);
    let end = stress(last_traction(run, result.axis), units);
    let traction = TRACTIONS[result.axis].to_lowercase();

    // The largest traction must not pass for the strength where it is not that.
    if !run.complete {
        shown.headline = "Incomplete".to_owned();
        shown.sentence = format!("{opening}, and stops, incomplete, at {end}.");
    } else if is_rising(run, result.axis) {
        shown.headline = peak_size;
        shown.caption = format!("{traction} at the end, by {name}");
        shown.sentence = format!("{opening} and is still rising, so this is not the strength.");
    } else if let Some(greatest) = measured_short_of_peak(result, run) {
        shown.headline = "Peak not measured".to_owned();
        shown.sentence = format!(
            "{opening}, but the measured points reach only {}: the fit does not show that peak.",
            stress(greatest, units)
        );
    } else {
        shown.headline = peak_size;
        shown.caption = format!("largest {traction}, by {name}");
        shown.sentence = format!("{opening}, and ends at {end}.");
    }
    shown
}

/// The start of the answer's sentence.
fn peak_clause(result: &JointTestResult, run: &LawRun, name: &str, units: &Units) -> String {
    let under = match result.pressure {
        Some(pressure) => format!("Under a pressure of {}, ", stress(pressure, units)),
        None => String::new(),
    };
    let peak = stress(run.peak.traction, units);
    let displacement = figure(run.peak.displacement, 3);
    format!(
        "{under}{name} reaches {peak} at {displacement} {}",
        units.length
    )
}

/// Why a law's values are not a fit.
struct Misfit {
    headline: &'static str,
    /// What follows the law's name in a sentence.
    problem: &'static str,
}

fn misfit(run: &LawRun) -> Option<Misfit> {
    let status = run.fit.as_ref()?.status;
    let problem = match status {
        FitStatus::Converged => return None,
        FitStatus::Poor => "misses the measured curve even with the best values found",
        FitStatus::AtLimit => "is not fitted: the curve asks for values beyond a limit of the law",
        FitStatus::Stalled => "is not fitted: the search stalled short of a minimum",
        FitStatus::IterationLimit => "is not fitted: the search ran out of iterations",
    };
    let headline = if status == FitStatus::Poor {
        "Poor fit"
    } else {
        "No fit"
    };
    Some(Misfit { headline, problem })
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

/// Whether the test ends before the traction has stopped growing, so that its largest is no
/// strength.
fn is_rising(run: &LawRun, axis: usize) -> bool {
    let [.., before, last] = &run.curve[..] else {
        return false;
    };
    let rise = last.traction[axis].abs() - before.traction[axis].abs();
    last.traction[axis] == run.peak.traction && rise > NOISE * run.peak.traction.abs()
}

/// The greatest measured traction, if a fitted law's peak is well above it and so rests on values
/// that were assumed.
fn measured_short_of_peak(result: &JointTestResult, run: &LawRun) -> Option<f64> {
    let sizes = result.measured.iter().map(|reading| reading.traction.abs());
    let greatest = sizes.fold(0.0, f64::max);
    let is_well_above = run.peak.traction.abs() > MAX_PEAK_OVER_MEASURED * greatest;
    (run.fit.is_some() && is_well_above).then_some(greatest)
}

fn facts(run: &LawRun, name: &str, axis: usize, units: &Units) -> Vec<(String, String)> {
    let peak = stress(run.peak.traction, units);
    let end = stress(last_traction(run, axis), units);
    let dissipated = run.curve.last().map_or(0.0, |last| last.dissipated);
    let energy = format!("{} {}", figure(dissipated, 4), units.label("force/length"));
    let mut facts = vec![
        fact(&format!("{name}: peak, end"), format!("{peak}, {end}")),
        fact("Energy dissipated", energy),
    ];

    if let Some(residual) = run.residual {
        facts.push(fact("Residual, root mean square", stress(residual, units)));
    }
    for fitted in fitted_parameters(run) {
        facts.push(fitted_fact(run, fitted, units));
    }
    facts
}

fn fitted_parameters(run: &LawRun) -> &[FittedParameter] {
    run.fit.as_ref().map_or(&[], |fit| &fit.parameters)
}

fn fitted_fact(run: &LawRun, fitted: &FittedParameter, units: &Units) -> (String, String) {
    let is_fit = misfit(run).is_none();
    let label = if is_fit { "Fitted" } else { "Best found" };
    let error = match fitted.standard_error {
        _ if !is_fit => String::new(),
        Some(error) => format!(" ± {}", figure(error, 2)),
        None => " (undetermined)".to_owned(),
    };

    let mut keys = run.parameters.iter().map(|&(key, _)| key);
    let key = keys.find(|key| key.name() == fitted.key);
    let unit = units.label(key.map_or("", |key| key.quantity()));
    let value = format!("{}{error} {unit}", figure(fitted.value, 4));
    fact(
        &format!("{label} {}", fitted.key.replace('_', " ")),
        value.trim_end(),
    )
}

fn curve_table(result: &JointTestResult, names: &[String], units: &Units) -> Table {
    let mut columns = vec!["Law".to_owned()];
    columns.extend(JUMPS.map(|name| format!("{name} ({})", units.length)));
    columns.extend(TRACTIONS.map(|name| format!("{name} ({})", units.stress)));
    columns.extend(MODES.map(|name| format!("{name} lost")));
    columns.push(format!("Dissipated ({})", units.label("force/length")));

    let mut rows = Vec::new();
    for (run, name) in result.runs.iter().zip(names) {
        for point in &run.curve {
            let parts = [point.jump, point.traction, point.damage]
                .into_iter()
                .flatten();
            rows.push(labelled(name, parts.chain([point.dissipated])));
        }
    }
    Table {
        title: "Curves".to_owned(),
        columns,
        rows,
    }
}

/// The same test, with the fitted values written into its laws.
fn offer_to_keep_fit(result: &JointTestResult) -> Offer {
    let mut options = result.options.clone();
    options.fit.clear();
    for (law, run) in options.laws.iter_mut().zip(&result.runs) {
        for fitted in fitted_parameters(run) {
            law.set(&fitted.key, fitted.value);
        }
    }

    let all_fit = result.runs.iter().all(|run| misfit(run).is_none());
    let label = if all_fit {
        "Keep the fitted values"
    } else {
        "Keep the best values found"
    };
    Offer {
        label: label.to_owned(),
        analysis: asking("joint-test", &options),
    }
}
