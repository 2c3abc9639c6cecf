//! What building a model needs to know of its blocks, in the plane and in space alike.

use std::collections::HashMap;

use crate::base::error::{Error, Result};
use crate::base::words::{figure, named, nearest, quoted};
use crate::blocks::mechanics::{Link, Strength};
use crate::geometry::space::{Point3, extent};
use crate::numerics::sets::Sets;
use crate::schema::vector::Vector;
use crate::structure::Description;
use crate::structure::keys::blocks::{FRICTION, JointProperties};

/// In MPa. Past this, the formula for effective strength would make stronger masonry weaker.
const STRONGEST_REDUCED: f64 = 70.0;

/// Finds the blocks at a place or along a line.
pub(super) trait Finder {
    /// Those that cover a place, surfaces included, in order.
    fn at(&self, place: Point3) -> Vec<usize>;
    /// Rising fractions of a segment, from 0 to 1, between which the covering blocks do not change.
    fn cuts(&self, ends: [Point3; 2]) -> Vec<f64>;
}

pub(super) struct Part {
    pub centroid: Point3,
    pub radius: f64,
    pub weight: f64,
}

pub(super) struct Site<'a> {
    pub description: &'a Description,
    pub origin: Point3,
    /// One for each block.
    pub parts: Vec<Part>,
    pub warnings: Vec<String>,
    by_id: HashMap<&'a str, usize>,
}

impl<'a> Site<'a> {
    /// With no parts as yet.
    pub fn new(description: &'a Description, origin: Point3) -> Result<Self> {
        let blocks = &description.blocks;
        let refuse = |message: &str| Err(Error::input("blocks", message));
        if blocks.is_empty() {
            return refuse("there are no blocks; list some, or give a `template`");
        } else if !blocks
            .iter()
            .any(|block| block.fixed || !block.restrained.is_empty())
        {
            return refuse(
                "there is no support; add \"fixed\": true to the ground or the abutments",
            );
        } else if blocks.iter().all(|block| block.fixed) {
            return refuse(
                "every block is fixed, so nothing can move; remove `fixed` from the structure",
            );
        }
        let mut by_id = HashMap::with_capacity(blocks.len());
        for (index, block) in blocks.iter().enumerate() {
            if let Some(first) = by_id.insert(block.id.as_str(), index) {
                let message = format!(
                    "duplicate id {}, which blocks[{first}] has too; rename one",
                    quoted(&block.id)
                );
                return Err(Error::input(format!("blocks[{index}].id"), message));
            }
        }
        Ok(Self {
            description,
            origin,
            parts: Vec::new(),
            warnings: Vec::new(),
            by_id,
        })
    }

    pub fn is_fixed(&self, block: usize) -> bool {
        self.description.blocks[block].fixed
    }

    /// A block's weight per volume. A support has none.
    pub fn density(&self, block: usize) -> f64 {
        let own = self.description.blocks[block]
            .unit_weight
            .unwrap_or_else(|| self.description.masonry_weight());
        if self.is_fixed(block) {
            0.0
        } else {
            self.description.units.force_per_volume(own)
        }
    }

    /// The block with this id, which the key at `place` gave.
    pub fn block_named(&self, id: &str, place: &str) -> Result<usize> {
        self.by_id.get(id).copied().ok_or_else(|| {
            let near = nearest(
                id,
                self.description
                    .blocks
                    .iter()
                    .map(|block| block.id.as_str()),
            )
            .unwrap_or_default();
            Error::input(
                place,
                format!(
                    "no block has the id {}. Did you mean {}?",
                    quoted(id),
                    quoted(near)
                ),
            )
        })
    }

    /// The free blocks at a place, or a fixed one if there are none.
    pub fn blocks_at(&self, finder: &dyn Finder, at: Point3) -> Vec<usize> {
        let found = finder.at(at);
        let free: Vec<_> = found
            .iter()
            .copied()
            .filter(|&block| !self.is_fixed(block))
            .collect();
        if free.is_empty() {
            found.into_iter().take(1).collect()
        } else {
            free
        }
    }

    pub fn name(&self, block: usize) -> String {
        quoted(&self.description.blocks[block].id)
    }

    pub fn local(&self, point: impl Into<Vector>) -> Point3 {
        point.into().place - self.origin
    }

    /// A local place as the document would give it.
    pub fn position(&self, place: Point3) -> String {
        let axes = (0..if self.description.is_solid() { 3 } else { 2 }).map(|axis| {
            let value = place[axis] + self.origin[axis];
            figure(
                (value * 1e9).round() / 1e9,
                4 + value.abs().max(1.0).log10() as usize,
            )
        });
        format!("({})", axes.collect::<Vec<_>>().join(", "))
    }

    pub fn length(&self, value: f64) -> String {
        format!("{} {}", figure(value, 2), self.description.units.length)
    }

    pub fn warn_once(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Warns of faces that nearly touch. Each comes with its blocks, its gap and its place.
    pub fn warn_of_gaps(&mut self, gaps: &[([usize; 2], f64, Point3)]) {
        let Some(&(blocks, gap, at)) = gaps.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else {
            return;
        };
        let ([a, b], gap, at) = (
            blocks.map(|block| self.name(block)),
            self.length(gap),
            self.position(at),
        );
        self.warnings.push(format!(
            "Faces nearly touch in {}, which carry no force: {a} and {b} are {gap} apart near {at}. If they should be \
             joints, close the gaps or raise `tolerance`.",
            crate::base::words::counted(gaps.len(), "place")
        ));
    }

    /// The properties of the joint between each pair of blocks. The pairs are in order.
    pub fn properties(&self, pairs: &[[usize; 2]]) -> Result<Vec<JointProperties>> {
        let mut overrides = HashMap::<_, JointProperties>::new();
        for (index, entry) in self.description.joints.overrides.iter().enumerate() {
            let place = format!("joints.overrides[{index}].blocks");
            let (a, b) = (
                self.block_named(&entry.blocks[0], &place)?,
                self.block_named(&entry.blocks[1], &place)?,
            );
            let pair = [a.min(b), a.max(b)];
            if pairs.binary_search(&pair).is_err() {
                let message = format!(
                    "{} and {} have no joint; name two blocks that touch",
                    self.name(a),
                    self.name(b)
                );
                return Err(Error::input(place, message));
            }
            let earlier = overrides.entry(pair).or_default();
            *earlier = entry.properties.or(*earlier);
        }
        let own = |pair| {
            overrides
                .get(pair)
                .copied()
                .unwrap_or_default()
                .or(self.description.joints.common)
        };
        Ok(pairs.iter().map(own).collect())
    }

    pub fn strength(&mut self, given: JointProperties, area: f64) -> Result<Strength> {
        let Description { units, joints, .. } = self.description;
        given.cautions().for_each(|warning| self.warn_once(warning));
        if joints.effective_strength
            && given
                .compressive_strength
                .is_some_and(|given| given * units.stress.size() > STRONGEST_REDUCED)
        {
            let message = "the reduction holds only up to a compressive strength of 70 MPa; turn it off, or check the units";
            return Err(Error::input("joints.effective_strength", message));
        }
        let compression = self.description.crushing_strength(&given);
        let [cohesion, tension, compression] =
            [given.cohesion.unwrap_or(0.0), given.tension(), compression]
                .map(|stress| units.force_per_area(stress) * area);
        Ok(Strength {
            friction: given.friction.unwrap_or(FRICTION),
            cohesion,
            tension,
            compression,
        })
    }

    /// Every free block must reach a support through joints or ties. One that does not is a drawing error.
    pub fn check_supported(
        &self,
        joints: impl Iterator<Item = [usize; 2]>,
        links: &[Link],
    ) -> Result<()> {
        let blocks = &self.description.blocks;
        let (mut groups, mut alone) = (Sets::new(blocks.len() + 1), vec![true; blocks.len()]);
        for [a, b] in joints.chain(
            links
                .iter()
                .filter_map(|link| Some([link.anchors.first()?.block, link.anchors.get(1)?.block])),
        ) {
            groups.join(a, b);
            (alone[a], alone[b]) = (false, false);
        }
        let supports = (0..blocks.len())
            .filter(|&block| blocks[block].fixed || !blocks[block].restrained.is_empty());
        supports.for_each(|block| groups.join(block, blocks.len()));
        let supported = groups.name(blocks.len());
        let (loose, held): (Vec<usize>, Vec<usize>) =
            (0..blocks.len()).partition(|&block| groups.name(block) != supported);
        let Some(&block) = loose.iter().min_by_key(|&&block| !alone[block]) else {
            return Ok(());
        };

        // Loose blocks with no other below them stand on ground that was not drawn.
        let around = |block: usize| {
            let flat = blocks[block]
                .polygon
                .iter()
                .map(|&[x, y]| Point3::new(x, 0.0, y));
            extent(
                flat.chain(blocks[block].vertices.iter().map(|&at| at.into())),
                0.0,
            )
        };
        let group: Vec<usize> = loose
            .iter()
            .copied()
            .filter(|&other| groups.name(other) == groups.name(block))
            .collect();
        let [low, high] = extent(group.iter().flat_map(|&member| around(member)), 0.0);
        let is_below = |&other: &usize| {
            let [from, to] = around(other);
            from.z < low.z && from.x < high.x && low.x < to.x && from.y <= high.y && low.y <= to.y
        };
        let cause = if held.iter().any(is_below) {
            ""
        } else {
            " Nothing is below it, so a missing support is the likely cause."
        };
        let others = loose
            .iter()
            .filter(|&&other| other != block)
            .map(|&other| blocks[other].id.as_str());
        let others = if loose.len() > 1 {
            format!(" Also loose: {}.", named(others))
        } else {
            String::new()
        };

        let problem = if alone[block] {
            "touches nothing"
        } else {
            "and those it touches reach no support"
        };
        let shared = if self.description.is_solid() {
            "a flat area, not just an edge"
        } else {
            "a straight stretch, not just a corner"
        };
        let message = format!(
            "block {} {problem}.{cause}{others} Blocks must share {shared}; close the gap, raise `tolerance`, or remove the block",
            self.name(block)
        );
        Err(Error::input(format!("blocks[{block}]"), message))
    }
}
