//! Structures that are described by a few dimensions.
//!
//! Each template has its keys, and a `parts` function that turns them into blocks and loads. Sizes
//! have no defaults, as those would depend on the units.

mod arch;
mod block;
mod bridge;
mod dome;
mod interval;
mod lateral_load;
mod parts;
mod ring;
mod solids;
mod vault;
mod wall;
mod walls;

pub(crate) use arch::{Arch, is_pier, reaches_a_springing, ring_overhang, thickest_seated};
pub(super) use arch::{seat_depth, strip_path, supports, voussoir_id};
pub(crate) use block::SingleBlock;
pub(super) use bridge::Masonry;
pub(crate) use bridge::{Axle, Bridge};
pub(super) use interval::Interval;
pub(crate) use lateral_load::LateralLoad;
pub(super) use parts::{GROUND_MARGIN, Parts};
pub(crate) use ring::RingCurve;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
pub(super) use solids::ground_under;
pub(crate) use solids::{solid_block, solid_support};
pub(crate) use wall::{AsBuilt, Wall, WallBond, as_built, laid};

use crate::base::error::{Error, Result};
use crate::schema::hint;

/// A structure described by a few dimensions.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum Template {
    /// An arch on abutments or piers. The origin is at mid-span, level with the springings.
    #[schemars(transform = hint::needs(&["arch"]))]
    Arch(Arch),
    /// A wall of courses, with openings under lintels. The origin is at its lower left corner.
    #[schemars(transform = hint::needs(&["wall"]))]
    Wall(Wall),
    /// A single block or a façade seen from the side. The origin is at its lower left corner.
    #[schemars(transform = hint::needs(&["block"]))]
    Block(SingleBlock),
    /// An arch bridge with fill, under a set of axles. The origin is at the left springing.
    #[schemars(transform = hint::needs(&["bridge"]))]
    Bridge(Bridge),
    /// In 3D: a wall loaded out of its plane, a corner, or a façade with two returns.
    #[schemars(transform = hint::needs(&["walls"]))]
    Walls(walls::Walls),
    /// In 3D: a barrel vault in running bond.
    #[schemars(transform = hint::needs(&["vault"]))]
    Vault(vault::Vault),
    /// In 3D: a hemispherical dome.
    #[schemars(transform = hint::needs(&["dome"]))]
    Dome(dome::Dome),
}

impl Template {
    /// Whether its blocks are in space.
    pub(super) fn is_solid(&self) -> bool {
        matches!(self, Self::Walls(_) | Self::Vault(_) | Self::Dome(_))
    }

    /// Its blocks and loads, in the plane or in space.
    pub(super) fn parts(&self, masonry: &Masonry) -> Result<Parts> {
        match self {
            Self::Walls(walls) => walls::parts(walls),
            Self::Vault(vault) => vault::parts(vault),
            Self::Dome(dome) => dome::parts(dome),
            _ => self.plane_parts(masonry),
        }
    }

    /// The templates in space are kept apart from these, so that the starter module needs none of
    /// their code.
    pub(super) fn plane_parts(&self, masonry: &Masonry) -> Result<Parts> {
        match self {
            Self::Arch(arch) => arch::parts(arch),
            Self::Wall(wall) => wall::parts(wall),
            Self::Block(block) => Ok(block::parts(block)),
            Self::Bridge(bridge) => bridge::parts(bridge, masonry),
            Self::Walls(_) | Self::Vault(_) | Self::Dome(_) => Err(Error::input(
                "template.type",
                "this analysis is for plane models; use a plane template",
            )),
        }
    }
}
