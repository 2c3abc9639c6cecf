//! Turns ties, strips and restraints into links.

use super::site::{Finder, Site};
use crate::base::error::{Error, Result};
use crate::blocks::mechanics::{Anchor, Link};
use crate::blocks::plane::{Joint, place};
use crate::geometry::plane::{Point, distance_to_segment};
use crate::geometry::space::Point3;
use crate::structure::keys::strengthening::{ANCHORED, Restraint, Strip, Tie};

/// A strip's path may miss a joint's end by this share of the joint's length.
const STRIP_REACH: f64 = 0.05;

/// What a link stands for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LinkRole {
    Tie,
    /// One of the document's strips where it crosses a joint: in tension, or with `peeling` in shear.
    Strip {
        strip: usize,
        peeling: bool,
    },
    Restraint,
}

/// A joint in the plane, with its ends before any mortar was lost.
type Faced = (Joint, [Point; 2]);

impl Site<'_> {
    /// Strips cross `joints`.
    pub(super) fn links(
        &mut self,
        finder: &dyn Finder,
        joints: &[Faced],
    ) -> Result<(Vec<Link>, Vec<LinkRole>)> {
        let description = self.description;
        let mut links = Vec::new();
        for (index, tie) in description.ties.iter().enumerate() {
            links.push((
                self.tie(tie, finder, &format!("ties[{index}]"))?,
                LinkRole::Tie,
            ));
        }
        for (index, strip) in description.strips.iter().enumerate() {
            let crossings = self.strip(strip, index, joints)?;
            if crossings
                .iter()
                .flat_map(|(link, _)| &link.anchors)
                .any(|anchor| self.is_fixed(anchor.block))
            {
                self.warn_once(ANCHORED.to_owned());
            }
            links.extend(crossings);
            let warning = "Strips are taken as ductile: they keep their full force as they stretch. Real strips debond \
                           suddenly, so the gain may be overestimated.";
            self.warn_once(warning.to_owned());
        }
        for (index, restraint) in description.restraints.iter().enumerate() {
            links.extend(
                self.restraint(restraint, &format!("restraints[{index}]"))?
                    .map(|link| (link, LinkRole::Restraint)),
            );
        }
        Ok(links.into_iter().unzip())
    }

    fn tie(&self, tie: &Tie, finder: &dyn Finder, place: &str) -> Result<Link> {
        let points = [tie.from, tie.to].map(|point| self.local(point));
        let holder = |key: &str, named: &Option<String>, at: Point3| match (
            named,
            &self.blocks_at(finder, at)[..],
        ) {
            (Some(id), _) => self.block_named(id, &format!("{place}.{key}_block")),
            (None, [block]) => Ok(*block),
            (None, found) => {
                let problem = if found.is_empty() {
                    "no block lies at"
                } else {
                    "several blocks meet at"
                };
                let message = format!(
                    "{problem} {}; move the end into a block, or name one in `{key}_block`",
                    self.position(at)
                );
                Err(Error::input(format!("{place}.{key}"), message))
            }
        };
        let blocks = [
            holder("from", &tie.from_block, points[0])?,
            holder("to", &tie.to_block, points[1])?,
        ];
        match (points[1] - points[0]).try_normalize(0.0) {
            Some(direction) if blocks[0] != blocks[1] => Ok(Link::between(
                blocks,
                points,
                direction,
                [0.0, tie.capacity],
            )),
            Some(_) => Err(Error::input(
                place,
                format!("both ends are in block {}; move one", self.name(blocks[0])),
            )),
            None => Err(Error::input(
                place,
                "`from` and `to` are the same point; move one",
            )),
        }
    }

    /// At each joint, a tie across its end and a dowel along it. Under associative flow these are
    /// the shifted yield rows of Hua & Milani (2023).
    fn strip(
        &self,
        strip: &Strip,
        index: usize,
        joints: &[Faced],
    ) -> Result<Vec<(Link, LinkRole)>> {
        let [tension, peeling] = strip.material.capacities(&self.description.units);
        let path: Vec<Point> = strip
            .path
            .iter()
            .map(|&point| self.local(point).xy())
            .collect();
        let segments = || {
            path.iter()
                .zip(path.iter().skip(1).chain(path.last()))
                .map(|(&from, &to)| [from, to])
        };
        let mut links = Vec::new();
        for (joint, face) in joints {
            let reach = STRIP_REACH * (face[1] - face[0]).norm();
            for &end in face.iter().filter(|&&end| {
                segments().any(|segment| distance_to_segment(end, segment) <= reach)
            }) {
                let link = |direction, range| {
                    Link::between(joint.blocks, [end; 2], direction, range).map(place)
                };
                links.push((
                    link(joint.normal(), [0.0, tension]),
                    LinkRole::Strip {
                        strip: index,
                        peeling: false,
                    },
                ));
                let dowel = (
                    link(joint.tangent(), [-peeling, peeling]),
                    LinkRole::Strip {
                        strip: index,
                        peeling: true,
                    },
                );
                links.extend((peeling > 0.0).then_some(dowel));
            }
        }
        match links.is_empty() {
            true => Err(Error::input(
                format!("strips[{index}].path"),
                "the path meets no joint's end; run it along the blocks' faces",
            )),
            false => Ok(links),
        }
    }

    fn restraint(&self, restraint: &Restraint, place: &str) -> Result<Option<Link>> {
        let block = self.block_named(&restraint.block, &format!("{place}.block"))?;
        let against = restraint
            .against
            .as_ref()
            .map(|id| self.block_named(id, &format!("{place}.against")))
            .transpose()?;
        if against == Some(block) {
            return Err(Error::input(
                format!("{place}.against"),
                "a block cannot bear against itself; name another",
            ));
        }
        let (at, capacity) = (self.local(restraint.at), restraint.capacity.place);
        Ok(capacity.try_normalize(0.0).map(|direction| {
            let reaction = against.map(|block| Anchor {
                block,
                at,
                direction: -direction,
            });
            Link {
                anchors: [Anchor {
                    block,
                    at,
                    direction,
                }]
                .into_iter()
                .chain(reaction)
                .collect(),
                range: [0.0, capacity.norm()],
            }
        }))
    }
}
