//! The keys of a masonry cell, and the pattern and materials that they describe.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::materials::{CellMaterials, Constituents};
use super::pattern::Pattern;
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::materials::solids::elasticity::{Isotropic, Plane};
use crate::schema::hint;

/// A cell whose sizes differ by more than this cannot be meshed well.
const MAX_SIZE_RATIO: f64 = 1e5;
/// The share of a stretcher by which two headers may miss it in English bond, as rounded sizes do.
const HEADER_FIT_TOLERANCE: f64 = 1e-3;
/// The overlap of an ordinary running bond.
const HALF_OVERLAP: f64 = 0.5;

// The analyses that use each group of a material's keys.
const ELASTIC: &[&str] = &[
    "cell-stiffness",
    "cell-cracking",
    "cell-damage",
    "cell-mazars",
];
const STRONG: &[&str] = &[
    "cell-strength",
    "cell-bending",
    "wall-in-plane",
    "wall-out-of-plane",
    "cell-damage",
    "cell-mazars",
];
const DAMAGE: &[&str] = &["cell-damage"];
const MAZARS: &[&str] = &["cell-mazars"];

/// The repeating pattern of units and mortar. x runs along the bed joints.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct CellKeys {
    /// How the courses are laid.
    #[serde(default)]
    pub bond: Bond,
    /// How far alternate courses are shifted, as a share of a unit and its joint. The default is a half.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.0, 1.0).assumed(0.5).slider(0.0, 0.5).when("bond", &["running"]))]
    pub overlap: Option<f64>,
    /// The brick or stone.
    pub unit: Unit,
    /// The joints. With no mortar they have no thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mortar: Option<Mortar>,
    /// What differs in the head joints.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head_joints: Option<HeadJoints>,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct HeadJoints {
    /// Whether they are left empty, and carry nothing.
    #[serde(default)]
    pub unfilled: bool,
    /// The default is the mortar's, as for the elastic constants.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().at_least(0.0))]
    pub thickness: Option<f64>,
    #[serde(flatten)]
    pub elasticity: Elasticity,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Strength {
    /// In a strength analysis, a unit with none given is infinitely strong.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().at_least(0.0).needs(STRONG))]
    pub tensile_strength: Option<f64>,
    /// A positive number.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::stress().positive().needs(STRONG))]
    pub compressive_strength: Option<f64>,
}

/// How the courses are laid.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Bond {
    /// Each course is shifted by half a unit.
    #[default]
    Running,
    /// The head joints line up.
    Stack,
    /// Stretchers and headers alternate in every course.
    Flemish,
    /// Courses of stretchers and courses of headers alternate.
    English,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Unit {
    /// Along the bed joints, without mortar.
    #[schemars(transform = hint::length().positive().slider(0.1, 0.6))]
    pub length: f64,
    /// Across the bed joints, without mortar.
    #[schemars(transform = hint::length().positive().slider(0.03, 0.3))]
    pub height: f64,
    /// The length of a header on the face. By default two headers and a joint make a stretcher.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().advanced())]
    pub width: Option<f64>,
    #[serde(flatten)]
    pub elasticity: Elasticity,
    #[serde(flatten)]
    pub strength: Strength,
    #[serde(flatten)]
    pub softening: Softening,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Mortar {
    /// The thickness of the joints.
    #[schemars(transform = hint::length().at_least(0.0).slider(0.001, 0.04).assumed(0.01))]
    pub thickness: f64,
    #[serde(flatten)]
    pub elasticity: Elasticity,
    #[serde(flatten)]
    pub strength: Strength,
    #[serde(flatten)]
    pub softening: Softening,
    #[serde(flatten)]
    pub joint_softening: JointSoftening,
}

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Elasticity {
    /// Young's modulus.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Young's modulus", transform = hint::stress().positive().slider(100.0, 30_000.0).needs(ELASTIC))]
    pub young: Option<f64>,
    /// Poisson's ratio.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Poisson's ratio", transform = hint::number().above(-1.0).below(0.5).slider(0.0, 0.45).needs(ELASTIC))]
    pub poisson: Option<f64>,
}

/// How a unit or mortar loses its strength.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Softening {
    /// The work to open a crack, per area. The default is 0.029 mm × the tensile strength.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(&["cell-cracking", "cell-damage", "cell-mazars"]))]
    pub fracture_energy: Option<f64>,
    /// Mazars's Ac. Below 1, some compression is carried at any strain. The default is 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(0.01, 2.0).assumed(1.0).advanced().needs(MAZARS))]
    pub compression_shape: Option<f64>,
    /// Mazars's Bc. By default it is found from the compressive strength.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().at_least(0.001).advanced().needs(MAZARS))]
    pub compression_decay: Option<f64>,
}

/// How joints slide and crush.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
pub(crate) struct JointSoftening {
    /// The work to wear away a joint's cohesion, per area. The default is 0.093 mm × the cohesion.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(DAMAGE))]
    pub shear_fracture_energy: Option<f64>,
    /// The work to crush a joint, per area. The default is 1.6 mm × the compressive strength, and less above 12 MPa.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::quantity("force/length").positive().needs(DAMAGE))]
    pub compressive_fracture_energy: Option<f64>,
    /// How far a joint opens per unit of slip. The default is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().at_least(0.0).assumed(0.0).advanced().needs(DAMAGE))]
    pub dilatancy: Option<f64>,
}

impl Elasticity {
    /// Both constants, or a refusal that names the missing key under `place`.
    fn isotropic(&self, place: &str) -> Result<Isotropic> {
        let missing = |key| Error::input(place, format!("this analysis needs `{key}`; add it"));
        Ok(Isotropic {
            young: self.young.ok_or_else(|| missing("young"))?,
            poisson: self.poisson.ok_or_else(|| missing("poisson"))?,
        })
    }
}

impl HeadJoints {
    /// Their elastic constants, or `None` if they are unfilled.
    fn material(&self, unit: Isotropic, mortar: Option<Isotropic>) -> Result<Option<Isotropic>> {
        // A constant that is not given is the mortar's. With no mortar the unit's may stand in,
        // but only for joints that hold no material.
        let holds_nothing = self.unfilled || self.thickness.unwrap_or(0.0) == 0.0;
        let inherited = mortar.or(holds_nothing.then_some(unit));

        let own = &self.elasticity;
        let elasticity = Elasticity {
            young: own.young.or(inherited.map(|material| material.young)),
            poisson: own.poisson.or(inherited.map(|material| material.poisson)),
        };
        let material = elasticity.isotropic("cell.head_joints")?;
        Ok(if self.unfilled { None } else { Some(material) })
    }
}

impl CellKeys {
    /// Whether the head joints are left empty.
    pub fn unfilled(&self) -> bool {
        self.head_joints.as_ref().is_some_and(|head| head.unfilled)
    }

    /// Whether alternate courses are shifted by exactly half a unit.
    pub fn is_half_running_bond(&self) -> bool {
        self.bond == Bond::Running && self.overlap.is_none_or(|overlap| overlap == HALF_OVERLAP)
    }

    /// The unit's length and height, without mortar.
    pub fn unit_size(&self) -> Point {
        Point::new(self.unit.length, self.unit.height)
    }

    fn bed_thickness(&self) -> f64 {
        self.mortar.as_ref().map_or(0.0, |mortar| mortar.thickness)
    }

    fn head_thickness(&self) -> f64 {
        let given = self.head_joints.as_ref().and_then(|head| head.thickness);
        given.unwrap_or(self.bed_thickness())
    }

    /// By default two headers and a joint make a stretcher.
    fn header_length(&self) -> f64 {
        let usual = (self.unit.length - self.head_thickness()) / 2.0;
        self.unit.width.unwrap_or(usual)
    }

    /// One period of the bond.
    pub fn pattern(&self) -> Result<Pattern> {
        self.check_sizes()?;
        self.check_bond()?;

        let head = self.head_thickness();
        let bed = self.bed_thickness();
        let shifted = |shift: f64| Pattern::shifted(self.unit_size(), head, bed, shift);

        // A pitch runs from the middle of one head joint to the middle of the next.
        let stretcher_pitch = self.unit.length + head;
        let header_pitch = self.header_length() + head;

        Ok(match self.bond {
            // An overlap of 1 is a shift of a whole unit, which is the same as none.
            Bond::Running => shifted(self.overlap.unwrap_or(HALF_OVERLAP).fract()),
            Bond::Stack => shifted(0.0),
            Bond::Flemish => {
                // A shift of half a period centres each header on a stretcher.
                let period = stretcher_pitch + header_pitch;
                let course = |start: f64| vec![start, (start + stretcher_pitch) % period];
                Pattern {
                    width: period,
                    courses: vec![course(period / 2.0), course(0.0)],
                    ..shifted(0.0)
                }
            }
            Bond::English => {
                let misfit = 2.0 * header_pitch / stretcher_pitch - 1.0;
                if misfit.abs() > HEADER_FIT_TOLERANCE {
                    let message = "in English bond two headers and a joint must make a stretcher; \
                                   correct it, or leave it out";
                    return Err(Error::input("cell.unit.width", message));
                }

                // The head joints of each course. One header is centred on each stretcher, and one
                // on each joint between two.
                let headers = vec![0.25 * stretcher_pitch, 0.75 * stretcher_pitch];
                let stretchers = vec![0.0];
                Pattern {
                    courses: vec![headers, stretchers],
                    ..shifted(0.0)
                }
            }
        })
    }

    /// Refuses sizes that are too far apart to mesh. A joint may have no thickness at all.
    fn check_sizes(&self) -> Result<()> {
        let unit = &self.unit;
        let sizes = [
            unit.length,
            unit.height,
            self.bed_thickness(),
            self.head_thickness(),
        ]
        .into_iter()
        .chain(unit.width)
        .filter(|&size| size > 0.0);
        let largest = sizes.clone().fold(0.0, f64::max);
        let smallest = sizes.fold(f64::INFINITY, f64::min);

        if largest > MAX_SIZE_RATIO * smallest {
            let message = "the unit's sizes and the joints' thickness differ by more than \
                           100,000 times; check their units";
            return Err(Error::input("cell", message));
        }
        Ok(())
    }

    /// Refuses keys that do not suit the bond.
    fn check_bond(&self) -> Result<()> {
        if self.overlap.is_some() && self.bond != Bond::Running {
            return Err(Error::input(
                "cell.overlap",
                "only a running bond has an overlap; remove it",
            ));
        }

        let has_headers = matches!(self.bond, Bond::Flemish | Bond::English);
        if has_headers && self.header_length() <= 0.0 {
            return Err(Error::input(
                "cell.unit.length",
                "the head joints leave no room for a header; lengthen the unit",
            ));
        }
        Ok(())
    }

    /// The elastic constants of each part.
    pub fn constituents(&self) -> Result<Constituents> {
        let unit = self.unit.elasticity.isotropic("cell.unit")?;
        let mortar = match &self.mortar {
            Some(mortar) => Some(mortar.elasticity.isotropic("cell.mortar")?),
            None => None,
        };

        // With no mortar the joints have no thickness, so any material will do for them.
        let bed = mortar.unwrap_or(unit);
        let head = match &self.head_joints {
            Some(head_joints) => head_joints.material(unit, mortar)?,
            None => Some(bed),
        };
        Ok(Constituents { unit, bed, head })
    }

    /// The stiffness of each part. An unfilled head joint has a stiffness of zero.
    pub fn materials(&self, plane: Plane) -> Result<CellMaterials> {
        let Constituents { unit, bed, head } = self.constituents()?;
        let head_joint = head.map_or_else(Default::default, |head| head.stiffness(plane));
        Ok(CellMaterials {
            unit: unit.stiffness(plane),
            head_joint,
            bed_joint: bed.stiffness(plane),
        })
    }
}
