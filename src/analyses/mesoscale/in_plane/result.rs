//! The curve and the cracks of a sheared wall, in the document's units.

use schemars::JsonSchema;
use serde::Serialize;

use super::family::Family;
use super::options::Top;
use super::record::{Crack, Record, Station};
use crate::analyses::mesoscale::masonry::ForcePoint;
use crate::analyses::pushover::record::Stop;
use crate::base::certificate::Certificate;
use crate::materials::joints::interface::Key;
use crate::schema::units::Units;

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct MesoscaleResult {
    pub curve: Vec<WallPoint>,
    /// The largest force, either way.
    pub peak: ForcePoint,
    pub stop: Stop,
    /// False if the run stopped early. The curve then says nothing of what comes after it.
    pub complete: bool,
    /// The collapse load of the same units as rigid blocks on dry joints, under the same precompression.
    pub limit_load: Option<f64>,
    /// At the end of the curve.
    pub cracks: Vec<WallCrack>,
    /// The work done on the wall.
    pub work: f64,
    /// What of it neither the units nor the joints received: the energy that the solver lost in jumps, or made.
    pub artificial_energy: f64,
    /// The most energy that single points of the joints had made, at any time. Some published laws make a little.
    pub created_energy: f64,
    /// The worst out-of-balance force of any point of the curve, over the largest force on the wall.
    pub imbalance: f64,
    /// The furthest that any traction is outside its yield surface.
    pub excess: f64,
    pub iterations: usize,
    /// The worst residuals of any point of the curve. That of equilibrium is at most 1e-3, and the others 1e-6.
    pub certificate: Certificate,
    /// In N and mm.
    #[serde(skip)]
    pub(super) record: Record,
    #[serde(skip)]
    pub(super) top: Top,
    /// Those of the bed joints, the head joints and any cracks in the units.
    #[serde(skip)]
    pub(super) parameters: Vec<Vec<(Key, f64)>>,
}

#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
pub(crate) struct WallPoint {
    #[serde(flatten)]
    pub lateral: ForcePoint,
    /// Downward on the top. It changes only if the top is locked.
    pub vertical_force: f64,
}

#[derive(Debug, Clone, Serialize, JsonSchema)]
pub(crate) struct WallCrack {
    pub joint: Family,
    /// At rest.
    pub ends: [[f64; 2]; 2],
    pub opening: f64,
    pub slip: f64,
    /// The shares that are lost of the strength in tension, of the cohesion and of the strength in compression.
    pub damage: [f64; 3],
}

/// What a result says besides its record. It is known before the first step.
#[derive(Clone)]
pub(super) struct Setup {
    pub limit_load: Option<f64>,
    pub top: Top,
    pub parameters: Vec<Vec<(Key, f64)>>,
}

impl MesoscaleResult {
    pub(super) fn new(record: Record, stop: Stop, setup: Setup, units: &Units) -> Self {
        let length = units.in_millimetres("length");
        let force = units.in_millimetres("force");
        let energy = force * length;

        let point = |station: &Station| WallPoint::new(station, length, force);
        let curve: Vec<_> = record.stations.iter().map(point).collect();
        let last_cracks = record
            .snapshots
            .last()
            .into_iter()
            .flat_map(|last| &last.cracks);
        Self {
            peak: ForcePoint::peak(curve.iter().map(|point| point.lateral)),
            curve,
            stop,
            complete: stop == Stop::DisplacementLimit,
            limit_load: setup.limit_load,
            cracks: last_cracks
                .map(|crack| WallCrack::new(crack, length))
                .collect(),
            work: record.work / energy,
            artificial_energy: record.lost_work / energy,
            created_energy: record.created_energy / energy,
            imbalance: record.residual,
            excess: record.excess / units.in_millimetres("stress"),
            iterations: record.iterations,
            certificate: record.certificate,
            record,
            top: setup.top,
            parameters: setup.parameters,
        }
    }
}

impl WallPoint {
    /// Takes the document's units of length and of force, in mm and N.
    fn new(station: &Station, length: f64, force: f64) -> Self {
        Self {
            lateral: ForcePoint {
                displacement: station.displacement / length,
                force: station.force / force,
            },
            vertical_force: station.vertical_force / force,
        }
    }
}

impl WallCrack {
    /// Takes the document's unit of length, in mm.
    fn new(crack: &Crack, length: f64) -> Self {
        let damage = crack.damage;
        Self {
            joint: crack.family,
            ends: crack.ends.map(|end| (end / length).into()),
            opening: crack.opening / length,
            slip: crack.slip / length,
            damage: [damage.tension, damage.shear, damage.compression],
        }
    }
}
