//! A wall in its plane, as the programmes see it: in scaled numbers, and on no mesh yet.

use std::sync::Arc;

use crate::analyses::homogenization::strength::envelope::Envelope;
use crate::analyses::homogenization::wall::layout::Layout;
use crate::fem::bounds::{
    Criterion, JointLaw, LoadCases, Loading, Mesh, Region, Sheet, Topology, Unit,
};

pub(super) struct Wall<'a> {
    pub layout: &'a Layout,
    /// The polytopes inside and outside the masonry's failure surface.
    pub envelope: &'a Envelope,
    /// For the faces of the rigid parts, with a finite compressive strength.
    pub law: JointLaw,
    /// The stress at which an open surface is cut off.
    pub cap: f64,
    /// Each of order one.
    pub loads: LoadCases<Loading>,
}

impl Wall<'_> {
    /// The wall on one of its layout's meshes, with this surface for its masonry.
    pub fn sheet(&self, mesh: &Mesh, surface: &Criterion) -> Sheet {
        let masonry = Region {
            criterion: Some(Arc::new(surface.clone())),
            unit: None,
        };
        let mut regions = vec![masonry];
        for (index, part) in self.layout.rigid.iter().enumerate() {
            let unit = Unit {
                index,
                centre: part.centre(),
            };
            regions.push(Region {
                criterion: None,
                unit: Some(unit),
            });
        }
        Sheet::new(mesh.clone(), regions, self.law, Topology::Bounded)
    }
}
