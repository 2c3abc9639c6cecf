//! Presents a sweep.

use super::run::SweepResult;
use crate::analyses::collapse::limit::run::Status;
use crate::analyses::collapse::study::view::{curve, note, way};
use crate::base::words::{counted, figure};
use crate::present::checks::checks;
use crate::present::presentation::{Presentation, fact};
use crate::schema::units::Units;

pub(super) fn present(result: &SweepResult, units: &Units) -> Presentation {
    let (name, points) = (result.parameter.replace(['_', '.'], " "), &result.points);
    let unit = result
        .quantity
        .as_ref()
        .map(|quantity| units.label(quantity));
    let (chart, table) = curve(
        "Sweep",
        &unit
            .as_ref()
            .map_or(name.clone(), |unit| format!("{name} ({unit})")),
        points,
        result.flow,
    );
    let value = |value: f64| {
        format!(
            "{}{}",
            figure(value, 4),
            unit.as_ref()
                .map_or(String::new(), |unit| format!(" {unit}"))
        )
    };
    let multipliers = || points.iter().filter_map(|point| point.multiplier);
    let range = multipliers()
        .reduce(f64::min)
        .zip(multipliers().reduce(f64::max));
    let unstable = points
        .iter()
        .filter(|point| point.status == Some(Status::Unstable))
        .count();
    let [from, to] =
        [points.first(), points.last()].map(|point| value(point.map_or(0.0, |point| point.value)));
    let falls = if unstable > 0 {
        format!(" It is unstable at {}.", counted(unstable, "value"))
    } else {
        String::new()
    };
    let way = result
        .weakest
        .as_ref()
        .map_or(String::new(), |(_, state)| way(state, result.both_ways));
    let mut words = Presentation {
        alarming: unstable > 0,
        headline: range.map_or("No collapse load".to_owned(), |(least, most)| {
            let least = if unstable > 0 {
                "Unstable".to_owned()
            } else {
                figure(least, 4)
            };
            format!("{least} to {}", figure(most, 4))
        }),
        caption: if range.is_some() {
            "collapse multiplier"
        } else {
            ""
        }
        .to_owned(),
        sentence: format!("As {name} goes from {from} to {to}.{way}{falls}"),
        note: note(result.flow),
        figures: vec![chart.figure()],
        tables: vec![table],
        ..Presentation::default()
    };
    if let Some((at, state)) = &result.weakest {
        words
            .facts
            .push(fact(&format!("Drawn at {name}"), value(*at)));
        words = words.with_state("Weakest that stands", state, units);
    }
    Presentation {
        checks: checks(&result.certificate),
        ..words
    }
}
