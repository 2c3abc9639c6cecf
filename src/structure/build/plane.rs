//! Builds a model in the plane.

use super::links::LinkRole;
use super::loads::{Applied, LoadMark, totals};
use super::site::{Finder, Part, Site};
use super::{Shape, overhang};
use crate::base::error::{Error, Result};
use crate::blocks::plane::{Assembly, Block, Joint, Wrench, place};
use crate::geometry::plane::{
    Contact, Contacts, Locator, Overlap, Point, PolygonFault, find_contacts,
};
use crate::geometry::space::Point3;
use crate::structure::Description;
use crate::structure::keys::blocks::{Case, JointProperties, Load};

/// In radians: the most by which the slope of a surveyed joint is taken to be in doubt.
const MAX_DOUBT: f64 = 0.1;

/// An assembly, with what is needed to draw it.
#[derive(Debug, Clone)]
pub(crate) struct Model {
    pub assembly: Assembly,
    pub marks: Vec<(Case, LoadMark)>,
    /// One for each of the assembly's links.
    pub roles: Vec<LinkRole>,
    /// Where faces nearly touch.
    pub gaps: Vec<Point>,
    pub applied: Vec<Applied>,
    /// For each joint, as the document gives them.
    pub properties: Vec<JointProperties>,
    /// For each block: its size out of plane, and the distance within which it touches another.
    pub thicknesses: Vec<f64>,
    pub tolerances: Vec<f64>,
    pub warnings: Vec<String>,
}

impl Finder for Locator<'_> {
    fn at(&self, place: Point3) -> Vec<usize> {
        self.at(place.xy())
    }

    fn cuts(&self, ends: [Point3; 2]) -> Vec<f64> {
        self.cuts(ends.map(|end| end.xy()))
    }
}

impl Description {
    /// The assembly of the listed blocks. A template must have been expanded first.
    pub fn model(&self) -> Result<Model> {
        let (origin, shapes) = self.shapes();
        let mut site = Site::new(self, place(origin))?;
        let shapes = shapes
            .into_iter()
            .enumerate()
            .map(|(index, shape)| shape.map_err(|fault| site.outline_error(index, fault)));
        let shapes: Vec<Shape> = shapes.collect::<Result<_>>()?;
        let (polygons, tolerances): (Vec<_>, Vec<_>) = shapes
            .iter()
            .map(|shape| (&shape.polygon, shape.tolerance))
            .unzip();
        for (index, polygon) in polygons.iter().enumerate() {
            let weight = site.density(index) * polygon.area * self.thickness_of(index);
            site.parts.push(Part {
                centroid: place(polygon.centroid),
                radius: polygon.radius(),
                weight,
            });
        }
        let Contacts {
            touching,
            near_misses,
            overlaps,
        } = find_contacts(&polygons, &tolerances, 1, |a, b| {
            !(site.is_fixed(a) && site.is_fixed(b))
        });
        if let Some(&overlap) = overlaps.first() {
            return Err(site.overlap_error(overlap));
        }
        // Each joint, with its ends before any mortar was lost.
        let (mut joints, mut properties) = (Vec::new(), Vec::new());
        let pairs: Vec<_> = touching.iter().map(|contact| contact.polygons).collect();
        for (contact, given) in touching.iter().zip(site.properties(&pairs)?) {
            let [a, b] = contact.polygons;
            joints.extend(
                site.joint(contact, given, tolerances[a].min(tolerances[b]))?
                    .map(|joint| (joint, contact.ends)),
            );
            properties.resize(joints.len(), given);
        }
        let gaps: Vec<_> = near_misses
            .iter()
            .map(|miss| {
                (
                    miss.polygons,
                    miss.gap,
                    place(miss.ends[0].lerp(&miss.ends[1], 0.5)),
                )
            })
            .collect();
        site.warn_of_gaps(&gaps);
        let locator = Locator::new(polygons, &tolerances);
        let (links, roles) = site.links(&locator, &joints)?;
        site.check_supported(joints.iter().map(|(joint, _)| joint.blocks), &links)?;
        let (applied, marks) = site.loads(&locator)?;

        let sums = totals::<3>(
            &applied,
            site.parts.iter().map(|part| part.centroid).collect(),
        );
        let each = self
            .blocks
            .iter()
            .zip(shapes)
            .zip(site.parts.iter().zip(sums));
        let blocks = each.map(
            |((given, Shape { polygon, .. }), (&Part { weight, .. }, [dead, live]))| Block {
                id: given.id.clone(),
                polygon,
                fixed: given.fixed,
                weight,
                dead: Wrench::new(0.0, -weight, 0.0) + dead,
                live,
                body: [-Point::y(), Point::zeros()],
            },
        );
        let mut blocks: Vec<Block> = blocks.collect();
        for load in &self.loads {
            let Load::Body {
                case,
                factor,
                block,
            } = load
            else {
                continue;
            };
            let one = block
                .as_ref()
                .map(|id| site.block_named(id, "loads"))
                .transpose()?;
            let carriers = one.map_or(0..blocks.len(), |one| one..one + 1);
            blocks[carriers].iter_mut().for_each(|block| {
                block.body[usize::from(*case == Case::Live)] += Point::from(*factor)
            });
        }
        let links = links
            .iter()
            .map(|link| link.map(|place| place.xy()))
            .collect();
        let assembly = Assembly {
            origin,
            blocks,
            joints: joints.into_iter().map(|(joint, _)| joint).collect(),
            links,
        };
        site.warn_of_overhangs(&overhang::in_plane(&assembly, &properties));
        let gaps = gaps.iter().map(|gap| gap.2.xy()).collect();
        let thicknesses = (0..self.blocks.len())
            .map(|block| self.thickness_of(block))
            .collect();
        Ok(Model {
            assembly,
            marks,
            roles,
            gaps,
            applied,
            properties,
            thicknesses,
            tolerances,
            warnings: site.warnings,
        })
    }
}

impl Site<'_> {
    /// `None` if lost mortar leaves nothing of it.
    fn joint(
        &mut self,
        contact: &Contact,
        given: JointProperties,
        tolerance: f64,
    ) -> Result<Option<Joint>> {
        let Contact {
            polygons: [a, b],
            ends: face,
            ..
        } = *contact;
        let length = (face[1] - face[0]).norm();
        let nearer = given.mortar_loss_near.map(|at| self.local(at).xy());
        let nearer = nearer.map(|at| usize::from((face[1] - at).norm() < (face[0] - at).norm()));
        let losses = [0, 1].map(|end| {
            given
                .mortar_loss
                .filter(|_| nearer.is_none_or(|nearer| nearer == end))
                .unwrap_or(0.0)
        });
        let left = length - losses[0] - losses[1];
        if left <= tolerance {
            self.warn_once(
                "Mortar loss leaves nothing of some joints, so they carry no force.".to_owned(),
            );
            return Ok(None);
        }
        let mut strength = self.strength(
            given,
            left * self
                .description
                .thickness_of(a)
                .min(self.description.thickness_of(b)),
        )?;

        // A joint may slope against the load by more than it was drawn. A support is taken to be where it is drawn.
        let is_surveyed = !self.description.blocks[a].fixed && !self.description.blocks[b].fixed;
        if let Some(accuracy) = self
            .description
            .survey_accuracy
            .filter(|&accuracy| accuracy > 0.0 && is_surveyed)
        {
            let doubt = (accuracy / length).min(MAX_DOUBT);
            strength.friction = (strength.friction.atan() - doubt).max(0.0).tan();
        }

        let ends =
            [0, 1].map(|end| face[end] + (face[1 - end] - face[end]) * (losses[end] / length));
        Ok(Some(Joint {
            blocks: [a, b],
            ends,
            strength,
        }))
    }

    fn outline_error(&self, index: usize, fault: PolygonFault) -> Error {
        let problem = match fault {
            PolygonFault::NoArea => {
                "has zero area; give it three or more corners that are not in line".to_owned()
            }
            PolygonFault::Crossing(at) => {
                format!(
                    "crosses or touches itself at {}; list its corners in order around the outline",
                    self.position(place(at))
                )
            }
        };
        Error::input(
            format!("blocks[{index}].polygon"),
            format!("block {} {problem}", self.name(index)),
        )
    }

    fn overlap_error(
        &self,
        Overlap {
            polygons,
            at,
            depth,
        }: Overlap,
    ) -> Error {
        let [a, b] = polygons.map(|block| self.name(block));
        let message = format!(
            "blocks {a} and {b} overlap by about {} near {}; move a corner so that they only touch, or raise \
             `tolerance` if this is rounding",
            self.length(depth),
            self.position(place(at))
        );
        Error::input(format!("blocks[{}]", polygons[1]), message)
    }
}
