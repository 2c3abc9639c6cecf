//! A wall in its plane, as elastic units on joints that soften. Its mechanics is in N, mm and MPa.

mod audit;
mod balance;
mod forces;
mod mesh;
pub(crate) mod options;
mod record;
pub(crate) mod run;
mod shear;
pub(crate) mod view;

pub(crate) use mesh::{Family, Layout};
pub(crate) use record::{Crack, Record, Snapshot, Station};
pub(crate) use shear::{Top, Wall};
