//! The components of stress and strain: their order, and their names as a reader sees them.

use crate::present::presentation::{Table, labelled};
use crate::schema::units::Units;

/// The components of a material in the wall's plane, in their order.
pub(crate) const PLANE_COMPONENTS: [&str; 3] = ["xx", "yy", "xy"];
/// The components of a solid, in their order.
pub(super) const SOLID_COMPONENTS: [&str; 6] = ["xx", "yy", "zz", "xy", "yz", "xz"];

/// The names of the components of a material that has `count` of them.
pub(super) fn component_names(count: usize) -> &'static [&'static str] {
    if count == PLANE_COMPONENTS.len() {
        &PLANE_COMPONENTS
    } else {
        &SOLID_COMPONENTS
    }
}

/// "εxx" for a normal component, and "γxy" for a shear.
pub(crate) fn strain_name(component: &str) -> String {
    let is_normal = component[..1] == component[1..];
    let symbol = if is_normal { "ε" } else { "γ" };
    format!("{symbol}{component}")
}

/// A stiffness matrix, with a row for each stress and a column for each strain.
pub(crate) fn stiffness_table<const N: usize>(
    title: &str,
    matrix: &[[f64; N]; N],
    units: &Units,
) -> Table {
    let names = component_names(N);

    let mut columns = vec!["Stress".to_owned()];
    columns.extend(names.iter().map(|name| strain_name(name)));

    Table {
        title: format!("{title} ({})", units.stress),
        columns,
        rows: matrix
            .iter()
            .zip(names)
            .map(|(row, name)| labelled(&format!("σ{name}"), *row))
            .collect(),
    }
}
