//! The example documents, built into the program.

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../examples/", $name, ".json")))),*]
    };
}

const EXAMPLES: &[(&str, &str)] = examples![
    "arch",
    "segmental-arch",
    "pointed-arch",
    "elliptical-arch",
    "wall",
    "wall-with-openings",
    "facade",
    "trilith",
    "cell",
    "luciano-sacco-cell",
];

/// Each example's name and its document as JSON.
pub fn examples() -> impl Iterator<Item = (&'static str, &'static str)> {
    EXAMPLES.iter().copied()
}
