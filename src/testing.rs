//! Helpers for unit tests.

use proptest::test_runner::{Config, RngSeed};

/// A property-test configuration that tries the same cases on every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1675),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The assembly of a description.
pub(crate) fn assembly(description: serde_json::Value) -> crate::blocks::plane::Assembly {
    crate::structure::expansion::model(
        &crate::structure::Description::from_value(description).unwrap(),
    )
    .unwrap()
    .assembly
}
