//! What is kept of a run, in N and mm.

use super::family::Family;
use super::forces::Forces;
use super::mesh::{CONTACTS_PER_SEAM, LIFT, SWAY, Seam, TURN};
use super::part::Part;
use crate::base::certificate::Certificate;
use crate::geometry::plane::Point;
use crate::materials::joints::interface::State;

/// A run stops once it has taken this many iterations.
const MAX_ITERATIONS: usize = 50_000;
/// A joint counts as cracked once it has lost this share of a strength.
const CRACKED: f64 = 0.3;

#[derive(Debug, Clone, Default)]
pub(super) struct Record {
    /// Of each part, at rest.
    pub outlines: Vec<[Point; 4]>,
    pub stations: Vec<Station>,
    pub snapshots: Vec<Snapshot>,
    pub iterations: usize,
    /// The worst out-of-balance force of any step, as a share of the whole dead load or of the
    /// largest sideways force until then, whichever is more.
    pub residual: f64,
    /// The furthest that any traction is outside its yield surface, in MPa.
    pub excess: f64,
    /// The work of the beam and the weights since before any load.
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

/// One point of the curve: a state of equilibrium, with the beam's sway and its sideways force.
#[derive(Debug, Clone, Copy)]
pub(super) struct Station {
    pub displacement: f64,
    pub force: f64,
    /// Downward, from the beam on the wall.
    pub vertical_force: f64,
}

/// Enough to draw one station.
#[derive(Debug, Clone)]
pub(super) struct Snapshot {
    pub station: usize,
    /// The displacements of the corners of each of `Record::outlines`.
    pub moves: Vec<[Point; 4]>,
    /// The displacement of the beam's middle.
    pub beam_move: Point,
    /// The lift of the beam's right end by turning.
    pub beam_turn: f64,
    pub cracks: Vec<Crack>,
}

/// A seam that has cracked. Each measure is the greatest along it.
#[derive(Debug, Clone)]
pub(super) struct Crack {
    pub family: Family,
    /// At rest.
    pub ends: [Point; 2],
    /// The displacements of those ends.
    pub moves: [Point; 2],
    pub opening: f64,
    pub slip: f64,
    pub damage: Damage,
}

/// The shares of a joint's strengths that are lost.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Damage {
    pub tension: f64,
    pub shear: f64,
    pub compression: f64,
}

impl Record {
    pub fn has_too_many_iterations(&self) -> bool {
        self.iterations > MAX_ITERATIONS
    }

    /// A copy with only the last snapshot.
    pub fn latest(&self) -> Self {
        Self {
            outlines: self.outlines.clone(),
            stations: self.stations.clone(),
            snapshots: self.snapshots.last().cloned().into_iter().collect(),
            ..*self
        }
    }
}

impl Snapshot {
    /// Of the state last committed, which has these unknowns.
    pub fn new(forces: &Forces, unknowns: &[f64], station: usize) -> Self {
        let mesh = forces.mesh;
        let corner_moves = |part: &Part| part.outline().map(|at| part.displacement(unknowns, at));
        let seams = mesh
            .seams
            .iter()
            .zip(forces.committed.chunks(CONTACTS_PER_SEAM));
        let cracks =
            seams.filter_map(|(seam, states)| Crack::along(seam, states, forces, unknowns));
        Self {
            station,
            moves: mesh.parts.iter().map(corner_moves).collect(),
            beam_move: Point::new(unknowns[SWAY], unknowns[LIFT]),
            beam_turn: unknowns[TURN],
            cracks: cracks.collect(),
        }
    }
}

impl Crack {
    /// The crack in a seam whose contacts have these states, if it has one.
    fn along(seam: &Seam, states: &[State], forces: &Forces, unknowns: &[f64]) -> Option<Self> {
        let law = forces.laws.get(seam.family);
        let mut damage = Damage::default();
        for state in states {
            let [tension, shear, compression] = law.damage(state);
            damage.tension = damage.tension.max(tension);
            damage.shear = damage.shear.max(shear);
            damage.compression = damage.compression.max(compression);
        }
        if !damage.is_cracked() {
            return None;
        }

        let part = &forces.mesh.parts[seam.part];
        let openings = states.iter().map(|state| state.jump.x);
        let slips = states.iter().map(|state| state.jump.y.abs());
        Some(Self {
            family: seam.family,
            ends: seam.ends,
            moves: seam.ends.map(|end| part.displacement(unknowns, end)),
            opening: openings.fold(0.0, f64::max),
            slip: slips.fold(0.0, f64::max),
            damage,
        })
    }
}

impl Damage {
    fn is_cracked(self) -> bool {
        self.tension >= CRACKED || self.shear >= CRACKED || self.is_crushed()
    }

    pub fn is_crushed(self) -> bool {
        self.compression >= CRACKED
    }
}
