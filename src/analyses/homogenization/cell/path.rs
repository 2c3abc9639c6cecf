//! The path of strain and stress along which a nonlinear cell is loaded.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::materials::material_point::Target;
use crate::schema::hint;

const STEPS: u32 = 100;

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

/// The names of a material's components, in its order.
pub(crate) fn component_names(count: usize) -> &'static [&'static str] {
    if count == 3 {
        &["xx", "yy", "xy"]
    } else {
        &["xx", "yy", "zz", "xy", "yz", "xz"]
    }
}

impl Components {
    fn get(&self, name: &str) -> Option<f64> {
        let values = [self.xx, self.yy, self.zz, self.xy, self.yz, self.xz];
        component_names(6)
            .iter()
            .zip(values)
            .find_map(|(known, value)| value.filter(|_| *known == name))
    }
}

impl PathOptions {
    pub fn steps(&self) -> usize {
        self.steps.unwrap_or(STEPS) as usize
    }

    /// The legs for a material of `N` components. With none given, εxx goes to `usual_strain`.
    pub fn legs<const N: usize>(&self, usual_strain: f64) -> Result<Vec<[Target; N]>> {
        let usual = [Leg {
            strain: Components {
                xx: Some(usual_strain),
                ..Components::default()
            },
            ..Leg::default()
        }];
        let names = component_names(N);
        let targets = |(index, Leg { strain, stress }): (usize, &Leg)| {
            for name in component_names(6) {
                let problem = match (strain.get(name), stress.get(name)) {
                    (None, None) => continue,
                    _ if !names.contains(name) => "is out of this cell's plane; remove it",
                    (Some(_), Some(_)) => "has both a strain and a stress; give only one",
                    (Some(strain), _) if strain.abs() > 1.0 => {
                        "has a strain beyond 1; give it as a ratio, not a percentage"
                    }
                    _ => continue,
                };
                return Err(Error::input(
                    format!("analysis.path[{index}]"),
                    format!("`{name}` {problem}"),
                ));
            }
            Ok(std::array::from_fn(|i| {
                strain.get(names[i]).map_or(
                    Target::Stress(stress.get(names[i]).unwrap_or(0.0)),
                    Target::Strain,
                )
            }))
        };
        if self.path.is_empty() {
            &usual[..]
        } else {
            &self.path[..]
        }
        .iter()
        .enumerate()
        .map(targets)
        .collect()
    }
}
