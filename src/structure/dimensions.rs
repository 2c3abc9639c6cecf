//! Checks that a document is wholly in the plane or wholly in space.

use super::Description;
use super::keys::blocks::{Block, Load};
use crate::base::error::{Error, Result};
use crate::schema::vector::Vector;

/// A vector, with the name of the key that holds it.
type KeyedVector = (&'static str, Vector);

impl Description {
    /// Whether its blocks and vectors are given in space.
    pub fn is_solid(&self) -> bool {
        match &self.template {
            Some(template) => template.is_solid(),
            None => self
                .blocks
                .first()
                .is_some_and(|block| !block.vertices.is_empty()),
        }
    }

    /// Whether it is analysed in space, as an extruded plane model is too.
    pub fn is_spatial(&self) -> bool {
        self.is_solid() || self.extrusion.is_some()
    }

    /// Refuses any key that does not suit the dimension of the template, or of the first block.
    pub fn check_dimensions(&self) -> Result<()> {
        for (index, block) in self.blocks.iter().enumerate() {
            if self.is_solid() {
                check_solid_block(index, block)?;
            } else {
                check_plane_block(index, block)?;
            }
        }

        for (index, load) in self.loads.iter().enumerate() {
            self.check_vectors("loads", index, &keyed_vectors(load))?;
        }
        for (index, tie) in self.ties.iter().enumerate() {
            self.check_vectors("ties", index, &[("from", tie.from), ("to", tie.to)])?;
        }
        for (index, restraint) in self.restraints.iter().enumerate() {
            let vectors = [("at", restraint.at), ("capacity", restraint.capacity)];
            self.check_vectors("restraints", index, &vectors)?;
        }

        if self.is_solid() {
            self.check_no_plane_keys()?;
        }
        Ok(())
    }

    /// Checks the vectors of one item in a list.
    fn check_vectors(&self, list: &str, index: usize, vectors: &[KeyedVector]) -> Result<()> {
        for &(key, vector) in vectors {
            let is_in_space = vector.components == 3;
            if is_in_space == self.is_solid() {
                continue;
            }
            let message = if self.is_solid() {
                "this model is in 3D, so give three components, with z up"
            } else if key == "moment" {
                "this model is in 2D, so give one number"
            } else {
                "this model is in 2D, so give two components"
            };
            return Err(Error::input(format!("{list}[{index}].{key}"), message));
        }
        Ok(())
    }

    fn check_no_plane_keys(&self) -> Result<()> {
        let plane_only = "this model is in 3D, and this is for plane models; remove it";
        if !self.strips.is_empty() {
            return Err(Error::input("strips", plane_only));
        }
        if self.extrusion.is_some() {
            return Err(Error::input("extrusion", plane_only));
        }

        let overrides = self.joints.overrides.iter().map(|entry| &entry.properties);
        let has_mortar_loss = overrides
            .chain([&self.joints.common])
            .any(|joint| joint.mortar_loss.is_some_and(|loss| loss > 0.0));
        if has_mortar_loss {
            let message = "this model is in 3D, where `mortar_loss` does not apply; remove it";
            return Err(Error::input("joints", message));
        }
        Ok(())
    }
}

fn check_solid_block(index: usize, block: &Block) -> Result<()> {
    if !block.polygon.is_empty() || block.vertices.is_empty() || block.faces.is_empty() {
        let message =
            "this model is in 3D, so give the block `vertices` and `faces`, and no `polygon`";
        return Err(Error::input(format!("blocks[{index}]"), message));
    }
    Ok(())
}

fn check_plane_block(index: usize, block: &Block) -> Result<()> {
    if block.polygon.is_empty() || !block.vertices.is_empty() || !block.faces.is_empty() {
        let message =
            "this model is in 2D, so give the block a `polygon`, and no `vertices` or `faces`";
        return Err(Error::input(format!("blocks[{index}]"), message));
    }
    if !block.restrained.is_empty() {
        let message = "this model is in 2D; use a fixed block instead";
        return Err(Error::input(format!("blocks[{index}].restrained"), message));
    }
    Ok(())
}

/// The vectors that a load was given.
fn keyed_vectors(load: &Load) -> Vec<KeyedVector> {
    let keys = match *load {
        Load::Point { at, force, .. } => vec![("at", at), ("force", Some(force))],
        Load::Body { factor, .. } => vec![("factor", Some(factor))],
        Load::Moment { at, moment, .. } => vec![("at", at), ("moment", Some(moment.vector()))],
        Load::Line {
            from,
            to,
            intensity,
            end_intensity,
            ..
        } => vec![
            ("from", Some(from)),
            ("to", Some(to)),
            ("intensity", Some(intensity)),
            ("end_intensity", end_intensity),
        ],
    };
    keys.into_iter()
        .filter_map(|(key, vector)| Some((key, vector?)))
        .collect()
}
