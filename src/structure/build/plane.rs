//! Builds a model in the plane.

use super::joints::Gap;
use super::links::{DescribedJoint, LinkRole, Links};
use super::loads::{Applied, PlacedLoads, resultants};
use super::outlines::{FaultyOutline, Outlines, Shape};
use super::site::{BlockFinder, Mass, Site};
use super::{bearing, overhang};
use crate::base::error::{Error, Result};
use crate::blocks::mechanics::PLANE;
use crate::blocks::plane::{Assembly, Block, BodyFactors, Joint, Wrench, to_point3};
use crate::geometry::plane::{Contact, Locator, Overlap, Point, PolygonFault};
use crate::geometry::space::Point3;
use crate::structure::Description;
use crate::structure::keys::blocks::{Case, JointProperties, Load};
use crate::structure::load_mark::DrawnLoad;

/// In radians: the most by which the slope of a surveyed joint is taken to be in doubt.
const MAX_SLOPE_ERROR: f64 = 0.1;

/// An assembly, with what is needed to draw it.
#[derive(Debug, Clone)]
pub(crate) struct Model {
    pub assembly: Assembly,
    pub marks: Vec<DrawnLoad>,
    /// One for each of the assembly's links.
    pub roles: Vec<LinkRole>,
    /// Where faces nearly touch.
    pub gaps: Vec<Point>,
    pub applied: Vec<Applied>,
    /// For each joint, as the document gives them.
    pub properties: Vec<JointProperties>,
    /// For each block, its size out of plane.
    pub thicknesses: Vec<f64>,
    /// For each block, the distance within which it touches another.
    pub tolerances: Vec<f64>,
    pub warnings: Vec<String>,
}

impl Model {
    /// The certificate's `contact`: how far any joint is from lying on both of its blocks.
    pub fn contact(&self) -> f64 {
        bearing::residual_in_plane(&self.assembly, &self.tolerances)
    }
}

impl Description {
    /// The assembly of the listed blocks. A template must have been expanded first.
    pub fn model(&self) -> Result<Model> {
        let outlines = Outlines::of(self);
        let mut site = Site::new(self, to_point3(outlines.origin))?;
        if let Some(faulty) = outlines.faulty.first() {
            return Err(site.outline_error(faulty));
        }
        site.masses = outlines
            .shapes
            .iter()
            .map(|shape| site.plane_mass(shape))
            .collect();

        // Joints lie wherever two blocks share a straight stretch. One overlap is enough to refuse
        // the model, so the search stops at the first.
        let contacts = outlines.contacts(1);
        if let Some(overlap) = contacts.overlaps.first() {
            return Err(site.overlap_error(overlap));
        }
        let tolerances = outlines.tolerances();
        let (joints, properties) = site.plane_joints(&contacts.touching, &tolerances)?;
        let gaps: Vec<Gap> = contacts.near_misses.iter().map(gap_at).collect();
        site.warn_of_gaps(&gaps);

        // Links and loads find their blocks by position. A tie may be all that holds a block up.
        let locator = Locator::new(outlines.polygons(), &tolerances);
        let Links { links, roles } = site.links(&locator, &joints)?;
        let joined: Vec<_> = joints.iter().map(|found| found.joint.blocks).collect();
        site.check_supported(&joined, &links)?;
        let PlacedLoads { applied, marks } = site.place_loads(&locator)?;

        let assembly = Assembly {
            origin: outlines.origin,
            blocks: site.loaded_blocks(outlines.shapes, &applied)?,
            joints: joints.into_iter().map(|found| found.joint).collect(),
            links: links
                .iter()
                .map(|link| link.map(|point| point.xy()))
                .collect(),
        };
        site.warn_of_overhangs(&overhang::in_plane(&assembly, &properties));

        Ok(Model {
            assembly,
            marks,
            roles,
            gaps: gaps.iter().map(|gap| gap.at.xy()).collect(),
            applied,
            properties,
            thicknesses: (0..self.blocks.len())
                .map(|block| self.thickness_of(block))
                .collect(),
            tolerances,
            warnings: site.warnings,
        })
    }
}

impl BlockFinder for Locator<'_> {
    fn at(&self, place: Point3) -> Vec<usize> {
        self.at(place.xy())
    }

    fn cuts(&self, ends: [Point3; 2]) -> Vec<f64> {
        self.cuts(ends.map(|end| end.xy()))
    }
}

fn gap_at(near_miss: &Contact) -> Gap {
    let [start, end] = near_miss.ends;
    Gap {
        blocks: near_miss.polygons,
        width: near_miss.gap,
        at: to_point3(start.lerp(&end, 0.5)),
    }
}

/// The depth of mortar that is missing from each end of a joint.
struct MortarLoss {
    at_start: f64,
    at_end: f64,
}

impl Site<'_> {
    fn plane_mass(&self, shape: &Shape) -> Mass {
        let thickness = self.description.thickness_of(shape.block);
        Mass {
            centroid: to_point3(shape.polygon.centroid),
            radius: shape.polygon.radius(),
            weight: self.unit_weight(shape.block) * shape.polygon.area * thickness,
        }
    }

    /// The joints that have any mortar left, and the properties of each.
    fn plane_joints(
        &mut self,
        contacts: &[Contact],
        tolerances: &[f64],
    ) -> Result<(Vec<DescribedJoint>, Vec<JointProperties>)> {
        let pairs: Vec<_> = contacts.iter().map(|contact| contact.polygons).collect();
        let mut joints = Vec::new();
        let mut properties = Vec::new();
        for (contact, given) in contacts.iter().zip(self.joint_properties(&pairs)?) {
            let [a, b] = contact.polygons;
            let tolerance = tolerances[a].min(tolerances[b]);
            if let Some(joint) = self.plane_joint(contact, given, tolerance)? {
                joints.push(DescribedJoint {
                    joint,
                    full_ends: contact.ends,
                });
                properties.push(given);
            }
        }
        Ok((joints, properties))
    }

    /// `None` if lost mortar leaves nothing of it.
    fn plane_joint(
        &mut self,
        contact: &Contact,
        given: JointProperties,
        tolerance: f64,
    ) -> Result<Option<Joint>> {
        let [start, end] = contact.ends;
        let full_length = (end - start).norm();
        let loss = self.mortar_loss(contact, &given);
        let length = full_length - loss.at_start - loss.at_end;
        if length <= tolerance {
            self.warn_once("Mortar loss leaves nothing of some joints, so they carry no force.");
            return Ok(None);
        }

        // The joint is as thick as the thinner of its blocks.
        let [a, b] = contact.polygons;
        let thickness = self
            .description
            .thickness_of(a)
            .min(self.description.thickness_of(b));
        let mut strength = self.joint_strength(given, length * thickness)?;

        // The slope of a surveyed joint may be wrong by δ = accuracy / length. At worst that takes
        // δ off its angle of friction, so μ becomes tan(atan μ − δ). A support is taken to be where
        // it is drawn.
        let accuracy = self.description.survey_accuracy.unwrap_or(0.0);
        if accuracy > 0.0 && !self.is_fixed(a) && !self.is_fixed(b) {
            let slope_error = (accuracy / full_length).min(MAX_SLOPE_ERROR);
            strength.friction = (strength.friction.atan() - slope_error).max(0.0).tan();
        }

        let ends = [
            start + (end - start) * (loss.at_start / full_length),
            end + (start - end) * (loss.at_end / full_length),
        ];
        Ok(Some(Joint {
            blocks: [a, b],
            ends,
            strength,
        }))
    }

    /// Both ends lose mortar, unless the document gives a point. Then only the nearer end does.
    fn mortar_loss(&self, contact: &Contact, given: &JointProperties) -> MortarLoss {
        let depth = given.mortar_loss.unwrap_or(0.0);
        let Some(point) = given.mortar_loss_near else {
            return MortarLoss {
                at_start: depth,
                at_end: depth,
            };
        };

        let point = self.local(point).xy();
        let [start, end] = contact.ends;
        if (end - point).norm() < (start - point).norm() {
            MortarLoss {
                at_start: 0.0,
                at_end: depth,
            }
        } else {
            MortarLoss {
                at_start: depth,
                at_end: 0.0,
            }
        }
    }

    /// The assembly's blocks, each with its weight and the resultants of its loads.
    fn loaded_blocks(&self, shapes: Vec<Shape>, applied: &[Applied]) -> Result<Vec<Block>> {
        let centroids: Vec<Point3> = self.masses.iter().map(|mass| mass.centroid).collect();
        let loads = resultants::<PLANE>(applied, &centroids);

        let mut blocks = Vec::with_capacity(shapes.len());
        for (shape, load) in shapes.into_iter().zip(loads) {
            let weight = self.masses[shape.block].weight;
            let gravity = -Point::y();
            blocks.push(Block {
                id: self.description.blocks[shape.block].id.clone(),
                polygon: shape.polygon,
                fixed: shape.fixed,
                weight,
                dead: Wrench::new(0.0, -weight, 0.0) + load.dead,
                live: load.live,
                body_factors: BodyFactors {
                    dead: gravity,
                    live: Point::zeros(),
                },
            });
        }
        self.add_body_factors(&mut blocks)?;
        Ok(blocks)
    }

    /// Each block also keeps its body loads per unit of weight, so that they can follow a change in
    /// its shape.
    fn add_body_factors(&self, blocks: &mut [Block]) -> Result<()> {
        for load in &self.description.loads {
            let Load::Body {
                case,
                factor,
                block: id,
            } = load
            else {
                continue;
            };
            let carriers = match id {
                Some(id) => std::slice::from_mut(&mut blocks[self.block_named(id, "loads")?]),
                None => &mut *blocks,
            };
            for block in carriers {
                match case {
                    Case::Dead => block.body_factors.dead += Point::from(*factor),
                    Case::Live => block.body_factors.live += Point::from(*factor),
                }
            }
        }
        Ok(())
    }

    fn outline_error(&self, faulty: &FaultyOutline) -> Error {
        let problem = match faulty.fault {
            PolygonFault::NoArea => {
                "has zero area; give it three or more corners that are not in line".to_owned()
            }
            PolygonFault::Crossing(at) => format!(
                "crosses or touches itself at {}; list its corners in order around the outline",
                self.position_text(to_point3(at))
            ),
        };
        let message = format!("block {} {problem}", self.name(faulty.block));
        Error::input(format!("blocks[{}].polygon", faulty.block), message)
    }

    fn overlap_error(&self, overlap: &Overlap) -> Error {
        let [a, b] = overlap.polygons.map(|block| self.name(block));
        let message = format!(
            "blocks {a} and {b} overlap by about {} near {}; move a corner so that they only \
             touch, or raise `tolerance` if this is rounding",
            self.length_text(overlap.depth),
            self.position_text(to_point3(overlap.at))
        );
        Error::input(format!("blocks[{}]", overlap.polygons[1]), message)
    }
}
