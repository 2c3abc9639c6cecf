//! Builds an assembly from a document's blocks, joints and loads.

mod blocks;
mod joints;
mod loads;

use std::collections::HashMap;

pub(crate) use loads::LoadMark;

use super::Document;
use super::blocks::Case;
use crate::assembly::Assembly;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::words::{figure, nearest, quoted};

/// Defaults, in kN/m³ and m.
pub(super) const UNIT_WEIGHT: f64 = 20.0;
pub(super) const THICKNESS: f64 = 1.0;

/// An assembly, with what is needed to draw it.
#[derive(Debug, Clone)]
pub(crate) struct Model {
    pub assembly: Assembly,
    pub marks: Vec<(Case, LoadMark)>,
    pub warnings: Vec<String>,
}

struct Builder<'a> {
    document: &'a Document,
    model: Model,
    by_id: HashMap<&'a str, usize>,
    /// For each block, the distance within which it touches another.
    tolerances: Vec<f64>,
}

impl Document {
    /// The size of the blocks out of plane, unless one has its own.
    pub fn out_of_plane(&self) -> f64 {
        self.thickness.unwrap_or(THICKNESS / self.units.length.size())
    }

    /// The assembly of the listed blocks. A template must have been expanded first.
    pub fn model(&self) -> Result<Model> {
        let mut builder = Builder::with_blocks(self)?;
        builder.add_joints()?;
        builder.check_supported()?;
        builder.add_loads()?;
        Ok(builder.model)
    }
}

impl Builder<'_> {
    /// The block with this id, which the key at `place` gave.
    fn block_named(&self, id: &str, place: &str) -> Result<usize> {
        self.by_id.get(id).copied().ok_or_else(|| {
            let near = nearest(id, self.document.blocks.iter().map(|block| block.id.as_str())).unwrap_or_default();
            Error::input(place, format!("no block has the id {}. Did you mean {}?", quoted(id), quoted(near)))
        })
    }

    fn name(&self, block: usize) -> String {
        quoted(&self.document.blocks[block].id)
    }

    fn local(&self, point: [f64; 2]) -> Point {
        Point::from(point) - self.model.assembly.origin
    }

    /// A local point as the document would give it.
    fn position(&self, point: Point) -> String {
        let [x, y] = [0, 1].map(|axis| {
            let value = point[axis] + self.model.assembly.origin[axis];
            figure((value * 1e9).round() / 1e9, 4 + value.abs().max(1.0).log10() as usize)
        });
        format!("({x}, {y})")
    }

    fn length(&self, value: f64) -> String {
        format!("{} {}", figure(value, 2), self.document.units.length)
    }
}
