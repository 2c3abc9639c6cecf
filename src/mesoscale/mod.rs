//! A wall in its plane, as elastic units on joints that soften. Everything here is in N, mm and MPa.

mod audit;
mod balance;
mod forces;
mod mesh;
mod record;
mod shear;

pub(crate) use mesh::{Family, Layout};
pub(crate) use record::{Crack, Record, Snapshot, Station};
pub(crate) use shear::{Top, Wall};
