//! Lists the parameters of a chosen law.

use super::interface::Key;
use crate::present::presentation::{Entry, Table};
use crate::schema::units::Units;

/// The parameters of some laws, side by side.
pub(crate) fn parameters(laws: &[(&str, &[(Key, f64)])], units: &Units) -> Table {
    let mut keys: Vec<Key> = laws
        .iter()
        .flat_map(|(_, own)| own.iter().map(|(key, _)| *key))
        .collect();
    keys.sort_by_key(|&key| key as usize);
    keys.dedup();
    let row = |key: Key| {
        let values = laws
            .iter()
            .map(|(_, own)| own.iter().find(|own| own.0 == key).map(|own| own.1).into());
        [key.name().into(), Entry::Text(units.label(key.quantity()))]
            .into_iter()
            .chain(values)
            .collect()
    };
    let columns = ["Parameter", "Unit"]
        .into_iter()
        .chain(laws.iter().map(|law| law.0))
        .map(str::to_owned)
        .collect();
    Table {
        title: "Parameters".to_owned(),
        columns,
        rows: keys.into_iter().map(row).collect(),
    }
}
