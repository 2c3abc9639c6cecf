//! The keys of ties, bonded strips and passive restraints.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::subjects::PUSHED;
use crate::schema::hint;
use crate::schema::units::Units;
use crate::schema::vector::Vector;

/// The warning for a strip that reaches a support.
pub(crate) const ANCHORED_STRIP_WARNING: &str = "A strip crosses the joint at a springing or a support, so it \
    counts as anchored there. If it only ends there, stop it one joint short: the collapse load \
    may then be several times lower.";

/// A ductile rod that carries tension only.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Tie {
    /// One anchorage.
    #[schemars(transform = hint::length())]
    pub from: Vector,
    /// The other.
    #[schemars(transform = hint::length())]
    pub to: Vector,
    /// The force at which the rod or its anchorage yields.
    #[schemars(transform = hint::force().positive().assumed(10.0))]
    pub capacity: f64,
    /// For a pushover: its force per unit of elongation. The default is rigid until it yields.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(PUSHED))]
    pub stiffness: Option<f64>,
    /// The elongation at which it breaks. The default is never.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("length").positive().needs(&["pushover", "seismic-check", "support-movement"]))]
    pub elongation_limit: Option<f64>,
    /// The id of the block that holds `from`. The default is the block at that point.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().advanced())]
    pub from_block: Option<String>,
    /// The id of the block that holds `to`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().advanced())]
    pub to_block: Option<String>,
}

/// A force that can grow from nothing up to a limit, and acts only against movement.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Restraint {
    /// The id of the block that it acts on.
    pub block: String,
    #[schemars(transform = hint::length())]
    pub at: Vector,
    /// The greatest force on the block.
    #[schemars(transform = hint::force())]
    pub capacity: Vector,
    /// The id of a block that takes the reaction, on the same line. The default is the ground.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub against: Option<String>,
}

/// A composite strip, which holds each joint whose end it crosses.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Strip {
    /// The face of an arch template that it is bonded to.
    #[serde(default)]
    pub face: Face,
    /// Where it starts, as a share of the arch from the left springing.
    #[serde(default)]
    #[schemars(transform = hint::number().between(0.0, 1.0).slider(0.0, 1.0))]
    pub from: f64,
    /// Where it ends.
    #[serde(default = "whole")]
    #[schemars(transform = hint::number().between(0.0, 1.0).slider(0.0, 1.0))]
    pub to: f64,
    /// Points along the faces of any blocks, in place of `face`, `from` and `to`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 5000), transform = hint::length().hidden())]
    pub path: Vec<[f64; 2]>,
    /// What it is made of.
    pub material: StripMaterial,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Face {
    #[default]
    Extrados,
    Intrados,
}

/// What a strip is made of.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "lowercase")]
pub(crate) enum StripMaterial {
    /// Fibre-reinforced polymer.
    #[schemars(title = "FRP")]
    Frp {
        /// The width, at right angles to the drawing.
        #[schemars(transform = hint::length().positive().assumed(0.4))]
        width: f64,
        #[schemars(transform = hint::length().positive().assumed(0.000_16))]
        thickness: f64,
        #[schemars(title = "Young's modulus", transform = hint::stress().positive().assumed(230_000.0))]
        young: f64,
        /// The design shear stress of the bond.
        #[schemars(transform = hint::stress().positive().assumed(0.2))]
        bond_strength: f64,
        /// The effective length of the bond.
        #[schemars(transform = hint::length().positive().assumed(0.15))]
        bond_length: f64,
        /// The angle at which the strip peels off.
        #[schemars(transform = hint::degrees().between(0.0, 45.0).assumed(5.0))]
        peel_angle: f64,
    },
    /// Steel-reinforced grout.
    #[schemars(title = "Steel-reinforced grout")]
    Srg {
        /// The width, at right angles to the drawing.
        #[schemars(transform = hint::length().positive().assumed(0.25))]
        width: f64,
        /// The equivalent thickness of the steel.
        #[schemars(transform = hint::length().positive().assumed(0.000_08))]
        thickness: f64,
        /// The stress in the steel at which the strip comes away.
        #[schemars(transform = hint::stress().positive().assumed(600.0))]
        debonding_stress: f64,
        /// The force across the strip at which it peels off, from tests.
        #[serde(default)]
        #[schemars(transform = hint::force().at_least(0.0))]
        peeling_capacity: f64,
    },
}

fn whole() -> f64 {
    1.0
}

/// The forces at which a strip comes away from the masonry at a joint.
pub(crate) struct StripCapacities {
    /// In tension, along the strip.
    pub debonding: f64,
    /// In shear, across the strip.
    pub peeling: f64,
}

impl StripMaterial {
    /// After Hua & Milani (2023).
    pub fn capacities(&self, units: &Units) -> StripCapacities {
        match *self {
            Self::Frp {
                width,
                thickness,
                young,
                bond_strength,
                bond_length,
                peel_angle,
            } => {
                let axial_stiffness = units.force_per_area(young) * thickness * width;
                StripCapacities {
                    debonding: units.force_per_area(bond_strength) * bond_length * width,
                    peeling: axial_stiffness * peel_angle.to_radians().tan().powi(3),
                }
            }
            Self::Srg {
                width,
                thickness,
                debonding_stress,
                peeling_capacity,
            } => StripCapacities {
                debonding: units.force_per_area(debonding_stress) * thickness * width,
                peeling: peeling_capacity,
            },
        }
    }
}
