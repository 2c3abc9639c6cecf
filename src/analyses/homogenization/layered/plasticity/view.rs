//! Presents a stack of layers that yield: its curve, and the layers at the end of it.

use super::run::LayeredPlasticityResult;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::layered::drawing::{checks, draw};
use crate::base::words::figure;
use crate::materials::solids::von_mises::LayerState;
use crate::present::presentation::{Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// Stresses within this share of the peak are equal to it, as far as the path was followed.
const LEVEL: f64 = 1e-6;
/// The share by which the strain must grow meanwhile, so that a fine step or a pause is no plateau.
const LEAST_FLOW: f64 = 0.01;

pub(super) fn present(result: &LayeredPlasticityResult, units: &Units) -> Presentation {
    let LayeredPlasticityResult {
        response,
        stack,
        states,
        ..
    } = result;
    let mut words = crate::analyses::homogenization::cell::response_view::present(response, units);
    if let Some(strain) = plateau(response) {
        words.caption = "stress at which it flows".to_owned();
        words.sentence = format!(
            "σ{} has levelled off by a strain of {}.",
            response.driven,
            figure(strain, 3)
        );
    }
    let yielded = states
        .iter()
        .filter(|state| state.plastic_strain > 0.0)
        .count();
    let plastic_strains: Vec<f64> = states.iter().map(|state| state.plastic_strain).collect();
    words.facts.push(fact(
        "Layers that have yielded",
        format!("{yielded} of {}", states.len()),
    ));
    words.facts.push(fact(
        "Greatest plastic strain",
        figure(plastic_strains.iter().copied().fold(0.0, f64::max), 3),
    ));
    let stress = format!("Von Mises stress at the end ({})", units.stress);
    let fields = [
        (
            "Plastic strain",
            "Equivalent plastic strain at the end",
            plastic_strains,
        ),
        (
            "Stress in the layers",
            &stress,
            states.iter().map(LayerState::equivalent_stress).collect(),
        ),
    ];
    for (title, label, values) in fields {
        words.figures.push(draw(
            title,
            stack,
            states,
            (label, values),
            words.tables.len(),
            units,
        ));
    }
    words.tables.push(layer_table(result, units));
    Presentation {
        checks: checks(&result.certificate),
        ..words
    }
}

/// The strain from which the stress stays at its peak, if it does so while the strain goes on.
/// The peak's own place on such a plateau is a matter of rounding.
fn plateau(response: &Response) -> Option<f64> {
    let driven = response.axis();
    let level =
        |stress: f64| (stress - response.peak_stress).abs() < LEVEL * response.peak_stress.abs();
    let first = response
        .curve
        .iter()
        .position(|point| level(point.stress[driven]))?;
    let start = response.curve[first].strain[driven];
    let mut run = response.curve[first..]
        .iter()
        .take_while(|point| level(point.stress[driven]));
    let flows = run.any(|point| (point.strain[driven] - start).abs() > LEAST_FLOW * start.abs());
    (response.complete && flows).then_some(start)
}

fn layer_table(result: &LayeredPlasticityResult, units: &Units) -> Table {
    let stresses = result
        .response
        .components
        .iter()
        .map(|name| format!("σ{name} ({})", units.stress));
    let columns = [
        "Layer".to_owned(),
        "Plastic strain".to_owned(),
        format!("Von Mises ({})", units.stress),
    ];
    // What is left of a stress that the path holds at zero is the iteration's residue.
    let noise = LEVEL
        * result
            .states
            .iter()
            .map(|state| state.stress.amax())
            .fold(0.0, f64::max);
    let rows = result
        .layers
        .iter()
        .zip(&result.states)
        .map(|(layer, state)| {
            let stresses = layer
                .stress
                .map(|stress| if stress.abs() < noise { 0.0 } else { stress });
            let numbers = [state.plastic_strain, state.equivalent_stress()]
                .into_iter()
                .chain(stresses);
            labelled(&layer.name, numbers)
        });
    Table {
        title: "Layers at the end".to_owned(),
        columns: columns.into_iter().chain(stresses).collect(),
        rows: rows.collect(),
    }
}
