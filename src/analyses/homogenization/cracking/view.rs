//! Presents a cell's path through its crack states.

use super::figures::{cracked_wall, family_name, limit_chart, limit_table};
use super::result::{CellCrackingResult, StateProperties};
use super::state::{CrackState, XX, XY, YY};
use crate::analyses::homogenization::cell::response_view;
use crate::analyses::homogenization::stiffness::checks;
use crate::base::words::{figure, listed};
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::schema::units::Units;

const NOTE: &str =
    "In this model a joint cracks all at once, cracks never close or rub, and nothing crushes.";

pub(super) fn present(result: &CellCrackingResult, units: &Units) -> Presentation {
    let mut shown = response_view::present(&result.response, units);
    let last_state = result
        .transitions
        .last()
        .map_or(CrackState::S1, |transition| transition.to);
    describe_ending(&mut shown, result, last_state);
    shown.facts.extend(facts(result, units));
    shown.checks = checks(&result.certificate);
    shown.note = NOTE.to_owned();

    let sections = &result.limit_sections;
    shown
        .figures
        .push(cracked_wall(&result.pattern, last_state, units));
    shown.figures.extend(sections.iter().map(limit_chart));

    // The short tables go before the curve's, and the long ones of limits after it.
    let mut tables = vec![
        transition_table(result, units),
        stiffness_table(&result.states, units),
        joint_stress_table(&result.states, units),
    ];
    tables.retain(|table| !table.rows.is_empty());
    tables.append(&mut shown.tables);
    tables.extend(sections.iter().map(limit_table));
    Presentation { tables, ..shown }
}

/// Adds to the caption and the sentence how the path ended.
fn describe_ending(shown: &mut Presentation, result: &CellCrackingResult, last: CrackState) {
    let response = &result.response;
    let state = format!("{last:?}, with {} joints cracked", cracked_joints(last));
    if response.complete {
        shown.sentence += &format!(" The cell ends in state {state}.");
    } else {
        shown.caption = "greatest stress before the cell gave way".to_owned();
        shown.sentence =
            format!("In state {state}, the cell cannot carry a stress that the path holds.");
    }

    if result
        .overlap_index
        .is_some_and(|index| index <= response.peak_index)
    {
        shown.caption += ", but unreliable: a crack has closed";
    }
}

fn facts(result: &CellCrackingResult, units: &Units) -> Vec<(String, String)> {
    let response = &result.response;
    let mut facts = Vec::new();

    let first_crack = result.transitions.first();
    if let Some(point) = first_crack.and_then(|crack| response.curve.get(crack.index)) {
        let stress = figure(point.stress[response.axis()], 4);
        facts.push(fact(
            &format!("σ{} at the first crack", response.driven),
            format!("{stress} {}", units.stress),
        ));
    }

    let mut visited = "S1".to_owned();
    for transition in &result.transitions {
        visited += &format!(" → {:?}", transition.to);
    }
    facts.push(fact("States", visited));

    let percent_error = 100.0 * result.error_estimate;
    facts.push(fact("Estimated mesh error", format!("{percent_error:.2}%")));
    facts
}

/// "no", "head", "head and rising bed", "all".
fn cracked_joints(state: CrackState) -> String {
    match state {
        CrackState::S1 => "no".to_owned(),
        CrackState::S6 => "bed".to_owned(),
        CrackState::S8 => "all".to_owned(),
        _ => {
            let families = state.cracked().iter();
            let names: Vec<_> = families
                .map(|&family| family_name(family).to_owned())
                .collect();
            listed(&names, "and")
        }
    }
}

fn row(state: CrackState, joints: &str, numbers: &[f64]) -> Vec<Entry> {
    // Adding zero turns −0 into 0.
    let numbers = numbers.iter().map(|&number| Entry::Number(number + 0.0));
    [Entry::Text(format!("{state:?}")), joints.into()]
        .into_iter()
        .chain(numbers)
        .collect()
}

fn table(title: String, columns: [&str; 8], rows: Vec<Vec<Entry>>) -> Table {
    Table {
        title,
        columns: columns.map(str::to_owned).into(),
        rows,
    }
}

fn transition_table(result: &CellCrackingResult, units: &Units) -> Table {
    let mut rows = Vec::new();
    for transition in &result.transitions {
        if let Some(point) = result.response.curve.get(transition.index) {
            let numbers = [&point.strain[..], &point.stress[..]].concat();
            rows.push(row(transition.to, &cracked_joints(transition.to), &numbers));
        }
    }

    table(
        format!("Where each crack forms (stresses in {})", units.stress),
        [
            "New state",
            "Joints cracked",
            "εxx",
            "εyy",
            "γxy",
            "σxx",
            "σyy",
            "σxy",
        ],
        rows,
    )
}

fn stiffness_table(states: &[StateProperties], units: &Units) -> Table {
    let mut rows = Vec::new();
    for StateProperties {
        state, stiffness, ..
    } in states
    {
        let places = [(XX, XX), (YY, YY), (XY, XY), (XX, YY), (XX, XY), (YY, XY)];
        let terms = places.map(|(stress, strain)| stiffness[stress][strain]);
        rows.push(row(*state, &cracked_joints(*state), &terms));
    }

    table(
        format!("Stiffness in each state ({})", units.stress),
        [
            "State",
            "Joints cracked",
            "C1111",
            "C2222",
            "C1212",
            "C1122",
            "C1112",
            "C2212",
        ],
        rows,
    )
}

fn joint_stress_table(states: &[StateProperties], units: &Units) -> Table {
    let mut rows = Vec::new();
    for properties in states {
        for joint in &properties.joint_stresses {
            let stresses = [joint.normal, joint.shear].concat();
            rows.push(row(properties.state, family_name(joint.family), &stresses));
        }
    }

    table(
        format!(
            "Stress half way along each whole joint, per unit strain ({})",
            units.stress
        ),
        [
            "State",
            "Joint",
            "σ / εxx",
            "σ / εyy",
            "σ / γxy",
            "τ / εxx",
            "τ / εyy",
            "τ / γxy",
        ],
        rows,
    )
}
