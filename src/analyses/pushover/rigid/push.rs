//! The pushover curve: the falling branch of rigid blocks, and before it the rising branch of elastic contacts.

use super::configuration::{Configuration, Rides, Snapshot};
use super::increment::{Drive, Found, Increment, Stepper, travel};
use crate::analyses::pushover::record::{Path, Station, Stop};
use crate::analyses::pushover::structure::{Control, Structure};
use crate::base::error::Result;
use crate::base::progress::Monitor;
use crate::blocks::plane::Velocity;
use crate::geometry::plane::Point;
use crate::numerics::conic::Solver;

pub(crate) const MAX_STEPS: usize = 5000;
/// Contacts are looked for this many steps away, which is more than two blocks can close in one.
pub(crate) const REACH: f64 = 3.0;
/// A step may overshoot by this factor before it is solved again.
pub(crate) const OVERSHOOT: f64 = 1.4;
/// A failed step is halved down to this share of a full one.
pub(crate) const SHORTEST: f64 = 1.0 / 64.0;
/// Where the multiplier changes by more than this share of its greatest, steps are halved down to a quarter.
const ABRUPT: f64 = 0.06;
/// Blocks of up to this share of the weight may fall off without ending the run.
const LOOSE_WEIGHT: f64 = 0.05;
/// The branches have met when the elastic one is within this share of the rigid one.
const MET: f64 = 0.01;

struct Run<'a> {
    stepper: Stepper<'a>,
    control: Control,
    /// The furthest that any point may move in one step.
    step: f64,
    limit: f64,
    /// The control point's displacement under the dead load, from which the curve is measured.
    datum: f64,
    monitor: Monitor<'a>,
    path: Path,
}

/// `step` is the furthest that any point moves at once, and `limit` the displacement at which to stop.
pub(crate) fn push(
    structure: &Structure,
    control: Control,
    [step, limit]: [f64; 2],
    monitor: Monitor,
    on_step: &dyn Fn(&Path),
) -> Result<Path> {
    let run = |elastic, monitor| Run {
        stepper: Stepper {
            structure,
            elastic,
            solver: Solver::default(),
        },
        control,
        step,
        limit,
        datum: 0.0,
        monitor,
        path: Path::default(),
    };
    let springy = structure.is_elastic();
    let mut falling = run(
        false,
        monitor
            .part(0.0, if springy { 0.7 } else { 1.0 })
            .named("Pushing over"),
    );
    falling.path.stop = falling.fall(Configuration::at_rest(structure), on_step)?;
    if !springy || falling.path.stations.is_empty() {
        return Ok(falling.path);
    }
    let mut rising = run(
        true,
        monitor.part(0.7, 1.0).named("Following the elastic branch"),
    );
    let (stop, rigid) = (rising.rise(&falling.path)?, falling.path);
    let mut path = rising.path;
    let reached = path.stations.last().map_or(0.0, |last| last.displacement);
    (path.steps, path.certificate) = (
        path.steps + rigid.steps,
        path.certificate.and(rigid.certificate),
    );
    Ok(match stop {
        Some(stop) => Path { stop, ..path },
        None => {
            let yielded = path.stations.len().checked_sub(1);
            path.stations.extend(
                rigid
                    .stations
                    .into_iter()
                    .skip_while(|station| station.displacement <= reached),
            );
            Path {
                stations: path.stations,
                steps: path.steps,
                certificate: path.certificate,
                yielded,
                ..rigid
            }
        }
    })
}

impl Run<'_> {
    fn displacement(&self, configuration: &Configuration) -> f64 {
        self.control.displacement(&configuration.poses) - self.datum
    }

    fn station(
        &mut self,
        now: &Snapshot,
        configuration: &Configuration,
        found: &Increment,
    ) -> Station {
        self.path.certificate = self.path.certificate.and(found.certificate);
        let frame = now.frame(self.stepper.structure, configuration, &found.forces);
        Station {
            displacement: self.displacement(configuration),
            multiplier: found.multiplier,
            reaction: Point::zeros(),
            frame,
        }
    }

    /// A step that goes about `share` of a full one, and how far it does go. That is more only if the blocks jump
    /// by themselves, however little the load drives them.
    fn step(
        &mut self,
        now: &Snapshot,
        configuration: &Configuration,
        scale: &mut f64,
        share: f64,
    ) -> Result<(Found, f64)> {
        let (system, mut before) = (now.assembly.system(), None::<(f64, f64)>);
        loop {
            self.path.steps += 1;
            let found = self.stepper.solve(
                now,
                configuration,
                Drive::Load,
                *scale * share,
                self.monitor.part(self.done(), self.done()),
            )?;
            let Found::Step(step) = &found else {
                return Ok((found, 0.0));
            };
            let gone = travel(&system, &step.moves, self.step) / share;
            if let Some((_, old)) =
                before.filter(|&(then, _)| gone > OVERSHOOT && gone > 0.7 * then)
            {
                *scale = old;
                return Ok((found, gone * share));
            }
            before = Some((gone, before.map_or(*scale, |(_, old)| old)));
            *scale /= gone
                .clamp(0.5, 1e3)
                .max(if gone > OVERSHOOT { 2.0 } else { 0.0 });
            if gone <= OVERSHOOT {
                return Ok((found, gone * share));
            }
        }
    }

    fn done(&self) -> f64 {
        let ends = self.path.stations.first().zip(self.path.stations.last());
        ends.map_or(0.0, |(first, last)| {
            (1.0 - last.multiplier / first.multiplier)
                .max(last.displacement / self.limit)
                .clamp(0.0, 1.0)
        })
    }

    fn fall(&mut self, mut configuration: Configuration, on_step: &dyn Fn(&Path)) -> Result<Stop> {
        let structure = self.stepper.structure;
        let (mut scale, mut share) = (self.step, 1.0);
        // The last step, which can be taken again at half its length.
        let mut last: Option<(Snapshot, Configuration, Increment, f64)> = None;
        while self.path.steps < MAX_STEPS {
            let now = configuration.snapshot(structure, REACH * self.step);
            let (found, gone) = self.step(&now, &configuration, &mut scale, share)?;
            let peak = self
                .path
                .stations
                .iter()
                .map(|station| station.multiplier)
                .fold(0.0, f64::max);
            let shortest = match (&found, self.path.stations.last()) {
                (Found::Step(step), Some(before))
                    if (step.multiplier - before.multiplier).abs() <= ABRUPT * peak =>
                {
                    f64::INFINITY
                }
                (Found::Step(_) | Found::Falls(_), _) => 0.25,
                _ => SHORTEST,
            };
            if let Some((then, from, step, taken)) = last.as_mut().filter(|_| share > shortest) {
                (share, *taken) = (share / 2.0, *taken / 2.0);
                configuration = self.stepper.after(then, from, step, *taken);
                continue;
            }
            let reached = self.displacement(&configuration);
            let step = match found {
                Found::Step(step) if step.multiplier > 0.0 || gone > OVERSHOOT * share => step,
                Found::Step(Increment { ref moves, .. }) | Found::Falls(ref moves)
                    if self.shed(&now, &mut configuration, moves, reached) =>
                {
                    last = None;
                    continue;
                }
                // What a jump covers is no capacity, if it ends with no strength.
                Found::Step(_)
                    if last.is_none()
                        && self.path.snaps.last().is_some_and(|&at| {
                            self.path
                                .stations
                                .last()
                                .is_some_and(|end| end.displacement < at)
                        }) =>
                {
                    self.path.ultimate = self.path.snaps.pop();
                    return Ok(Stop::Collapse);
                }
                Found::Step(step) => {
                    let beyond = self.station(&now, &configuration, &step);
                    self.path.end_at_zero(beyond);
                    return Ok(Stop::ZeroLoad);
                }
                Found::Falls(_) => {
                    self.path.ultimate = self.path.stations.last().map(|last| last.displacement);
                    return Ok(Stop::Collapse);
                }
                // A whole step may close a gap that a shorter one leaves open.
                Found::Locked | Found::Nothing if share > SHORTEST => {
                    share /= 2.0;
                    continue;
                }
                Found::Locked => return Ok(Stop::Locked),
                Found::Nothing => return Ok(Stop::NoConvergence),
            };
            // In mid-jump, forces would act across open gaps, so that is no point of the curve.
            let jumping = gone > OVERSHOOT * share;
            if !jumping {
                let station = self.station(&now, &configuration, &step);
                self.path.stations.push(station);
                on_step(&self.path);
            } else if last.is_some() {
                self.path.snaps.push(reached);
            }
            let snapped = now
                .links
                .iter()
                .find(|&&(link, by)| by >= (1.0 - 1e-4) * structure.rods[link].elongation_limit);
            if let Some(&(link, _)) = snapped {
                (configuration.taut_at[link], last) = (None, None);
                self.path.broken.push((link, reached));
                continue;
            } else if reached >= (1.0 - 1e-4) * self.limit {
                return Ok(Stop::DisplacementLimit);
            }
            let taken = self.landing(&now, &configuration, &step).min(gone.recip());
            let next = self.stepper.after(&now, &configuration, &step, taken);
            last = (!jumping).then_some((now, configuration, step, taken));
            (configuration, share) = (
                next,
                if shortest.is_infinite() {
                    (2.0 * share).min(1.0)
                } else {
                    share
                },
            );
        }
        Ok(Stop::StepLimit)
    }

    /// The share of a step that just reaches the limit, or breaks a tie.
    fn landing(&self, now: &Snapshot, configuration: &Configuration, step: &Increment) -> f64 {
        let structure = self.stepper.structure;
        let whole = configuration.moved(structure, &step.moves, 1.0);
        let ties = now.links.iter().map(|&(link, by)| {
            (
                by,
                whole.link(structure, link).1,
                structure.rods[link].elongation_limit,
            )
        });
        let control = (
            self.displacement(configuration),
            self.displacement(&whole),
            self.limit,
        );
        ties.chain([control])
            .filter(|(_, to, limit)| to > limit)
            .map(|(from, to, limit)| (limit - from) / (to - from))
            .fold(1.0, f64::min)
    }

    /// Lets go of the blocks that move, if they are only a small part of the structure.
    fn shed(
        &mut self,
        now: &Snapshot,
        configuration: &mut Configuration,
        moves: &[Velocity],
        reached: f64,
    ) -> bool {
        let system = now.assembly.system();
        let top = system.top_speed(moves);
        let loose: Vec<usize> = system
            .free_blocks()
            .filter(|(at, block)| block.speed(&moves[*at]) > 0.05 * top)
            .map(|(at, _)| at)
            .collect();
        let weight = |block: usize| self.stepper.structure.assembly.blocks[block].weight;
        let lost: f64 = loose
            .iter()
            .chain(self.path.fallen.iter().map(|(block, _)| block))
            .map(|&block| weight(block))
            .sum();
        let light = lost <= LOOSE_WEIGHT * (0..system.blocks.len()).map(weight).sum::<f64>();
        let sheds = light && !loose.is_empty() && !loose.contains(&self.control.block);
        for &block in loose.iter().filter(|_| sheds) {
            configuration.fallen[block] = true;
            self.path.fallen.push((block, reached));
        }
        sheds
    }

    /// Follows the elastic contacts until they meet the `rigid` branch, which gives `None`, or the run ends.
    fn rise(&mut self, rigid: &Path) -> Result<Option<Stop>> {
        let structure = self.stepper.structure;
        let (mut configuration, strength) = (
            Configuration::at_rest(structure),
            rigid.stations[0].multiplier,
        );
        // The first solve moves the blocks, and those after it balance them where they then are.
        let settle = |run: &mut Self,
                      mut configuration: Configuration,
                      drives: &[Drive],
                      scale: f64|
         -> Result<Option<_>> {
            let mut state = None;
            for &drive in drives {
                let mut now = configuration.snapshot(structure, REACH * run.step);
                now.assembly
                    .joints
                    .iter_mut()
                    .for_each(|joint| joint.strength.compression = f64::INFINITY);
                run.path.steps += 1;
                let Found::Step(step) = run.stepper.solve(
                    &now,
                    &configuration,
                    drive,
                    scale,
                    run.monitor.part(0.5, 0.5),
                )?
                else {
                    return Ok(None);
                };
                configuration = run.stepper.after(&now, &configuration, &step, 1.0);
                state = Some((now, step));
            }
            Ok(state.map(|(now, step)| (now, configuration, step)))
        };
        let resting = [Drive::Support(
            structure
                .assembly
                .blocks
                .iter()
                .position(|block| block.fixed)
                .unwrap_or(0),
            Point::zeros(),
        ); 3];
        let Some((now, rested, step)) = settle(self, configuration, &resting, self.step)? else {
            return Ok(Some(Stop::NoConvergence));
        };
        self.datum = self.control.displacement(&rested.poses);
        let first = self.station(&now, &rested, &step);
        self.path.stations.push(first);
        let (mut scale, mut load) = (self.step / 64.0, 0.0);
        let mut riding = Rides::new();
        configuration = rested;
        while self.path.steps < MAX_STEPS && scale > 1e-9 * self.step {
            // Where rigid parts bear first, the curve rises sheer, however short the step.
            let sheer = scale < 1e-5 * self.step;
            // Once the blocks move steadily, each step gives back the ride that it is about to make, so they slide level.
            let mut from = configuration.clone();
            if self
                .path
                .stations
                .iter()
                .any(|station| station.multiplier > load)
            {
                from.lower(&riding, scale);
            }
            let found = settle(self, from.clone(), &[Drive::Load, Drive::Hold], scale)?;
            let Some((now, next, step)) =
                found.filter(|found| sheer || (found.2.multiplier - load).abs() <= 0.1 * strength)
            else {
                scale /= 3.0;
                continue;
            };
            let station = self.station(&now, &next, &step);
            let moved = structure.furthest_between(&configuration.poses, &next.poses);
            let bound = rigid.multiplier_at(station.displacement);
            let gain = (station.multiplier - load).abs() / (0.06 * strength);
            // Short steps near the rigid branch find the corner where the two meet.
            let overshoots = bound.is_some_and(|bound| {
                station.multiplier > (1.0 - MET) * bound && load < (1.0 - 3.0 * MET) * bound
            });
            if moved > OVERSHOOT * self.step || overshoots && gain > 0.1 && !sheer {
                scale /= 2.0;
                continue;
            }
            riding = next.riding_since(&from, scale);
            (configuration, load, scale) = (
                next,
                station.multiplier,
                scale / gain.max(moved / self.step).clamp(0.6, 2.0),
            );
            match bound {
                // Joints this soft buckle under the dead load, as soon as it leans.
                _ if load <= 0.0 && self.path.stations.len() < 3 => {
                    self.path.ultimate = Some(0.0);
                    return Ok(Some(Stop::Collapse));
                }
                _ if load <= 0.0 => {
                    self.path.end_at_zero(station);
                    return Ok(Some(Stop::ZeroLoad));
                }
                Some(bound)
                    if load < (1.0 - MET) * bound
                        && rigid
                            .broken
                            .iter()
                            .all(|&(_, at)| station.displacement < at) =>
                {
                    self.path.stations.push(station)
                }
                Some(bound) => {
                    self.path.stations.push(Station {
                        multiplier: load.min(bound),
                        ..station
                    });
                    return Ok(None);
                }
                None => {
                    self.path.ultimate = rigid
                        .ultimate
                        .and(self.path.stations.last().map(|last| last.displacement));
                    return Ok(Some(if rigid.ultimate.is_some() {
                        Stop::Collapse
                    } else {
                        rigid.stop
                    }));
                }
            }
        }
        let past_peak = load > 0.0
            && self
                .path
                .stations
                .iter()
                .any(|station| (1.0 - MET) * station.multiplier > load);
        let failure = if self.path.steps < MAX_STEPS {
            Stop::NoConvergence
        } else {
            Stop::StepLimit
        };
        let ending = if past_peak {
            self.take_over(configuration, load)?
        } else {
            None
        };
        Ok(ending.or(Some(failure)))
    }

    /// Sliding can lead the two branches apart for good, so this goes on with rigid contacts from where the elastic
    /// ones stopped. They are stronger, and count only once they have come down to `load`. `None` if they never do.
    fn take_over(&mut self, configuration: Configuration, load: f64) -> Result<Option<Stop>> {
        let elastic = self.path.clone();
        self.stepper.elastic = false;
        let (stop, from) = (self.fall(configuration, &|_| ())?, elastic.stations.len());
        let Some(above) = self.path.stations[from..]
            .iter()
            .position(|station| station.multiplier <= load)
        else {
            // If even rigid contacts cannot take one more step, the elastic ones failed because it had collapsed.
            let collapses_at_once = stop == Stop::Collapse && self.path.stations.len() <= from + 1;
            self.path = elastic;
            self.path.ultimate = self
                .path
                .stations
                .last()
                .filter(|_| collapses_at_once)
                .map(|last| last.displacement);
            return Ok(collapses_at_once.then_some(stop));
        };
        self.path.stations.drain(from..from + above);
        Ok(Some(stop))
    }
}
