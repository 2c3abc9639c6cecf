//! Lists the parameters of a chosen law.

use super::interface::Key;
use crate::present::presentation::{Entry, Table};
use crate::schema::units::Units;

/// The parameters of some laws side by side, each law under its name.
pub(crate) fn parameters(laws: &[(&str, &[(Key, f64)])], units: &Units) -> Table {
    let mut columns = vec!["Parameter".to_owned(), "Unit".to_owned()];
    let mut keys = Vec::new();
    for &(name, values) in laws {
        columns.push(name.to_owned());
        keys.extend(values.iter().map(|&(key, _)| key));
    }
    keys.sort_by_key(|&key| key as usize);
    keys.dedup();

    let mut rows = Vec::new();
    for key in keys {
        let mut row = vec![key.name().into(), Entry::Text(units.label(key.quantity()))];
        for &(_, values) in laws {
            let found = values.iter().find(|&&(other, _)| other == key);
            row.push(found.map(|&(_, value)| value).into());
        }
        rows.push(row);
    }
    Table {
        title: "Parameters".to_owned(),
        columns,
        rows,
    }
}
