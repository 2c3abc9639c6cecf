//! The templates' keys lie in `templates`.

pub(crate) use crate::schema::defaults::one;
pub(crate) use crate::structure::templates::{
    Arch, LateralLoad, SingleBlock, Template, Wall, WallBond,
};
