//! Presents a stack of layers that yield: its curve, and the layers at the end of it.

use super::result::LayeredPlasticityResult;
use crate::analyses::homogenization::cell::response::Response;
use crate::analyses::homogenization::cell::response_view;
use crate::analyses::homogenization::layered::drawing::{Field, checks, draw_stack};
use crate::base::words::figure;
use crate::materials::solids::von_mises::LayerState;
use crate::present::presentation::{Presentation, Table, fact, labelled};
use crate::schema::units::Units;

/// Stresses within this share of the peak are equal to it, as far as the path was followed.
const STRESS_NOISE: f64 = 1e-6;
/// The share by which the strain must grow meanwhile, so that a fine step or a pause is no plateau.
const MIN_FLOW: f64 = 0.01;

pub(super) fn present(result: &LayeredPlasticityResult, units: &Units) -> Presentation {
    let LayeredPlasticityResult {
        response,
        stack,
        states,
        ..
    } = result;
    let mut shown = response_view::present(response, units);
    shown.checks = checks(&result.certificate);
    if let Some(strain) = plateau_start(response) {
        shown.caption = "stress at which it flows".to_owned();
        shown.sentence = format!(
            "σ{} has levelled off by a strain of {}.",
            response.driven,
            figure(strain, 3)
        );
    }

    let plastic_strains: Vec<f64> = states.iter().map(|state| state.plastic_strain).collect();
    let yielded = plastic_strains
        .iter()
        .filter(|&&strain| strain > 0.0)
        .count();
    let greatest = plastic_strains.iter().copied().fold(0.0, f64::max);
    shown.facts.extend([
        fact(
            "Layers that have yielded",
            format!("{yielded} of {}", states.len()),
        ),
        fact("Greatest plastic strain", figure(greatest, 3)),
    ]);

    let table_index = shown.tables.len();
    shown.tables.push(layer_table(result, units));

    let plastic_strain = Field {
        label: "Equivalent plastic strain at the end",
        values: plastic_strains,
    };
    let stress = Field {
        label: &format!("Von Mises stress at the end ({})", units.stress),
        values: states.iter().map(LayerState::equivalent_stress).collect(),
    };
    for (title, field) in [
        ("Plastic strain", plastic_strain),
        ("Stress in the layers", stress),
    ] {
        let drawing = draw_stack(title, stack, states, field, table_index, units);
        shown.figures.push(drawing);
    }
    shown
}

/// The strain from which the stress stays at its peak, if it does so while the strain goes on.
/// The peak's own place on such a plateau is a matter of rounding.
fn plateau_start(response: &Response) -> Option<f64> {
    let Response {
        curve, peak_stress, ..
    } = response;
    let driven = response.axis();
    let is_at_peak = |stress: f64| (stress - peak_stress).abs() < STRESS_NOISE * peak_stress.abs();

    let first = curve
        .iter()
        .position(|point| is_at_peak(point.stress[driven]))?;
    let start = curve[first].strain[driven];
    let flows = curve[first..]
        .iter()
        .take_while(|point| is_at_peak(point.stress[driven]))
        .any(|point| (point.strain[driven] - start).abs() > MIN_FLOW * start.abs());
    (response.complete && flows).then_some(start)
}

fn layer_table(result: &LayeredPlasticityResult, units: &Units) -> Table {
    let mut columns = vec![
        "Layer".to_owned(),
        "Plastic strain".to_owned(),
        format!("Von Mises ({})", units.stress),
    ];
    for name in &result.response.components {
        columns.push(format!("σ{name} ({})", units.stress));
    }

    // What is left of a stress that the path holds at zero is the iteration's residue.
    let largest = result
        .states
        .iter()
        .map(|state| state.stress.amax())
        .fold(0.0, f64::max);
    let noise = STRESS_NOISE * largest;
    let without_noise = |stress: f64| if stress.abs() < noise { 0.0 } else { stress };

    let mut rows = Vec::new();
    for (layer, state) in result.layers.iter().zip(&result.states) {
        let mut numbers = vec![state.plastic_strain, state.equivalent_stress()];
        numbers.extend(layer.stress.map(without_noise));
        rows.push(labelled(&layer.name, numbers));
    }
    Table {
        title: "Layers at the end".to_owned(),
        columns,
        rows,
    }
}
