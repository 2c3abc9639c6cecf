//! The keys of a block model.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::subjects::PUSHED;
use crate::geometry::space::Point3;
use crate::schema::defaults::is_default;
use crate::schema::hint;
use crate::schema::vector::{Couple, Vector};

pub(crate) const MAX_BLOCKS: usize = 100_000;
pub(crate) const MAX_VERTICES: usize = 5_000;
pub(crate) const MAX_FACES: usize = 2_000;
/// A cautious value for dry stone or brick.
pub(crate) const FRICTION: f64 = 0.6;

/// A rigid block.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Block {
    /// A name that no other block has.
    #[schemars(length(min = 1, max = 200))]
    pub id: String,
    /// The corners as [x, y], with y up, in either direction. The outline may not cross itself.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(min = 3, max = MAX_VERTICES), transform = hint::length())]
    pub polygon: Vec<[f64; 2]>,
    /// In 3D, in place of `polygon`: the corners as [x, y, z], with z up.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(min = 3, max = MAX_VERTICES), transform = hint::length())]
    pub vertices: Vec<[f64; 3]>,
    /// In 3D: each face's vertices in order around it, numbered from 0. Together they must close.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(min = 1, max = MAX_FACES), inner(length(max = MAX_VERTICES)))]
    pub faces: Vec<Vec<usize>>,
    /// In 3D: the ways in which its centroid cannot move, and the axes that it cannot turn about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 6))]
    pub restrained: Vec<Freedom>,
    /// Whether the block is a support.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fixed: bool,
    /// Replaces the document's unit weight for this block.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::unit_weight().at_least(0.0))]
    pub unit_weight: Option<f64>,
    /// Replaces the document's thickness for this block.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive())]
    pub thickness: Option<f64>,
}

impl Block {
    /// Whether it is held in any way, so that other blocks may rest on it.
    pub fn is_support(&self) -> bool {
        self.fixed || !self.restrained.is_empty()
    }

    /// Its vertices. A plane block has none.
    pub fn corners_in_space(&self) -> impl Iterator<Item = Point3> {
        self.vertices.iter().map(|&vertex| Point3::from(vertex))
    }

    /// The first face that has under three vertices, or names one that the block does not have.
    pub fn first_bad_face(&self) -> Option<usize> {
        let is_missing = |&vertex: &usize| vertex >= self.vertices.len();
        self.faces
            .iter()
            .position(|face| face.len() < 3 || face.iter().any(is_missing))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Freedom {
    X,
    Y,
    Z,
    Rx,
    Ry,
    Rz,
}

impl Freedom {
    pub const ALL: [Self; 6] = [Self::X, Self::Y, Self::Z, Self::Rx, Self::Ry, Self::Rz];
}

/// The strength of the joints.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Joints {
    #[serde(flatten)]
    pub common: JointProperties,
    /// Whether to reduce each compressive strength fc to (0.7 − fc / 200 MPa) fc, for brittleness.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(transform = hint::number().advanced().needs(&["blocks"]))]
    pub effective_strength: bool,
    /// Properties for single joints. A later entry wins.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = MAX_BLOCKS), transform = hint::number().advanced().needs(&["blocks"]))]
    pub overrides: Vec<JointOverride>,
}

/// What differs for the joints between two blocks.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct JointOverride {
    /// The ids of the two blocks, in either order.
    pub blocks: [String; 2],
    #[serde(flatten)]
    pub properties: JointProperties,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub(crate) struct JointProperties {
    /// The coefficient of friction. The default is 0.6.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.0, 1000.0).slider(0.1, 1.2).assumed(FRICTION))]
    pub friction: Option<f64>,
    /// The shear strength under no compression. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0).assumed(0.0).advanced())]
    pub cohesion: Option<f64>,
    /// The default is 0. No more than cohesion / friction is ever carried.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0).assumed(0.0).advanced())]
    pub tensile_strength: Option<f64>,
    /// The default is unlimited.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().positive().advanced())]
    pub compressive_strength: Option<f64>,
    /// The depth of mortar missing from each end of the joint, which shortens it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().at_least(0.0).assumed(0.0).advanced().needs(&["plane"]))]
    pub mortar_loss: Option<f64>,
    /// If given, mortar is missing only from the end nearer to this point, such as an arch's centre.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().advanced().needs(&["plane"]))]
    pub mortar_loss_near: Option<[f64; 2]>,
    /// For a pushover: the pressure per unit of closing. The default is a rigid contact.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("stress/length").positive().needs(PUSHED))]
    pub normal_stiffness: Option<f64>,
    /// Likewise in shear. Deformable joints default to the normal stiffness over 2.4.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("stress/length").positive().needs(PUSHED))]
    pub shear_stiffness: Option<f64>,
    /// For deformable joints: the work per area that opens a crack fully.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(&["cohesive-pushover"]))]
    pub fracture_energy: Option<f64>,
    /// Likewise in shear.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(&["cohesive-pushover"]))]
    pub shear_fracture_energy: Option<f64>,
}

impl JointProperties {
    /// These properties, with any that are absent taken from `others`.
    pub fn or(self, others: Self) -> Self {
        Self {
            friction: self.friction.or(others.friction),
            cohesion: self.cohesion.or(others.cohesion),
            tensile_strength: self.tensile_strength.or(others.tensile_strength),
            compressive_strength: self.compressive_strength.or(others.compressive_strength),
            normal_stiffness: self.normal_stiffness.or(others.normal_stiffness),
            shear_stiffness: self.shear_stiffness.or(others.shear_stiffness),
            fracture_energy: self.fracture_energy.or(others.fracture_energy),
            shear_fracture_energy: self.shear_fracture_energy.or(others.shear_fracture_energy),
            mortar_loss: self.mortar_loss.or(others.mortar_loss),
            mortar_loss_near: self.mortar_loss_near.or(others.mortar_loss_near),
        }
    }

    /// Warnings about what was assumed or cut.
    pub fn cautions(&self) -> impl Iterator<Item = String> + use<> {
        let mut warnings = Vec::new();
        if self.friction.is_none() {
            warnings.push(format!(
                "No friction was given, so {FRICTION} was assumed. Set joints.friction."
            ));
        }
        if self.tension() < self.tensile_strength.unwrap_or(0.0) {
            let warning = "The tensile strength was cut to cohesion / friction, the most that \
                           Coulomb's limit allows.";
            warnings.push(warning.to_owned());
        }
        warnings.into_iter()
    }

    /// The tensile strength that counts: Coulomb's limit closes at cohesion / friction.
    pub fn tension(&self) -> f64 {
        let coulomb_apex = self.cohesion.unwrap_or(0.0) / self.friction.unwrap_or(FRICTION);
        self.tensile_strength.unwrap_or(0.0).min(coulomb_apex)
    }
}

/// Whether the multiplier scales a load.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Case {
    /// Acts as given.
    Dead,
    /// Is scaled by the multiplier.
    Live,
}

/// A load. One with no `block` acts on the free block at its position.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "lowercase")]
pub(crate) enum Load {
    /// A force at a point.
    Point {
        case: Case,
        /// Where it acts. With only a `block`, at that block's centroid.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::length())]
        at: Option<Vector>,
        /// The force, with y up, or z in 3D.
        #[schemars(transform = hint::force())]
        force: Vector,
        /// The id of the block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
    /// A share of each free block's weight, at its centroid.
    Body {
        case: Case,
        /// The force per unit of weight: [1, 0] is an acceleration of 1 g that pushes to the right.
        factor: Vector,
        /// The id of the only block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
    /// A couple.
    Moment {
        case: Case,
        /// Anticlockwise positive, or in 3D a vector by the right-hand rule.
        #[schemars(transform = hint::quantity("force·length"))]
        moment: Couple,
        /// A point of the block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::length())]
        at: Option<Vector>,
        /// The id of the block that carries it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
    /// A force spread along a straight line. Each block takes the part that lies on it.
    Line {
        case: Case,
        #[schemars(transform = hint::length())]
        from: Vector,
        #[schemars(transform = hint::length())]
        to: Vector,
        /// Force per length of the line, with y up, or z in 3D.
        #[schemars(transform = hint::quantity("force/length"))]
        intensity: Vector,
        /// The intensity at `to`, if it varies along the line.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[schemars(transform = hint::quantity("force/length"))]
        end_intensity: Option<Vector>,
        /// The id of a block that carries all of it.
        #[serde(skip_serializing_if = "Option::is_none")]
        block: Option<String>,
    },
}

impl Load {
    pub fn case(&self) -> Case {
        let (Self::Body { case, .. }
        | Self::Point { case, .. }
        | Self::Moment { case, .. }
        | Self::Line { case, .. }) = self;
        *case
    }

    /// The id of the block that it names.
    pub fn block(&self) -> Option<&String> {
        let (Self::Body { block, .. }
        | Self::Point { block, .. }
        | Self::Moment { block, .. }
        | Self::Line { block, .. }) = self;
        block.as_ref()
    }

    /// As a live load, with its force turned a quarter turn: anticlockwise if `sense` is 1, and
    /// clockwise if it is −1. `None` for a couple, which has no force.
    pub fn turned(&self, sense: f64) -> Option<Self> {
        let turn = |force: &mut Vector| {
            *force = [-sense * force.value.y, sense * force.value.x].into();
        };

        let mut load = self.clone();
        match &mut load {
            Self::Body {
                case,
                factor: force,
                ..
            }
            | Self::Point { case, force, .. } => {
                *case = Case::Live;
                turn(force);
            }
            Self::Line {
                case,
                intensity,
                end_intensity,
                ..
            } => {
                *case = Case::Live;
                turn(intensity);
                if let Some(end_intensity) = end_intensity {
                    turn(end_intensity);
                }
            }
            Self::Moment { .. } => return None,
        }
        Some(load)
    }
}
