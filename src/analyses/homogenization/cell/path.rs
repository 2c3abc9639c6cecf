//! The path of strain and stress along which a nonlinear cell is loaded.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::components::{SOLID_COMPONENTS, component_names};
use crate::base::error::{Error, Result};
use crate::materials::material_point::Target;
use crate::schema::hint;

const DEFAULT_STEPS: u32 = 100;
/// A larger strain was probably meant as a percentage.
pub(crate) const MAX_STRAIN: f64 = 1.0;

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct PathOptions {
    /// Straight legs, one after another. By default, one of tension along the bed joints.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(title = "Legs", length(max = 50))]
    pub path: Vec<Leg>,
    /// The number of steps in each leg. The default is 100.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 5000.0).advanced())]
    pub steps: Option<u32>,
}

/// Where a leg ends. A component with neither a strain nor a stress is free of stress.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct Leg {
    /// Total strains. Shears are engineering strains.
    #[schemars(transform = hint::number())]
    pub strain: Components,
    /// Stresses, such as a precompression.
    #[schemars(transform = hint::stress())]
    pub stress: Components,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Components {
    /// Along the bed joints.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub xx: Option<f64>,
    /// Across them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub yy: Option<f64>,
    /// Shear in the wall's plane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub xy: Option<f64>,
    /// Through the wall. Only a layered medium has this and the next two.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["layered-plasticity"]))]
    pub zz: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["layered-plasticity"]))]
    pub yz: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::needs(&["layered-plasticity"]))]
    pub xz: Option<f64>,
}

impl Components {
    fn get(&self, name: &str) -> Option<f64> {
        match name {
            "xx" => self.xx,
            "yy" => self.yy,
            "zz" => self.zz,
            "xy" => self.xy,
            "yz" => self.yz,
            "xz" => self.xz,
            _ => None,
        }
    }
}

impl Leg {
    /// Uniaxial tension along the bed joints, as far as `strain`.
    fn tension_along_x(strain: f64) -> Self {
        Self {
            strain: Components {
                xx: Some(strain),
                ..Components::default()
            },
            ..Self::default()
        }
    }

    /// Where the leg takes each of a material's `N` components. `index` is its place in the path.
    fn targets<const N: usize>(&self, index: usize) -> Result<[Target; N]> {
        let names = component_names(N);
        for name in SOLID_COMPONENTS {
            if let Some(problem) = self.problem_with(name, names) {
                return Err(Error::input(
                    format!("analysis.path[{index}]"),
                    format!("`{name}` {problem}"),
                ));
            }
        }
        Ok(std::array::from_fn(|component| {
            self.target(names[component])
        }))
    }

    fn target(&self, name: &str) -> Target {
        match self.strain.get(name) {
            Some(strain) => Target::Strain(strain),
            None => Target::Stress(self.stress.get(name).unwrap_or(0.0)),
        }
    }

    /// What is wrong with one component, for a material that has only those in `known`.
    fn problem_with(&self, name: &str, known: &[&str]) -> Option<&'static str> {
        match (self.strain.get(name), self.stress.get(name)) {
            (None, None) => None,
            _ if !known.contains(&name) => Some("is out of this cell's plane; remove it"),
            (Some(_), Some(_)) => Some("has both a strain and a stress; give only one"),
            (Some(strain), None) if strain.abs() > MAX_STRAIN => {
                Some("has a strain beyond 1; give it as a ratio, not a percentage")
            }
            _ => None,
        }
    }
}

impl PathOptions {
    /// The number of steps in each leg.
    pub fn steps(&self) -> usize {
        self.steps.unwrap_or(DEFAULT_STEPS) as usize
    }

    /// The legs for a material of `N` components. With none given, εxx goes to `default_strain`.
    pub fn legs<const N: usize>(&self, default_strain: f64) -> Result<Vec<[Target; N]>> {
        if self.path.is_empty() {
            return Ok(vec![Leg::tension_along_x(default_strain).targets(0)?]);
        }
        let legs = self.path.iter().enumerate();
        legs.map(|(index, leg)| leg.targets(index)).collect()
    }
}
