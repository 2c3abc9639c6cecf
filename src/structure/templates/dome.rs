//! A hemispherical dome about the origin, with an opening at the top.
//!
//! Each block is two flat-faced sectors, so that it can bed on two blocks below it.

use std::f64::consts::{FRAC_PI_2, TAU};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Parts;
use super::solids::{check_unit_count, ground_under, solid_block, with_sideways_load};
use super::wall::WallBond;
use crate::base::error::Result;
use crate::blocks::space::SurfaceMesh;
use crate::geometry::space::Point3;
use crate::schema::hint;
use crate::structure::keys::blocks::Block;

const SECTORS_PER_BLOCK: u32 = 2;
/// A block's section in a meridian has two corners on each of its beds.
const SECTION_CORNERS: usize = 4;

#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Dome {
    /// The inner diameter.
    #[schemars(transform = hint::length().positive().slider(2.0, 30.0))]
    pub span: f64,
    #[schemars(title = "Shell thickness", transform = hint::length().positive().slider(0.1, 2.0))]
    pub thickness: f64,
    #[schemars(transform = hint::number().between(1.0, 200.0).slider(2.0, 16.0))]
    pub courses: u32,
    /// The number of blocks in each course.
    #[schemars(transform = hint::number().between(4.0, 400.0).slider(6.0, 32.0))]
    pub units_around: u32,
    /// In running bond the blocks break joint, and friction ties them together. In stack bond their joints are in line.
    #[serde(default, skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = "running"))]
    pub bond: WallBond,
    /// The angle from the axis to the rim of the opening at the top.
    #[serde(default = "oculus")]
    #[schemars(transform = hint::degrees().between(2.0, 80.0).slider(5.0, 45.0))]
    pub oculus: f64,
    /// The way that each block's weight acts as live load, anticlockwise from x.
    #[serde(default)]
    #[schemars(title = "Load direction", transform = hint::degrees().between(-360.0, 360.0).slider(0.0, 360.0))]
    pub direction: f64,
}

fn oculus() -> f64 {
    15.0
}

pub(super) fn parts(dome: &Dome) -> Result<Parts> {
    check_unit_count(f64::from(dome.courses) * f64::from(dome.units_around))?;

    let mut blocks = Vec::new();
    for course in 0..dome.courses {
        for unit in 0..dome.units_around {
            blocks.push(dome.block(course, unit));
        }
    }
    blocks.push(ground_under(&blocks, "ground".to_owned()));
    Ok(with_sideways_load(blocks, dome.direction))
}

impl Dome {
    fn block(&self, course: u32, unit: u32) -> Block {
        // In running bond every other course is turned by one sector, which is half a block.
        let shift = if self.bond == WallBond::Running {
            course % 2
        } else {
            0
        };
        let first_meridian = SECTORS_PER_BLOCK * unit + shift;
        let vertices = (first_meridian..=first_meridian + SECTORS_PER_BLOCK)
            .flat_map(|meridian| self.section(course, meridian))
            .collect();

        let id = format!("{}-{}", course + 1, unit + 1);
        let faces = block_faces();
        solid_block(id, SurfaceMesh { vertices, faces })
    }

    /// The corners of a course in one of the meridians that bound the sectors.
    fn section(&self, course: u32, meridian: u32) -> [Point3; SECTION_CORNERS] {
        let longitude =
            TAU * f64::from(meridian) / f64::from(SECTORS_PER_BLOCK * self.units_around);
        let rim_latitude = FRAC_PI_2 - self.oculus.to_radians();
        let along_bed = |bed: u32| {
            let latitude = rim_latitude * f64::from(bed) / f64::from(self.courses);
            Point3::new(
                latitude.cos() * longitude.cos(),
                latitude.cos() * longitude.sin(),
                latitude.sin(),
            )
        };

        let lower = along_bed(course);
        let upper = along_bed(course + 1);
        let inner_radius = self.span / 2.0;
        let outer_radius = inner_radius + self.thickness;
        [
            inner_radius * lower,
            outer_radius * lower,
            outer_radius * upper,
            inner_radius * upper,
        ]
    }
}

/// The faces of a block whose vertices are listed section by section.
fn block_faces() -> Vec<Vec<usize>> {
    let last_section = SECTORS_PER_BLOCK as usize * SECTION_CORNERS;
    let near_end = (0..SECTION_CORNERS).collect();
    let far_end = (last_section..last_section + SECTION_CORNERS)
        .rev()
        .collect();

    // Each side of a section sweeps one face on its way to the next section.
    let mut faces = vec![near_end, far_end];
    for section in (0..last_section).step_by(SECTION_CORNERS) {
        for corner in 0..SECTION_CORNERS {
            let from = section + corner;
            let to = section + (corner + 1) % SECTION_CORNERS;
            faces.push(vec![to, from, from + SECTION_CORNERS, to + SECTION_CORNERS]);
        }
    }
    faces
}
