//! What building a model needs to know of its blocks, in the plane and in space alike.

use std::collections::HashMap;

use crate::base::error::{Error, Result};
use crate::base::words::{figure, nearest, quoted};
use crate::geometry::space::Point3;
use crate::schema::vector::Vector;
use crate::structure::Description;
use crate::structure::keys::blocks::Block;

/// A coordinate in a message is rounded to one part in this many of the unit, to hide round-off.
const POSITION_RESOLUTION: f64 = 1e9;
/// It has this many figures if it is under ten, and one more for each further power of ten.
const POSITION_FIGURES: usize = 4;

/// Finds the blocks at a place or along a line.
pub(super) trait BlockFinder {
    /// Those that cover a place, surfaces included, in order.
    fn at(&self, place: Point3) -> Vec<usize>;
    /// Rising fractions of a segment, from 0 to 1, between which the covering blocks do not change.
    fn cuts(&self, ends: [Point3; 2]) -> Vec<f64>;
}

/// What the placing of loads needs to know of a block's shape.
pub(super) struct Mass {
    pub centroid: Point3,
    /// From the centroid to the furthest corner.
    pub radius: f64,
    pub weight: f64,
}

/// A model while it is being built.
pub(super) struct Site<'a> {
    pub description: &'a Description,
    /// Of the local coordinates.
    pub origin: Point3,
    /// One for each block.
    pub masses: Vec<Mass>,
    pub warnings: Vec<String>,
    index_by_id: HashMap<&'a str, usize>,
}

impl<'a> Site<'a> {
    /// With no masses as yet.
    pub fn new(description: &'a Description, origin: Point3) -> Result<Self> {
        check_free_and_fixed(&description.blocks)?;
        Ok(Self {
            description,
            origin,
            masses: Vec::new(),
            warnings: Vec::new(),
            index_by_id: index_by_id(&description.blocks)?,
        })
    }

    pub fn is_fixed(&self, block: usize) -> bool {
        self.description.blocks[block].fixed
    }

    /// A block's weight per volume, in the units of force and length. A support has none.
    pub fn unit_weight(&self, block: usize) -> f64 {
        if self.is_fixed(block) {
            return 0.0;
        }
        let description = self.description;
        let given = description.blocks[block].unit_weight;
        description
            .units
            .force_per_volume(given.unwrap_or_else(|| description.masonry_weight()))
    }

    /// The block with this id. `key` is where the document gave the id.
    pub fn block_named(&self, id: &str, key: &str) -> Result<usize> {
        if let Some(&block) = self.index_by_id.get(id) {
            return Ok(block);
        }
        let ids = self
            .description
            .blocks
            .iter()
            .map(|block| block.id.as_str());
        let suggestion = nearest(id, ids).unwrap_or_default();
        let message = format!(
            "no block has the id {}. Did you mean {}?",
            quoted(id),
            quoted(suggestion)
        );
        Err(Error::input(key, message))
    }

    /// The free blocks at a place, or a fixed one if there are none.
    pub fn blocks_at(&self, finder: &dyn BlockFinder, at: Point3) -> Vec<usize> {
        let mut found = finder.at(at);
        if found.iter().all(|&block| self.is_fixed(block)) {
            found.truncate(1);
        } else {
            found.retain(|&block| !self.is_fixed(block));
        }
        found
    }

    /// A point of the document, in local coordinates.
    pub fn local(&self, point: impl Into<Vector>) -> Point3 {
        point.into().value - self.origin
    }

    /// A block's id, for a message.
    pub fn name(&self, block: usize) -> String {
        quoted(&self.description.blocks[block].id)
    }

    /// A local point as the document would give it, for a message.
    pub fn position_text(&self, point: Point3) -> String {
        let coordinate = |axis: usize| {
            let value = point[axis] + self.origin[axis];
            let rounded = (value * POSITION_RESOLUTION).round() / POSITION_RESOLUTION;
            let powers_of_ten = value.abs().max(1.0).log10() as usize;
            figure(rounded, POSITION_FIGURES + powers_of_ten)
        };
        let dimensions = if self.description.is_solid() { 3 } else { 2 };
        let coordinates: Vec<String> = (0..dimensions).map(coordinate).collect();
        format!("({})", coordinates.join(", "))
    }

    /// A length with its unit, for a message.
    pub fn length_text(&self, length: f64) -> String {
        format!("{} {}", figure(length, 2), self.description.units.length)
    }

    pub fn warn_once(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

/// A model needs something that can move, and something for it to stand on.
fn check_free_and_fixed(blocks: &[Block]) -> Result<()> {
    let problem = if blocks.is_empty() {
        "there are no blocks; list some, or give a `template`"
    } else if !blocks.iter().any(Block::is_support) {
        "there is no support; add \"fixed\": true to the ground or the abutments"
    } else if blocks.iter().all(|block| block.fixed) {
        "every block is fixed, so nothing can move; remove `fixed` from the structure"
    } else {
        return Ok(());
    };
    Err(Error::input("blocks", problem))
}

fn index_by_id(blocks: &[Block]) -> Result<HashMap<&str, usize>> {
    let mut indices = HashMap::with_capacity(blocks.len());
    for (index, block) in blocks.iter().enumerate() {
        if let Some(first) = indices.insert(block.id.as_str(), index) {
            let id = quoted(&block.id);
            let message = format!("duplicate id {id}, which blocks[{first}] has too; rename one");
            return Err(Error::input(format!("blocks[{index}].id"), message));
        }
    }
    Ok(indices)
}
