//! What is kept of a run.

use super::forces::Forces;
use super::mesh::Family;
use crate::base::certificate::Certificate;
use crate::geometry::plane::Point;

/// A run stops once it has taken this many iterations.
const MAX_ITERATIONS: usize = 50_000;

/// One state of equilibrium.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Station {
    pub displacement: f64,
    pub force: f64,
    /// Downward, from the beam on the wall.
    pub vertical_force: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Crack {
    pub family: Family,
    /// At rest.
    pub ends: [Point; 2],
    pub moves: [Point; 2],
    /// The greatest of each along it.
    pub opening: f64,
    pub slip: f64,
    /// In tension, in shear and in compression.
    pub damage: [f64; 3],
}

/// Enough to draw one station.
#[derive(Debug, Clone)]
pub(crate) struct Snapshot {
    pub station: usize,
    /// The displacements of the corners of each of `Record::outlines`.
    pub moves: Vec<[Point; 4]>,
    /// The beam's sway and lift, and the lift of its right end by turning.
    pub beam: [f64; 3],
    pub cracks: Vec<Crack>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Record {
    pub outlines: Vec<[Point; 4]>,
    pub stations: Vec<Station>,
    pub snapshots: Vec<Snapshot>,
    pub iterations: usize,
    /// The worst out-of-balance force of any station, as a share of the largest force on the beam.
    pub residual: f64,
    /// The furthest that any traction is outside its yield surface, in MPa.
    pub excess: f64,
    /// The work of the beam and the weights since the wall was unloaded.
    pub work: f64,
    /// What of that work neither the units nor the joints received.
    pub lost_work: f64,
    /// The most energy that single points of the joints had made by their laws, at any station.
    pub created_energy: f64,
    /// The worst residuals of any station, by the independent check.
    pub certificate: Certificate,
    /// Those of a state that failed it. The stations end before that one.
    pub failure: Option<Certificate>,
}

impl Snapshot {
    pub(super) fn new(forces: &Forces, unknowns: &[f64], station: usize) -> Self {
        let mesh = forces.mesh;
        let points = mesh.contacts.chunks(3).zip(forces.committed.chunks(3));
        let cracks = mesh
            .seams
            .iter()
            .zip(points)
            .filter_map(|(seam, (contacts, states))| {
                let (law, most) = (forces.law(&contacts[0]), |values: [f64; 3]| {
                    values.into_iter().fold(0.0, f64::max)
                });
                let damages = [0, 1, 2].map(|point| law.damage(&states[point]));
                let damage = [0, 1, 2].map(|mode| most(damages.map(|damage| damage[mode])));
                let opening = most([0, 1, 2].map(|point| states[point].jump.x));
                let slip = most([0, 1, 2].map(|point| states[point].jump.y.abs()));
                let moves = seam
                    .ends
                    .map(|end| mesh.parts[seam.part].displacement(unknowns, end));
                (most(damage) > 0.0).then_some(Crack {
                    family: seam.family,
                    ends: seam.ends,
                    moves,
                    opening,
                    slip,
                    damage,
                })
            });
        Self {
            station,
            moves: mesh
                .parts
                .iter()
                .map(|part| part.outline().map(|at| part.displacement(unknowns, at)))
                .collect(),
            beam: [0, 1, 2].map(|at| unknowns[at]),
            cracks: cracks.collect(),
        }
    }
}

impl Record {
    pub fn is_spent(&self) -> bool {
        self.iterations > MAX_ITERATIONS
    }

    /// A copy with only the last snapshot.
    pub fn latest(&self) -> Self {
        let (outlines, stations) = (self.outlines.clone(), self.stations.clone());
        Self {
            outlines,
            stations,
            snapshots: self.snapshots.last().cloned().into_iter().collect(),
            ..*self
        }
    }
}
