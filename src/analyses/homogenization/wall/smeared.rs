//! A wall template as one material.

use super::Layout;
use crate::analyses::homogenization::cell::keys::CellKeys;
use crate::analyses::homogenization::cell::pattern::Pattern;
use crate::analyses::homogenization::strength::Masonry;
use crate::analyses::homogenization::strength::keys::Source;
use crate::analyses::job::Job;
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::keys::template::{Template, Wall, WallBond};
use crate::structure::templates::as_built;

/// With fewer units than this along or up a wall, they are too large to be smeared.
const FEWEST_UNITS: f64 = 6.0;

/// A wall template as one material.
pub(super) struct Smeared<'a> {
    pub template: &'a Wall,
    pub masonry: Masonry,
    /// In lengths of `size`, the wall's longer side. It has no rigid parts yet.
    pub layout: Layout,
    pub size: f64,
    pub course_height: f64,
}

impl<'a> Smeared<'a> {
    pub fn new(job: &mut Job<'a>, cell: Option<&CellKeys>) -> Result<Self> {
        let description @ Description {
            blocks,
            ties,
            strips,
            restraints,
            ..
        } = job.description;
        let Some(Template::Wall(template)) = &description.template else {
            return Err(Error::input(
                "template",
                "this analysis needs a template of type `wall`; add one",
            ));
        };
        let extras = [
            ("blocks", blocks.len()),
            ("ties", ties.len()),
            ("strips", strips.len()),
            ("restraints", restraints.len()),
        ];
        if let Some((key, _)) = extras.iter().find(|extra| extra.1 > 0) {
            return Err(Error::input(
                *key,
                "a homogenized wall cannot have these; remove them, or use the `limit` analysis",
            ));
        }
        let (course_height, openings) = as_built(template)?;
        let shift = if template.bond == WallBond::Running {
            0.5
        } else {
            0.0
        };
        let pattern = Pattern::shifted(
            Point::new(template.unit_length, course_height),
            0.0,
            0.0,
            shift,
        );
        let masonry = description.masonry(
            cell.map_or(Source::RigidUnits(pattern), Source::Cell),
            &mut job.warnings,
        )?;
        let outline = Point::new(template.length, template.height);
        if outline.x < FEWEST_UNITS * template.unit_length
            || outline.y < FEWEST_UNITS * course_height
        {
            job.warn(
                "The units are large for this wall, so one material describes it poorly. Compare with the blocks.",
            );
        }
        let size = outline.max();
        let openings = openings
            .into_iter()
            .map(|corners| corners.map(|corner| corner / size))
            .collect();
        let layout = Layout {
            size: outline / size,
            openings,
            rigid: Vec::new(),
            stations: Vec::new(),
        };
        Ok(Self {
            template,
            masonry,
            layout,
            size,
            course_height,
        })
    }
}
