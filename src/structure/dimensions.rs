//! Checks that a document is wholly in the plane or wholly in space.

use super::Description;
use super::keys::blocks::Load;
use super::keys::template::Template;
use crate::base::error::{Error, Result};
use crate::schema::vector::Vector;

impl Description {
    /// Whether its blocks and vectors are given in space.
    pub fn is_solid(&self) -> bool {
        match &self.template {
            Some(template) => matches!(
                template,
                Template::Walls(_) | Template::Vault(_) | Template::Dome(_)
            ),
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

    pub fn check_dimensions(&self) -> Result<()> {
        let solid = self.is_solid();
        let kind = if solid {
            "this model is in 3D"
        } else {
            "this model is in 2D"
        };
        for (index, block) in self.blocks.iter().enumerate() {
            let keys = [
                !block.polygon.is_empty(),
                !block.vertices.is_empty(),
                !block.faces.is_empty(),
            ];
            if keys != [!solid, solid, solid] {
                let wanted = if solid {
                    "`vertices` and `faces`, and no `polygon`"
                } else {
                    "a `polygon`, and no `vertices` or `faces`"
                };
                return Err(Error::input(
                    format!("blocks[{index}]"),
                    format!("{kind}, so give the block {wanted}"),
                ));
            } else if !solid && !block.restrained.is_empty() {
                return Err(Error::input(
                    format!("blocks[{index}].restrained"),
                    format!("{kind}; use a fixed block instead"),
                ));
            }
        }
        let loads = self
            .loads
            .iter()
            .enumerate()
            .map(|(index, load)| ("loads", index, load.vectors()));
        let ties = self
            .ties
            .iter()
            .enumerate()
            .map(|(index, tie)| ("ties", index, vec![("from", tie.from), ("to", tie.to)]));
        let restraints = self.restraints.iter().enumerate();
        let restraints = restraints.map(|(index, own)| {
            (
                "restraints",
                index,
                vec![("at", own.at), ("capacity", own.capacity)],
            )
        });
        for (list, index, vectors) in loads.chain(ties).chain(restraints) {
            let Some((key, _)) = vectors
                .iter()
                .find(|(_, vector)| (vector.components == 3) != solid)
            else {
                continue;
            };
            let wanted = if solid {
                "three components, with z up"
            } else if *key == "moment" {
                "one number"
            } else {
                "two components"
            };
            return Err(Error::input(
                format!("{list}[{index}].{key}"),
                format!("{kind}, so give {wanted}"),
            ));
        }
        let mut joints = self
            .joints
            .overrides
            .iter()
            .map(|own| &own.properties)
            .chain([&self.joints.common]);
        let plane_only = [
            ("strips", !self.strips.is_empty()),
            ("extrusion", self.extrusion.is_some()),
            (
                "joints",
                joints.any(|own| own.mortar_loss.is_some_and(|loss| loss > 0.0)),
            ),
        ];
        match plane_only.iter().find(|(_, used)| solid && *used) {
            Some(("joints", _)) => Err(Error::input(
                "joints",
                format!("{kind}, where `mortar_loss` does not apply; remove it"),
            )),
            Some((key, _)) => Err(Error::input(
                *key,
                format!("{kind}, and this is for plane models; remove it"),
            )),
            None => Ok(()),
        }
    }
}

impl Load {
    fn vectors(&self) -> Vec<(&'static str, Vector)> {
        let keyed = match *self {
            Self::Point { at, force, .. } => vec![("at", at), ("force", Some(force))],
            Self::Body { factor, .. } => vec![("factor", Some(factor))],
            Self::Moment { at, moment, .. } => vec![("at", at), ("moment", Some(moment.vector()))],
            Self::Line {
                from,
                to,
                intensity,
                end_intensity,
                ..
            } => {
                vec![
                    ("from", Some(from)),
                    ("to", Some(to)),
                    ("intensity", Some(intensity)),
                    ("end_intensity", end_intensity),
                ]
            }
        };
        keyed
            .into_iter()
            .filter_map(|(key, vector)| Some((key, vector?)))
            .collect()
    }
}
