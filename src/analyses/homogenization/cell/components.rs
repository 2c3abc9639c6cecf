//! The components of stress and strain, as a reader sees them.

use super::path::component_names;
use crate::present::presentation::{Table, labelled};
use crate::schema::units::Units;

/// "εxx" for a normal component, and "γxy" for a shear.
pub(crate) fn strain_name(component: &str) -> String {
    format!(
        "{}{component}",
        if component[..1] == component[1..] {
            "ε"
        } else {
            "γ"
        }
    )
}

pub(crate) fn stiffness_table<const N: usize>(
    title: &str,
    matrix: &[[f64; N]; N],
    units: &Units,
) -> Table {
    let names = component_names(N);
    Table {
        title: format!("{title} ({})", units.stress),
        columns: ["Stress".to_owned()]
            .into_iter()
            .chain(names.iter().map(|name| strain_name(name)))
            .collect(),
        rows: matrix
            .iter()
            .zip(names)
            .map(|(row, name)| labelled(&format!("σ{name}"), *row))
            .collect(),
    }
}
