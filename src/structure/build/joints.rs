//! Gives each joint its properties and its strength, and warns of joints that were nearly made.

use std::collections::HashMap;

use super::site::Site;
use crate::base::error::{Error, Result};
use crate::base::words::counted;
use crate::blocks::mechanics::Strength;
use crate::geometry::space::Point3;
use crate::structure::keys::blocks::{FRICTION, JointProperties};

/// In MPa. The effective strength, (0.7 − fc / 200) fc, peaks here, so past this it would make
/// stronger masonry weaker.
const MAX_REDUCED_STRENGTH: f64 = 70.0;

/// Two faces that nearly touch.
pub(super) struct Gap {
    pub blocks: [usize; 2],
    pub width: f64,
    pub at: Point3,
}

impl Site<'_> {
    /// The properties of the joint between each pair of blocks. The pairs are sorted, and each has
    /// its lower index first.
    pub(super) fn joint_properties(&self, pairs: &[[usize; 2]]) -> Result<Vec<JointProperties>> {
        let overrides = self.overrides_by_pair(pairs)?;
        let common = self.description.joints.common;
        let properties = pairs.iter().map(|pair| match overrides.get(pair) {
            Some(overridden) => overridden.or(common),
            None => common,
        });
        Ok(properties.collect())
    }

    /// The overrides for each pair, merged so that a later entry wins.
    fn overrides_by_pair(
        &self,
        pairs: &[[usize; 2]],
    ) -> Result<HashMap<[usize; 2], JointProperties>> {
        let mut overrides = HashMap::new();
        for (index, entry) in self.description.joints.overrides.iter().enumerate() {
            let key = format!("joints.overrides[{index}].blocks");
            let a = self.block_named(&entry.blocks[0], &key)?;
            let b = self.block_named(&entry.blocks[1], &key)?;

            let pair = [a.min(b), a.max(b)];
            if pairs.binary_search(&pair).is_err() {
                let message = format!(
                    "{} and {} have no joint; name two blocks that touch",
                    self.name(a),
                    self.name(b)
                );
                return Err(Error::input(key, message));
            }
            let merged = overrides.entry(pair).or_default();
            *merged = entry.properties.or(*merged);
        }
        Ok(overrides)
    }

    /// The forces that a joint of this area can carry.
    pub(super) fn joint_strength(&mut self, given: JointProperties, area: f64) -> Result<Strength> {
        for warning in given.cautions() {
            self.warn_once(warning);
        }

        let description = self.description;
        let units = &description.units;
        let is_too_strong_to_reduce = given
            .compressive_strength
            .is_some_and(|strength| strength * units.stress.size() > MAX_REDUCED_STRENGTH);
        if description.joints.effective_strength && is_too_strong_to_reduce {
            let message = "the reduction holds only up to a compressive strength of 70 MPa; \
                           turn it off, or check the units";
            return Err(Error::input("joints.effective_strength", message));
        }

        let force = |stress: f64| units.force_per_area(stress) * area;
        Ok(Strength {
            friction: given.friction.unwrap_or(FRICTION),
            cohesion: force(given.cohesion.unwrap_or(0.0)),
            tension: force(given.tension()),
            compression: force(description.crushing_strength(&given)),
        })
    }

    /// One warning serves for all. It names the narrowest gap, which is the likeliest slip.
    pub(super) fn warn_of_gaps(&mut self, gaps: &[Gap]) {
        let Some(narrowest) = gaps.iter().min_by(|a, b| a.width.total_cmp(&b.width)) else {
            return;
        };
        let places = counted(gaps.len(), "place");
        let [a, b] = narrowest.blocks.map(|block| self.name(block));
        let width = self.length_text(narrowest.width);
        let at = self.position_text(narrowest.at);
        self.warnings.push(format!(
            "Faces nearly touch in {places}, which carry no force: {a} and {b} are {width} apart \
             near {at}. If they should be joints, close the gaps or raise `tolerance`."
        ));
    }
}
