//! Turns ties, strips and restraints into links: forces along fixed lines, each within a range.
//!
//! A tie's force is positive in tension, and a restraint's in the direction of its capacity. A
//! strip is a tie across the end of each joint that it crosses, and a dowel along it. Under
//! associative flow these are the shifted yield rows of Hua & Milani (2023).

use super::site::{BlockFinder, Site};
use crate::base::error::{Error, Result};
use crate::blocks::mechanics::{Anchor, ForceRange, Link};
use crate::blocks::plane::{Joint, to_point3};
use crate::geometry::plane::{Point, distance_to_segment};
use crate::geometry::space::Point3;
use crate::structure::keys::strengthening::{
    ANCHORED_STRIP_WARNING, Restraint, Strip, StripCapacities, Tie,
};

/// A strip's path may miss a joint's end by this share of the joint's length.
const STRIP_REACH: f64 = 0.05;

const DUCTILE_STRIPS: &str = "Strips are taken as ductile: they keep their full force as they \
    stretch. Real strips debond suddenly, so the gain may be overestimated.";

/// What a link stands for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LinkRole {
    Tie,
    /// One of the document's strips where it crosses a joint: in tension, or with `peeling` in
    /// shear.
    Strip {
        strip: usize,
        peeling: bool,
    },
    Restraint,
}

/// A joint in the plane, with what the description says of it.
pub(super) struct DescribedJoint {
    pub joint: Joint,
    /// Its ends before any mortar was lost. A strip is bonded there, to the blocks' faces.
    pub full_ends: [Point; 2],
}

#[derive(Default)]
pub(super) struct Links {
    pub links: Vec<Link>,
    /// One for each link.
    pub roles: Vec<LinkRole>,
}

impl Links {
    fn push(&mut self, link: Link, role: LinkRole) {
        self.links.push(link);
        self.roles.push(role);
    }
}

impl Site<'_> {
    /// The ties, then the strips where they cross `joints`, and then the restraints.
    pub(super) fn links(
        &mut self,
        finder: &dyn BlockFinder,
        joints: &[DescribedJoint],
    ) -> Result<Links> {
        let description = self.description;
        let mut links = Links::default();
        for (index, tie) in description.ties.iter().enumerate() {
            let link = self.tie_link(tie, finder, &format!("ties[{index}]"))?;
            links.push(link, LinkRole::Tie);
        }
        for (index, strip) in description.strips.iter().enumerate() {
            self.add_strip(&mut links, strip, index, joints)?;
        }
        for (index, restraint) in description.restraints.iter().enumerate() {
            if let Some(link) = self.restraint_link(restraint, &format!("restraints[{index}]"))? {
                links.push(link, LinkRole::Restraint);
            }
        }
        Ok(links)
    }

    fn tie_link(&self, tie: &Tie, finder: &dyn BlockFinder, key: &str) -> Result<Link> {
        let from = self.local(tie.from);
        let to = self.local(tie.to);
        let from_block = self.anchor_block(tie.from_block.as_deref(), from, finder, key, "from")?;
        let to_block = self.anchor_block(tie.to_block.as_deref(), to, finder, key, "to")?;

        let Some(direction) = (to - from).try_normalize(0.0) else {
            return Err(Error::input(
                key,
                "`from` and `to` are the same point; move one",
            ));
        };
        if from_block == to_block {
            let message = format!("both ends are in block {}; move one", self.name(from_block));
            return Err(Error::input(key, message));
        }
        let tension_only = ForceRange::up_to(tie.capacity);
        Ok(Link::between(
            [from_block, to_block],
            [from, to],
            direction,
            tension_only,
        ))
    }

    /// The block that holds one `end` of a tie: the one that is named, or the only one there.
    fn anchor_block(
        &self,
        id: Option<&str>,
        at: Point3,
        finder: &dyn BlockFinder,
        tie_key: &str,
        end: &str,
    ) -> Result<usize> {
        if let Some(id) = id {
            return self.block_named(id, &format!("{tie_key}.{end}_block"));
        }
        let problem = match self.blocks_at(finder, at)[..] {
            [block] => return Ok(block),
            [] => "no block lies at",
            _ => "several blocks meet at",
        };
        let message = format!(
            "{problem} {}; move the end into a block, or name one in `{end}_block`",
            self.position_text(at)
        );
        Err(Error::input(format!("{tie_key}.{end}"), message))
    }

    fn add_strip(
        &mut self,
        links: &mut Links,
        strip: &Strip,
        index: usize,
        joints: &[DescribedJoint],
    ) -> Result<()> {
        let path: Vec<Point> = strip
            .path
            .iter()
            .map(|&point| self.local(point).xy())
            .collect();
        let crossings = crossings(&path, joints);
        if crossings.is_empty() {
            let message = "the path meets no joint's end; run it along the blocks' faces";
            return Err(Error::input(format!("strips[{index}].path"), message));
        }

        let StripCapacities { debonding, peeling } =
            strip.material.capacities(&self.description.units);
        for &Crossing { joint, at } in &crossings {
            let link = |direction, range| {
                Link::between(joint.blocks, [at; 2], direction, range).map(to_point3)
            };

            // Across the joint, the strip pulls until it debonds. Along the joint, it resists
            // sliding either way until it peels.
            let tie = link(joint.normal(), ForceRange::up_to(debonding));
            links.push(
                tie,
                LinkRole::Strip {
                    strip: index,
                    peeling: false,
                },
            );
            if peeling > 0.0 {
                let either_way = ForceRange {
                    least: -peeling,
                    greatest: peeling,
                };
                let dowel = link(joint.tangent(), either_way);
                links.push(
                    dowel,
                    LinkRole::Strip {
                        strip: index,
                        peeling: true,
                    },
                );
            }
        }

        let mut held_blocks = crossings.iter().flat_map(|crossing| crossing.joint.blocks);
        if held_blocks.any(|block| self.is_fixed(block)) {
            self.warn_once(ANCHORED_STRIP_WARNING);
        }
        self.warn_once(DUCTILE_STRIPS);
        Ok(())
    }

    /// `None` if the restraint has no capacity.
    fn restraint_link(&self, restraint: &Restraint, key: &str) -> Result<Option<Link>> {
        let block = self.block_named(&restraint.block, &format!("{key}.block"))?;
        let against = match &restraint.against {
            Some(id) => Some(self.block_named(id, &format!("{key}.against"))?),
            None => None,
        };
        if against == Some(block) {
            let message = "a block cannot bear against itself; name another";
            return Err(Error::input(format!("{key}.against"), message));
        }

        let capacity = restraint.capacity.value;
        let Some(direction) = capacity.try_normalize(0.0) else {
            return Ok(None);
        };
        let at = self.local(restraint.at);
        let mut anchors = vec![Anchor {
            block,
            at,
            direction,
        }];
        if let Some(block) = against {
            anchors.push(Anchor {
                block,
                at,
                direction: -direction,
            });
        }
        Ok(Some(Link {
            anchors,
            range: ForceRange::up_to(capacity.norm()),
        }))
    }
}

/// The end of a joint that a strip passes over.
struct Crossing<'a> {
    joint: &'a Joint,
    at: Point,
}

/// The ends of joints that lie on a strip's path.
fn crossings<'a>(path: &[Point], joints: &'a [DescribedJoint]) -> Vec<Crossing<'a>> {
    // The last segment has no length, so that a path of one point has a segment too.
    let segments: Vec<[Point; 2]> = (0..path.len())
        .map(|index| [path[index], path[(index + 1).min(path.len() - 1)]])
        .collect();

    let mut crossings = Vec::new();
    for DescribedJoint { joint, full_ends } in joints {
        let reach = STRIP_REACH * (full_ends[1] - full_ends[0]).norm();
        for &at in full_ends {
            if segments
                .iter()
                .any(|&segment| distance_to_segment(at, segment) <= reach)
            {
                crossings.push(Crossing { joint, at });
            }
        }
    }
    crossings
}
