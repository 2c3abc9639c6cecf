//! Helpers for unit tests.

use proptest::test_runner::{Config, RngSeed};

/// A property-test configuration that tries the same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1675), failure_persistence: None, ..Config::default() }
}

/// The assembly of a document, given without its version.
pub(crate) fn assembly(mut document: serde_json::Value) -> crate::blocks::plane::Assembly {
    document["version"] = 1.into();
    crate::structure::templates::model(&crate::document::Document::from_value(document).unwrap()).unwrap().assembly
}
