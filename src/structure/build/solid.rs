//! Builds a model in space, with z up.

use nalgebra::Rotation3;

use super::joints::Gap;
use super::links::{LinkRole, Links};
use super::loads::{Applied, resultants};
use super::polyhedra::Polyhedra;
use super::site::{Mass, Site};
use super::tolerance::NEGLIGIBLE_GAP;
use super::{bearing, overhang};
use crate::base::error::{Error, Result};
use crate::blocks::mechanics::{SPACE, Screw};
use crate::blocks::space::{Block, Joint, Solid, Torsion, extruded, upright};
use crate::geometry::space::{
    Contacts, Interpenetration, Point3, Polyhedron, Touch, extent, find_touches,
};
use crate::structure::Description;
use crate::structure::keys::blocks::{Case, Freedom};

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

impl SolidModel {
    /// Turns the live forces about the vertical, anticlockwise from above, and puts every load on
    /// its block.
    pub fn turn_live_load(&mut self, degrees: f64) {
        let rotation = Rotation3::from_axis_angle(&Point3::z_axis(), degrees.to_radians());
        for load in &mut self.applied {
            if load.case == Case::Live {
                load.force = rotation * load.force;
            }
        }

        let blocks = &mut self.solid.blocks;
        let centroids: Vec<Point3> = blocks.iter().map(|block| block.body.centroid).collect();
        let loads = resultants::<SPACE>(&self.applied, &centroids);
        for (Block { body, .. }, load) in blocks.iter_mut().zip(loads) {
            let mut self_weight = Screw::<SPACE>::zeros();
            self_weight.z = -body.weight;
            body.dead = self_weight + load.dead;
            body.live = load.live;
        }
    }
}

impl Description {
    /// The listed blocks in space, extruded if they are plane. A template must have been expanded
    /// first.
    pub fn solid_model(&self) -> Result<SolidModel> {
        let mut model = if self.is_solid() {
            self.model_from_meshes()?
        } else {
            self.extruded_model()?
        };

        // Even with no turn, this is what puts the loads on the blocks.
        let turn = self
            .extrusion
            .as_ref()
            .map_or(0.0, |extrusion| extrusion.turn);
        model.turn_live_load(turn);
        Ok(model)
    }

    fn extruded_model(&self) -> Result<SolidModel> {
        let plane = self.model()?;
        let contact = plane.contact();

        // The plane's y becomes z, so its normal, about which couples turn, becomes −y.
        let mut applied = plane.applied;
        for load in &mut applied {
            load.at = upright(load.at.xy());
            load.force = upright(load.force.xy());
            load.couple = -Point3::y() * load.couple.z;
        }

        Ok(SolidModel {
            solid: extruded(&plane.assembly, |block| self.thickness_of(block))?,
            applied,
            roles: plane.roles,
            contact,
            warnings: plane.warnings,
        })
    }

    fn model_from_meshes(&self) -> Result<SolidModel> {
        let free_blocks = self.blocks.iter().filter(|block| !block.fixed);
        let [origin, _] = extent(free_blocks.flat_map(|block| block.corners_in_space()), 0.0);
        let mut site = Site::new(self, origin)?;
        let polyhedra = Polyhedra::of(&site)?;
        site.masses = site.solid_masses(&polyhedra.shapes);

        // Joints lie wherever two blocks share a flat area.
        let touches = site.touches(&polyhedra)?;
        let joined: Vec<_> = touches.iter().map(|touch| touch.solids).collect();
        let joints = site.solid_joints(touches, &joined)?;

        // Links and loads find their blocks by position. A model in space has no strips.
        let Links { links, roles } = site.links(&polyhedra, &[])?;
        site.check_supported(&joined, &links)?;
        let applied = site.place_loads(&polyhedra)?.applied;

        let solid = Solid {
            origin,
            blocks: site.solid_blocks(polyhedra.shapes),
            joints,
            links,
        };
        site.warn_of_overhangs(&overhang::in_space(&solid));

        Ok(SolidModel {
            contact: bearing::residual_in_space(&solid, &polyhedra.tolerances),
            solid,
            applied,
            roles,
            warnings: site.warnings,
        })
    }
}

impl Site<'_> {
    fn solid_masses(&self, shapes: &[Polyhedron]) -> Vec<Mass> {
        let mass = |(block, shape): (usize, &Polyhedron)| Mass {
            centroid: shape.centroid,
            radius: shape.radius(),
            weight: self.unit_weight(block) * shape.volume,
        };
        shapes.iter().enumerate().map(mass).collect()
    }

    /// The faces that touch. It refuses an overlap, and warns of gaps, whether open or closed.
    fn touches(&mut self, polyhedra: &Polyhedra) -> Result<Vec<Touch>> {
        let shapes = Vec::from_iter(&polyhedra.shapes);
        let can_interact = |a, b| !(self.is_fixed(a) && self.is_fixed(b));
        let Contacts {
            touches,
            near_misses,
        } = find_touches(&shapes, &polyhedra.tolerances, can_interact)
            .map_err(|overlap| self.interpenetration_error(&overlap))?;

        let gaps: Vec<Gap> = near_misses
            .iter()
            .map(|miss| Gap {
                blocks: miss.solids,
                width: miss.gap,
                at: miss.frame.origin,
            })
            .collect();
        self.warn_of_gaps(&gaps);
        if self.description.tolerance.is_none() {
            self.warn_of_closed_gaps(&touches, &polyhedra.tolerances);
        }
        Ok(touches)
    }

    /// The default tolerance is wide enough to close a gap that was meant.
    fn warn_of_closed_gaps(&mut self, touches: &[Touch], tolerances: &[f64]) {
        let is_noticeable = |touch: &&Touch| {
            let [a, b] = touch.solids;
            touch.gap > NEGLIGIBLE_GAP * tolerances[a].min(tolerances[b])
        };
        let gaps = touches.iter().filter(is_noticeable).map(|touch| touch.gap);
        if let Some(widest) = gaps.reduce(f64::max) {
            let widest = self.length_text(widest);
            self.warn_once(format!(
                "Faces up to {widest} apart were taken to touch. If such gaps are real, lower \
                 `tolerance`."
            ));
        }
    }

    /// `pairs` gives the two blocks of each touch.
    fn solid_joints(&mut self, touches: Vec<Touch>, pairs: &[[usize; 2]]) -> Result<Vec<Joint>> {
        let mut joints = Vec::new();
        for (touch, given) in touches.into_iter().zip(self.joint_properties(pairs)?) {
            joints.push(Joint {
                blocks: touch.solids,
                strength: self.joint_strength(given, touch.patch.area)?,
                torsion: Torsion::piecewise_linear(&touch.patch),
                frame: touch.frame,
                patch: touch.patch,
            });
        }
        Ok(joints)
    }

    /// With no loads on them as yet.
    fn solid_blocks(&self, shapes: Vec<Polyhedron>) -> Vec<Block> {
        let mut blocks = Vec::with_capacity(shapes.len());
        for (index, shape) in shapes.into_iter().enumerate() {
            let given = &self.description.blocks[index];
            let weight = self.masses[index].weight;
            let restrained = Freedom::ALL.map(|freedom| given.restrained.contains(&freedom));
            blocks.push(Block::new(
                given.id.clone(),
                shape,
                weight,
                given.fixed,
                restrained,
            ));
        }
        blocks
    }

    fn interpenetration_error(&self, overlap: &Interpenetration) -> Error {
        let [a, b] = overlap.solids.map(|block| self.name(block));
        let message = format!(
            "blocks {a} and {b} overlap near {} by about {}; move them so that they only touch, \
             or raise `tolerance` if this is rounding",
            self.position_text(overlap.at),
            self.length_text(overlap.depth)
        );
        Error::input(format!("blocks[{}]", overlap.solids[1]), message)
    }
}
