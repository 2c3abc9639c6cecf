//! Builds a model in space.

use nalgebra::Rotation3;

use super::links::LinkRole;
use super::loads::{Applied, totals};
use super::site::{Finder, Part, Site};
use super::{WIDEST_TOLERANCE, bearing, overhang};
use crate::base::error::{Error, Result};
use crate::blocks::mechanics::Screw;
use crate::blocks::space::{Block, Joint, Solid, Torsion, extruded, upright};
use crate::geometry::space::{
    Interpenetration, MeshFault, Point3, Polyhedron, Touch, extent, find_touches,
};
use crate::structure::Description;
use crate::structure::keys::blocks::{Case, Freedom};

/// The default contact tolerance as a share of a block's size. It is wider than in the plane, since CAD programs
/// commonly round to millimetres and leave faces a little warped.
const TOLERANCE: f64 = 5e-3;
/// A gap that the default tolerance closes is worth a warning beyond this share of it.
const UNNOTICED_GAP: f64 = 0.02;

/// Blocks in space, with what is needed to draw them.
#[derive(Debug, Clone)]
pub(crate) struct SolidModel {
    pub solid: Solid,
    pub applied: Vec<Applied>,
    /// One for each link.
    pub roles: Vec<LinkRole>,
    /// The certificate's `contact`, which is costly and never changes.
    pub contact: f64,
    pub warnings: Vec<String>,
}

/// The distance within which a block touches another, given the document's `tolerance`.
pub(crate) fn solid_tolerance(given: Option<f64>, shape: &Polyhedron) -> f64 {
    given
        .unwrap_or(TOLERANCE * shape.size())
        .min(WIDEST_TOLERANCE * shape.size())
}

struct Shapes<'a>(&'a [Polyhedron], &'a [f64]);

impl Finder for Shapes<'_> {
    fn at(&self, place: Point3) -> Vec<usize> {
        // Only to round-off, since a load that is merely near a neighbour must not be shared with it.
        let within = |share: f64| {
            (0..self.0.len())
                .filter(move |&block| self.0[block].covers(place, share * self.1[block]))
        };
        let exact: Vec<usize> = within(UNNOTICED_GAP).collect();
        if exact.is_empty() {
            within(1.0).collect()
        } else {
            exact
        }
    }

    fn cuts(&self, ends: [Point3; 2]) -> Vec<f64> {
        let crossings = self
            .0
            .iter()
            .zip(self.1)
            .flat_map(|(shape, &tolerance)| shape.crossings(ends, tolerance));
        let mut cuts: Vec<f64> = crossings.chain([0.0, 1.0]).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        cuts
    }
}

impl SolidModel {
    /// Turns the live forces about the vertical, anticlockwise from above, and puts every load on its block.
    pub fn turn_live_load(&mut self, degrees: f64) {
        let turn = Rotation3::from_axis_angle(&Point3::z_axis(), degrees.to_radians());
        self.applied
            .iter_mut()
            .filter(|load| load.case == Case::Live)
            .for_each(|load| load.force = turn * load.force);
        let sums = totals::<6>(
            &self.applied,
            self.solid
                .blocks
                .iter()
                .map(|block| block.body.centroid)
                .collect(),
        );
        for (Block { body, .. }, [dead, live]) in self.solid.blocks.iter_mut().zip(sums) {
            (body.dead, body.live) = (Screw::ith(2, -body.weight) + dead, live);
        }
    }
}

impl Description {
    /// The listed blocks in space, extruded if they are plane. A template must have been expanded first.
    pub fn solid_model(&self) -> Result<SolidModel> {
        let mut model = if self.is_solid() {
            self.given_in_space()?
        } else {
            self.extruded()?
        };
        model.turn_live_load(
            self.extrusion
                .as_ref()
                .map_or(0.0, |extrusion| extrusion.turn),
        );
        Ok(model)
    }

    fn extruded(&self) -> Result<SolidModel> {
        let plane = self.model()?;
        let contact = plane.contact();
        let mut applied = plane.applied;
        for load in &mut applied {
            (load.at, load.force, load.couple) = (
                upright(load.at.xy()),
                upright(load.force.xy()),
                -Point3::y() * load.couple.z,
            );
        }
        let solid = extruded(&plane.assembly, |block| self.thickness_of(block))?;
        Ok(SolidModel {
            solid,
            applied,
            roles: plane.roles,
            contact,
            warnings: plane.warnings,
        })
    }

    fn given_in_space(&self) -> Result<SolidModel> {
        let free = self
            .blocks
            .iter()
            .filter(|block| !block.fixed)
            .flat_map(|block| &block.vertices);
        let mut site = Site::new(self, extent(free.map(|&vertex| vertex.into()), 0.0)[0])?;
        let shapes: Vec<_> = (0..self.blocks.len())
            .map(|block| site.polyhedron(block))
            .collect::<Result<_>>()?;
        let tolerances: Vec<f64> = shapes
            .iter()
            .map(|shape| solid_tolerance(self.tolerance, shape))
            .collect();
        for (index, shape) in shapes.iter().enumerate() {
            site.parts.push(Part {
                centroid: shape.centroid,
                radius: shape.radius(),
                weight: site.density(index) * shape.volume,
            });
        }
        let found = find_touches(&Vec::from_iter(&shapes), &tolerances, |a, b| {
            !(site.is_fixed(a) && site.is_fixed(b))
        });
        let [touches, misses] = found.map_err(|Interpenetration { solids, at, depth }| {
            let [a, b] = solids.map(|block| site.name(block));
            let message = format!(
                "blocks {a} and {b} overlap near {} by about {}; move them so that they only touch, or raise \
                 `tolerance` if this is rounding",
                site.position(at),
                site.length(depth)
            );
            Error::input(format!("blocks[{}]", solids[1]), message)
        })?;
        site.warn_of_gaps(
            &misses
                .iter()
                .map(|miss| (miss.solids, miss.gap, miss.frame.origin))
                .collect::<Vec<_>>(),
        );
        let noticed = |touch: &&Touch| {
            touch
                .solids
                .iter()
                .any(|&block| touch.gap > UNNOTICED_GAP * tolerances[block])
        };
        if let (None, Some(widest)) = (
            self.tolerance,
            touches
                .iter()
                .filter(noticed)
                .map(|touch| touch.gap)
                .reduce(f64::max),
        ) {
            let widest = site.length(widest);
            site.warn_once(format!(
                "Faces up to {widest} apart were taken to touch. If such gaps are real, lower `tolerance`."
            ));
        }
        let pairs: Vec<_> = touches.iter().map(|touch| touch.solids).collect();
        let mut joints = Vec::new();
        for (
            Touch {
                solids,
                frame,
                patch,
                ..
            },
            given,
        ) in touches.into_iter().zip(site.properties(&pairs)?)
        {
            let (strength, torsion) = (
                site.strength(given, patch.area)?,
                Torsion::piecewise_linear(&patch),
            );
            joints.push(Joint {
                blocks: solids,
                frame,
                patch,
                strength,
                torsion,
            });
        }
        let finder = Shapes(&shapes, &tolerances);
        let (links, roles) = site.links(&finder, &[])?;
        site.check_supported(pairs.into_iter(), &links)?;
        let (applied, _) = site.loads(&finder)?;
        let blocks =
            self.blocks
                .iter()
                .zip(shapes)
                .zip(&site.parts)
                .map(|((given, shape), part)| {
                    let held = Freedom::ALL.map(|freedom| given.restrained.contains(&freedom));
                    Block::new(given.id.clone(), shape, part.weight, given.fixed, held)
                });
        let solid = Solid {
            origin: site.origin,
            blocks: blocks.collect(),
            joints,
            links,
        };
        site.warn_of_overhangs(&overhang::in_space(&solid));
        let contact = bearing::in_space(&solid, &tolerances);
        Ok(SolidModel {
            solid,
            applied,
            roles,
            contact,
            warnings: site.warnings,
        })
    }
}

impl Site<'_> {
    fn polyhedron(&self, index: usize) -> Result<Polyhedron> {
        let (block, name) = (&self.description.blocks[index], self.name(index));
        let count = block.vertices.len();
        if let Some(face) = block
            .faces
            .iter()
            .position(|face| face.len() < 3 || face.iter().any(|&vertex| vertex >= count))
        {
            let message = format!(
                "a face of block {name} needs three or more of its vertices, which are numbered from 0 to {}",
                count - 1
            );
            return Err(Error::input(
                format!("blocks[{index}].faces[{face}]"),
                message,
            ));
        } else if !block.fixed
            && Freedom::ALL
                .iter()
                .all(|freedom| block.restrained.contains(freedom))
        {
            return Err(Error::input(
                format!("blocks[{index}].restrained"),
                "nothing is left free; use \"fixed\": true instead",
            ));
        }
        let vertices: Vec<Point3> = block
            .vertices
            .iter()
            .map(|&vertex| self.local(Point3::from(vertex)))
            .collect();
        Polyhedron::new(&vertices, &block.faces).map_err(|fault| {
            let problem = match fault {
                MeshFault::NoVolume => "has no volume; give it a thickness".to_owned(),
                MeshFault::Open(at) => format!(
                    "is open at the edge near {}; add the missing face",
                    self.position(at)
                ),
                MeshFault::Crossing(at) => {
                    format!(
                        "crosses or meets itself near {}; make it one simple closed surface",
                        self.position(at)
                    )
                }
            };
            Error::input(
                format!("blocks[{index}].faces"),
                format!("the mesh of block {name} {problem}"),
            )
        })
    }
}
