//! A barrel vault: an arch on abutments, drawn out along y.
//!
//! The origin is at mid-span of the near end, level with the springings.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::arch::{self, Arch, ArchLoad};
use super::interval::Interval;
use super::parts::Parts;
use super::ring::Ring;
use super::solids::{check_unit_count, row_of_units, solid_block, trimmed, with_sideways_load};
use super::wall::{HALF_UNIT, WallBond};
use crate::base::error::Result;
use crate::blocks::space::{prism, upright};
use crate::geometry::space::Point3;
use crate::schema::hint;
use crate::structure::keys::blocks::Block;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Vault {
    #[serde(flatten)]
    pub ring: Ring,
    /// Along the vault's axis, which is y.
    #[schemars(transform = hint::length().positive().slider(0.5, 12.0))]
    pub length: f64,
    /// The number of units along it.
    #[schemars(transform = hint::number().between(1.0, 200.0).slider(1.0, 12.0))]
    pub units_along: u32,
    /// In running bond the blocks break joint, and friction ties them together. In stack bond their joints are in line.
    #[serde(default, skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = "running"))]
    pub bond: WallBond,
    /// The way that each block's weight acts as live load, anticlockwise from x, which is across the span.
    #[serde(default)]
    #[schemars(title = "Load direction", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub direction: f64,
}

pub(super) fn parts(vault: &Vault) -> Result<Parts> {
    check_unit_count(f64::from(vault.ring.voussoirs) * f64::from(vault.max_units_per_course()))?;
    let sections = arch::parts(&vault.cross_section())?.blocks;

    // Each voussoir of the section becomes a course of units. An abutment stays in one piece.
    let mut blocks = Vec::new();
    for (course, section) in sections.iter().enumerate() {
        if section.fixed {
            blocks.push(drawn_out(section.id.clone(), section, vault.whole_length()));
            continue;
        }
        for (index, unit) in vault.units(course).into_iter().enumerate() {
            let id = format!("{}-{}", course + 1, index + 1);
            blocks.push(drawn_out(id, section, unit));
        }
    }
    Ok(with_sideways_load(blocks, vault.direction))
}

impl Vault {
    fn cross_section(&self) -> Arch {
        Arch {
            ring: self.ring.clone(),
            pier_height: 0.0,
            pier_width: None,
            pier_courses: 1,
            load: ArchLoad::None,
            load_position: 0.0,
            tilt: 0.0,
        }
    }

    fn whole_length(&self) -> Interval {
        Interval::new(0.0, self.length)
    }

    /// A shifted course has half a unit at each end, and so one piece more.
    fn max_units_per_course(&self) -> u32 {
        self.units_along + 1
    }

    /// Where each unit of a course lies along the axis.
    fn units(&self, course: usize) -> Vec<Interval> {
        let unit_length = self.length / f64::from(self.units_along);
        let is_shifted = self.bond == WallBond::Running && course % 2 == 1 && self.units_along > 1;
        let shift = if is_shifted { HALF_UNIT } else { 0.0 };
        let row = row_of_units(unit_length, shift).take(self.max_units_per_course() as usize);
        trimmed(row, self.whole_length(), unit_length)
    }
}

/// The prism that a plane block sweeps along y.
fn drawn_out(id: String, section: &Block, along: Interval) -> Block {
    let face_at = |y: f64| {
        let corners = section.polygon.iter();
        corners
            .map(|&corner| upright(corner.into()) + Point3::y() * y)
            .collect()
    };
    let mesh = prism(face_at(along.start), face_at(along.end));
    Block {
        fixed: section.fixed,
        ..solid_block(id, mesh)
    }
}
