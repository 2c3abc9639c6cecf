//! The facts and tables that states in the plane and in space share.

use super::links::{LinkResult, Links};
use crate::base::words::{counted, figure};
use crate::blocks::limit::JointState;
use crate::present::presentation::{Entry, Presentation, Table, fact};
use crate::schema::units::Units;

/// A force under this share of a typical one is the solver's residue, as at an open joint.
pub(super) const FORCE_NOISE: f64 = 1e-7;

/// Shows the solver's residue as the zero that it stands for.
pub(super) fn without_noise(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise { 0.0 } else { value }
}

/// `weights` has one for each free block.
pub(super) fn add_model_facts(
    view: &mut Presentation,
    weights: impl ExactSizeIterator<Item = f64>,
    joint_count: usize,
    links: &Links,
    units: &Units,
) {
    let blocks = counted(weights.len(), "block");
    let joints = counted(joint_count, "joint");
    let weight = figure(weights.sum(), 4);
    view.facts.extend([
        fact("Model", format!("{blocks}, {joints}")),
        fact("Self-weight", format!("{weight} {}", units.force)),
    ]);

    for (strip, number) in links.strips.iter().zip(1..) {
        if strip.tension_capacity > 0.0 {
            let tension = figure(strip.tension_capacity, 4);
            let peeling = figure(strip.peeling_capacity, 4);
            view.facts.push(fact(
                &format!("Strip {number}: tension, peeling"),
                format!("{tension}, {peeling} {}", units.force),
            ));
        }
    }
}

/// The headings of the entries that `joint_row` gives.
pub(super) fn joint_columns() -> Vec<String> {
    vec!["Block A".into(), "Block B".into(), "State".into()]
}

/// The start of a joint's row in a table.
pub(super) fn joint_row([a, b]: &[String; 2], state: JointState) -> Vec<Entry> {
    let state = format!("{state:?}").to_lowercase();
    vec![a.as_str().into(), b.as_str().into(), Entry::Text(state)]
}

/// A table for each kind of link that the model has. `suffix` ends each title.
pub(super) fn link_tables(links: &Links, suffix: &str, units: &Units) -> Vec<Table> {
    let strips: Vec<LinkResult> = links
        .strips
        .iter()
        .flat_map(|strip| strip.tension.clone())
        .collect();
    let kinds = [
        ("Ties", &links.ties),
        ("Strips", &strips),
        ("Passive resistance", &links.restraints),
    ];

    let mut tables = Vec::new();
    for (kind, links) in kinds {
        if !links.is_empty() {
            tables.push(Table {
                title: format!("{kind}{suffix}"),
                columns: vec![
                    "Holds".into(),
                    format!("Force ({})", units.force),
                    format!("Capacity ({})", units.force),
                ],
                rows: links.iter().map(link_row).collect(),
            });
        }
    }
    tables
}

fn link_row(link: &LinkResult) -> Vec<Entry> {
    let force = match link.force {
        Some(force) if force.abs() < FORCE_NOISE * link.capacity => Some(0.0),
        force => force,
    };
    vec![
        Entry::Text(link.blocks.join(" to ")),
        force.into(),
        link.capacity.into(),
    ]
}
