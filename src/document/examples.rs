//! The example documents, built into the program.

use crate::base::error::{Error, Result};
use crate::base::words::{nearest, quoted};

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../examples/", $name, ".json")))),*]
    };
}

const EXAMPLES: &[(&str, &str)] = examples![
    "arch",
    "segmental-arch",
    "pointed-arch",
    "elliptical-arch",
    "buttressed-arch",
    "minimum-thickness",
    "strengthened-arch",
    "strip-layouts",
    "prestwood",
    "viaduct",
    "facade",
    "tied-facade",
    "trilith",
    "portal",
    "wall",
    "wall-with-openings",
    "macro-block-wall",
    "wall-1",
    "wall-2",
    "wall-3",
    "wall-4",
    "wall-5",
    "wall-6",
    "facade-pushover",
    "wall-pushover",
    "spreading-arch",
    "settling-wall",
    "cohesive-block",
    "seismic-facade",
    "eindhoven-low",
    "eindhoven-mid",
    "eindhoven-high",
    "cyclic-wall",
    "one-way-wall",
    "slender-wall",
    "u-shaped-facade",
    "corner",
    "tuff-wall",
    "orduna-wall",
    "barrel-vault",
    "dome",
    "extruded-arch",
    "twisted-block",
    "cell",
    "luciano-sacco-cell",
    "flemish-bond",
    "cracking-cell",
    "eindhoven-cell",
    "backes-wall",
    "mcnary-prism",
    "layered-rock",
    "layered-plasticity",
    "cell-strength",
    "cell-bending",
    "homogenised-wall",
    "panel",
    "joint-shear",
    "joint-tension",
    "joint-cycles",
    "concrete-crack",
];

/// Each example's name and its document as JSON.
pub fn examples() -> impl Iterator<Item = (&'static str, &'static str)> {
    EXAMPLES.iter().copied()
}

/// What `voussoir example` prints. It is public only so that the command can call it.
#[doc(hidden)]
pub fn print_example(name: Option<&str>) -> Result<String> {
    let Some(name) = name else {
        return Ok(list_of_examples());
    };
    if let Some((_, document)) = examples().find(|(known, _)| *known == name) {
        return Ok(document.to_owned());
    }

    let suggestion = nearest(name, examples().map(|(known, _)| known)).unwrap_or_default();
    let message = format!(
        "there is no example {}. Did you mean {suggestion:?}? `voussoir example` lists them",
        quoted(name)
    );
    Err(Error::input("", message))
}

/// One line for each, with its name and its title.
fn list_of_examples() -> String {
    let mut list = String::new();
    for (name, document) in examples() {
        let document: serde_json::Value = serde_json::from_str(document).unwrap_or_default();
        let title = document["title"].as_str().unwrap_or_default();
        list += &format!("{name:24}{title}\n");
    }
    list
}
