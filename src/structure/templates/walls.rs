//! A façade in space, with a return at one end or at both.
//!
//! The façade runs along x. Its outer face is y = 0, and the returns run back from it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::interval::Interval;
use super::lateral_load::LateralLoad;
use super::parts::Parts;
use super::solids::{
    check_unit_count, cuboid, ground_under, row_of_units, solid_block, trimmed, with_sideways_load,
};
use super::wall::{Coursing, HALF_UNIT, Opening, Wall, WallBond, course_count};
use crate::base::error::{Error, Result};
use crate::geometry::space::Point3;
use crate::schema::hint;
use crate::structure::keys::blocks::{Block, Freedom};

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Walls {
    /// Which returns the façade has.
    #[serde(default)]
    pub plan: Plan,
    /// The length of the façade.
    #[schemars(transform = hint::length().positive().slider(0.3, 10.0))]
    pub length: f64,
    #[schemars(transform = hint::length().positive().slider(0.3, 8.0))]
    pub height: f64,
    /// Of the façade and its returns.
    #[schemars(title = "Wall thickness", transform = hint::length().positive().slider(0.05, 1.0))]
    pub thickness: f64,
    #[schemars(transform = hint::length().positive().slider(0.1, 1.5))]
    pub unit_length: f64,
    /// The height of a course, adjusted so that a whole number of them fills the wall.
    #[schemars(transform = hint::length().positive().slider(0.05, 0.8))]
    pub unit_height: f64,
    /// From the façade's outer face. The default is half its length.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive().slider(0.5, 8.0).when("plan", &["corner", "u-shape"]))]
    pub return_length: Option<f64>,
    /// Whether the returns' courses interlock with the façade's, or only butt against it.
    #[serde(default = "yes")]
    #[schemars(transform = hint::number().when("plan", &["corner", "u-shape"]))]
    pub bonded: bool,
    /// The edges at which the end units of every other course cannot move out of the plane.
    #[serde(default)]
    #[schemars(transform = hint::number().when("plan", &["straight"]))]
    pub held_edges: HeldEdges,
    #[serde(default)]
    #[schemars(transform = hint::number().advanced())]
    pub bond: WallBond,
    /// The façade's doors and windows. Each sill and head moves to the nearest bed joint.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[schemars(length(max = 200))]
    pub openings: Vec<Opening>,
    /// The way that each block's weight acts as live load, anticlockwise from x. At 270° it pushes the façade outwards.
    #[serde(default = "outwards")]
    #[schemars(title = "Load direction", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub direction: f64,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Plan {
    #[default]
    Straight,
    /// A return at the left end.
    Corner,
    /// One at each end.
    UShape,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum HeldEdges {
    #[default]
    None,
    Left,
    Both,
}

fn yes() -> bool {
    true
}

fn outwards() -> f64 {
    270.0
}

pub(super) fn parts(walls: &Walls) -> Result<Parts> {
    walls.check_room()?;
    let facade = walls.facade();
    check_unit_count(course_count(&facade) * walls.max_units_per_course())?;
    let coursing = Coursing::new(&facade)?;

    let mut blocks = Vec::new();
    for course in coursing.courses() {
        blocks.extend(walls.facade_course(&coursing, course));
        if walls.has_returns() {
            blocks.extend(walls.returns_course(&coursing, course));
        }
    }
    blocks.push(ground_under(&blocks, "ground".to_owned()));
    Ok(with_sideways_load(blocks, walls.direction))
}

impl Walls {
    /// The façade as a plane wall, which gives its bond.
    fn facade(&self) -> Wall {
        Wall {
            bond: self.bond,
            length: self.length,
            height: self.height,
            unit_length: self.unit_length,
            unit_height: self.unit_height,
            top_load: 0.0,
            load: LateralLoad::None,
            openings: self.openings.clone(),
            lintel_bearing: None,
        }
    }

    fn has_returns(&self) -> bool {
        self.plan != Plan::Straight
    }

    fn return_length(&self) -> f64 {
        self.return_length.unwrap_or(self.length / 2.0)
    }

    /// The part of the façade that has no return behind it.
    fn between_returns(&self) -> Interval {
        match self.plan {
            Plan::Straight => Interval::new(0.0, self.length),
            Plan::Corner => Interval::new(self.thickness, self.length),
            Plan::UShape => Interval::new(self.thickness, self.length - self.thickness),
        }
    }

    fn check_room(&self) -> Result<()> {
        let clear = self.between_returns();
        let is_too_thick = self.return_length() <= self.thickness || clear.end <= clear.start;
        if self.has_returns() && is_too_thick {
            let message = "it leaves no room for the returns; make the walls thinner or longer";
            return Err(Error::input("template.thickness", message));
        }

        for (index, opening) in self.openings.iter().enumerate() {
            if opening.x <= clear.start || opening.x + opening.width >= clear.end {
                let message = "the opening reaches an end of the façade; move it in";
                return Err(Error::input(format!("template.openings[{index}]"), message));
            }
        }
        Ok(())
    }

    /// A generous count, with two returns if there is any, and a cut unit in each of three walls.
    fn max_units_per_course(&self) -> f64 {
        let returns = if self.has_returns() {
            2.0 * self.return_length()
        } else {
            0.0
        };
        (self.length + returns) / self.unit_length + 3.0
    }

    /// Whether the returns run through to the façade's outer face in this course. In running bond
    /// the even courses start with half a unit, which at a bonded corner is the return's end.
    fn returns_run_through(&self, course: usize) -> bool {
        self.bonded && course.is_multiple_of(2)
    }

    fn facade_course(&self, coursing: &Coursing, course: usize) -> Vec<Block> {
        let limits = if self.returns_run_through(course) {
            self.between_returns()
        } else {
            Interval::new(0.0, self.length)
        };
        let pieces = trimmed(coursing.pieces(course), limits, self.unit_length);

        let across = Interval::new(0.0, self.thickness);
        let may_be_held = !self.has_returns() && course.is_multiple_of(2);
        let mut blocks = Vec::new();
        for (index, &piece) in pieces.iter().enumerate() {
            let id = format!("{}-{}", course + 1, index + 1);
            let mut block = unit(id, piece, across, coursing.levels(course));
            let is_at_held_edge = match self.held_edges {
                HeldEdges::None => false,
                HeldEdges::Left => index == 0,
                HeldEdges::Both => index == 0 || index + 1 == pieces.len(),
            };
            if may_be_held && is_at_held_edge {
                block.restrained.push(Freedom::Y);
            }
            blocks.push(block);
        }
        blocks
    }

    fn returns_course(&self, coursing: &Coursing, course: usize) -> Vec<Block> {
        // The returns are shifted in the courses where the façade is not.
        let is_shifted = self.bond == WallBond::Running && !course.is_multiple_of(2);
        let shift = if is_shifted { HALF_UNIT } else { 0.0 };
        let front = if self.returns_run_through(course) {
            0.0
        } else {
            self.thickness
        };
        let limits = Interval::new(front, self.return_length());
        let row = row_of_units(self.unit_length, shift).take_while(|unit| unit.start < limits.end);
        let pieces = trimmed(row, limits, self.unit_length);

        let mut sides = vec![("left", Interval::new(0.0, self.thickness))];
        if self.plan == Plan::UShape {
            sides.push((
                "right",
                Interval::new(self.length - self.thickness, self.length),
            ));
        }

        let mut blocks = Vec::new();
        for (side, across) in sides {
            for (index, &piece) in pieces.iter().enumerate() {
                let id = format!("{side}-{}-{}", course + 1, index + 1);
                blocks.push(unit(id, across, piece, coursing.levels(course)));
            }
        }
        blocks
    }
}

fn unit(id: String, x: Interval, y: Interval, z: Interval) -> Block {
    let low = Point3::new(x.start, y.start, z.start);
    let high = Point3::new(x.end, y.end, z.end);
    solid_block(id, cuboid(low, high))
}
