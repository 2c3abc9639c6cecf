//! A law before it has its parameters: its names, what it can do, and how it is built.

use super::key::Key;
use super::law::PointLaw;
use super::parameters::{Fault, Parameters};

pub(crate) struct Kind {
    /// Its `type` in the document.
    pub name: &'static str,
    pub title: &'static str,
    pub supports: &'static [Capability],
    /// In the order in which the page's form lists them.
    pub keys: &'static [Key],
    /// The page's form starts with the first.
    pub presets: &'static [Preset],
    pub build: fn(&Parameters) -> Result<Box<dyn PointLaw>, Fault>,
}

/// A named set of parameters from the papers.
pub(crate) struct Preset {
    pub name: &'static str,
    pub values: &'static [(Key, f64)],
}

/// Something that a test or a wall may need of a law.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Capability {
    /// It holds under loads that reverse.
    Cycles,
    /// It can crush.
    Cap,
    /// It can rise as it slides.
    Dilatancy,
    /// It can slip in both directions of its plane.
    TwoShears,
    /// It describes a joint of masonry, and not a crack in concrete.
    Masonry,
}

impl Kind {
    pub fn preset(&self, name: &str) -> Option<Parameters> {
        let preset = self.presets.iter().find(|preset| preset.name == name)?;
        let mut parameters = Parameters::default();
        for &(key, value) in preset.values {
            parameters.set(key, value);
        }
        Some(parameters)
    }
}
