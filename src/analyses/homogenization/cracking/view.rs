//! Presents a cell's path through its crack states.

use super::CrackState;
use super::figures::{cracked_wall, family_name, limit_chart, limit_table};
use super::run::{CellCrackingResult, StateProperties, Transition};
use crate::analyses::homogenization::stiffness::view::checks;
use crate::base::words::{figure, listed};
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::schema::units::Units;

const NOTE: &str =
    "In this model a joint cracks all at once, cracks never close or rub, and nothing crushes.";

pub(super) fn present(result: &CellCrackingResult, units: &Units) -> Presentation {
    let CellCrackingResult {
        response,
        transitions,
        ..
    } = result;
    let mut shown = crate::analyses::homogenization::cell::response_view::present(response, units);
    let last = transitions
        .last()
        .map_or(CrackState::S1, |transition| transition.to);
    let state = format!("{last:?}, with {} joints cracked", cracked(last));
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
    if let Some(first) = transitions
        .first()
        .and_then(|first| response.curve.get(first.index))
    {
        let stress = format!(
            "{} {}",
            figure(first.stress[response.axis()], 4),
            units.stress
        );
        shown.facts.push(fact(
            &format!("σ{} at the first crack", response.driven),
            stress,
        ));
    }
    let visited = transitions
        .iter()
        .map(|transition| format!(" → {:?}", transition.to));
    shown.facts.push(fact(
        "States",
        visited.fold("S1".to_owned(), |all, next| all + &next),
    ));
    shown.facts.push(fact(
        "Estimated mesh error",
        format!("{:.2}%", 100.0 * result.error_estimate),
    ));
    shown.checks = checks(&result.certificate);
    shown
        .figures
        .push(cracked_wall(&result.pattern, last, units));
    shown
        .figures
        .extend(result.limit_sections.iter().map(limit_chart));
    let tables = [
        cracks(result, units),
        stiffnesses(&result.states, units),
        joint_stresses(&result.states, units),
    ];
    shown.tables.splice(
        0..0,
        tables.into_iter().filter(|table| !table.rows.is_empty()),
    );
    shown
        .tables
        .extend(result.limit_sections.iter().map(limit_table));
    Presentation {
        note: NOTE.to_owned(),
        ..shown
    }
}

/// "no", "head", "head and rising bed", "all".
fn cracked(state: CrackState) -> String {
    match state {
        CrackState::S1 => "no".to_owned(),
        CrackState::S6 => "bed".to_owned(),
        CrackState::S8 => "all".to_owned(),
        _ => listed(
            &state
                .cracked()
                .iter()
                .map(|&family| family_name(family).to_owned())
                .collect::<Vec<_>>(),
            "and",
        ),
    }
}

fn row(state: CrackState, joints: &str, numbers: &[f64]) -> Vec<Entry> {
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

fn cracks(result: &CellCrackingResult, units: &Units) -> Table {
    let crack = |&Transition { index, to }: &Transition| {
        let point = result.response.curve.get(index)?;
        Some(row(
            to,
            &cracked(to),
            &[&point.strain[..], &point.stress[..]].concat(),
        ))
    };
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
        result.transitions.iter().filter_map(crack).collect(),
    )
}

fn stiffnesses(states: &[StateProperties], units: &Units) -> Table {
    let terms = |&StateProperties {
                     state,
                     stiffness: [x, y, shear],
                     ..
                 }: &StateProperties| {
        row(
            state,
            &cracked(state),
            &[x[0], y[1], shear[2], x[1], x[2], y[2]],
        )
    };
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
        states.iter().map(terms).collect(),
    )
}

fn joint_stresses(states: &[StateProperties], units: &Units) -> Table {
    let joints = states.iter().flat_map(|state| {
        state
            .joint_stresses
            .iter()
            .map(|joint| (state.state, joint))
    });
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
        joints
            .map(|(state, at)| {
                row(
                    state,
                    family_name(at.family),
                    &[at.normal, at.shear].concat(),
                )
            })
            .collect(),
    )
}
