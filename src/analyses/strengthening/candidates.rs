//! The layouts that are compared, and the model of each.
//!
//! One model is built, with strips over the whole of both faces. A layout's model is that one with
//! only some of its links. Joints are numbered from 0 at the left springing.

use std::ops::Range;

use crate::analyses::collapse::solve::require_live_load;
use crate::analyses::job::Job;
use crate::base::error::Result;
use crate::geometry::plane::Point;
use crate::structure::build::{LinkRole, Model};
use crate::structure::expansion::expand;
use crate::structure::keys::strengthening::{Face, Strip, StripMaterial};
use crate::structure::templates::{Arch, RingCurve};

/// The joints that are held on each face. Either range may be empty.
pub(super) struct Candidate {
    pub intrados: Range<u32>,
    pub extrados: Range<u32>,
    /// The length of strip: for each joint that is held, the mean length of a voussoir on that
    /// face.
    pub length: f64,
}

/// Every layout whose strips start and end at some evenly spread stations, the shortest first.
pub(super) fn candidates(arch: &Arch, stations: u32) -> Result<Vec<Candidate>> {
    let voussoirs = arch.ring.voussoirs;
    let curve = RingCurve::new(&arch.ring)?;

    // The voussoirs are cut equal on the intrados. On the extrados they may differ, as in an
    // elliptical arch, so that pitch is a mean.
    let intrados_pitch = curve.length(0.0) / f64::from(voussoirs);
    let extrados_pitch = curve.length(arch.ring.thickness) / f64::from(voussoirs);

    let strips = strip_extents(voussoirs, stations);
    let mut candidates = Vec::new();
    for intrados in &strips {
        for extrados in &strips {
            candidates.push(Candidate {
                intrados: intrados.clone(),
                extrados: extrados.clone(),
                length: intrados.len() as f64 * intrados_pitch
                    + extrados.len() as f64 * extrados_pitch,
            });
        }
    }
    candidates.sort_by(|a, b| a.length.total_cmp(&b.length));
    Ok(candidates)
}

/// The joints that one face's strip can hold, starting with none.
fn strip_extents(voussoirs: u32, stations: u32) -> Vec<Range<u32>> {
    let stations = stations.min(voussoirs + 1);
    let intervals = stations - 1;

    // station × voussoirs / intervals, rounded to the nearest whole number.
    let nearest_joint = |station: u32| (station * voussoirs + intervals / 2) / intervals;

    let no_strip = 0..0;
    let mut extents = vec![no_strip];
    for first in 0..stations {
        for last in first..stations {
            extents.push(nearest_joint(first)..nearest_joint(last) + 1);
        }
    }
    extents
}

/// An arch with strips over the whole of both faces.
pub(super) struct WrappedArch {
    pub model: Model,
    /// One for each link. `None` unless it is a strip's.
    places: Vec<Option<LinkPlace>>,
}

#[derive(Clone, Copy)]
struct LinkPlace {
    face: Face,
    joint: u32,
}

impl WrappedArch {
    pub fn new(job: &mut Job, material: &StripMaterial) -> Result<Self> {
        const FACES: [Face; 2] = [Face::Intrados, Face::Extrados];
        let whole_face = |face| Strip {
            face,
            from: 0.0,
            to: 1.0,
            path: Vec::new(),
            material: material.clone(),
        };
        let mut description = job.description.clone();
        description.strips = FACES.map(whole_face).into();
        let model = job.model(&description)?;
        require_live_load(&description, &model)?;

        // Once the template is written out, a strip's path has a point at the end of each joint.
        let strips = expand(&description)?.strips;
        let mut places = Vec::new();
        for (link, role) in model.assembly.links.iter().zip(&model.roles) {
            let LinkRole::Strip { strip, .. } = *role else {
                places.push(None);
                continue;
            };
            let path = &strips[strip].path;
            let distance = |joint: usize| {
                (Point::from(path[joint]) - model.assembly.origin - link.anchors[0].at).norm()
            };
            let nearest = (0..path.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
            places.push(nearest.map(|joint| LinkPlace {
                face: FACES[strip],
                joint: joint as u32,
            }));
        }
        Ok(Self { model, places })
    }

    /// The numbers of the links that a layout has. Ties and restraints are in every one.
    pub fn links_of(&self, candidate: &Candidate) -> impl Iterator<Item = usize> {
        (0..self.places.len()).filter(|&link| {
            self.places[link].is_none_or(|place| match place.face {
                Face::Intrados => candidate.intrados.contains(&place.joint),
                Face::Extrados => candidate.extrados.contains(&place.joint),
            })
        })
    }

    pub fn model_of(&self, candidate: &Candidate) -> Model {
        let mut model = self.model.clone();
        model.assembly.links.clear();
        model.roles.clear();
        for link in self.links_of(candidate) {
            model
                .assembly
                .links
                .push(self.model.assembly.links[link].clone());
            model.roles.push(self.model.roles[link]);
        }
        model
    }
}
