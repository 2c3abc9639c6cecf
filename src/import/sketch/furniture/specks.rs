//! Scale bars, level marks and the like: outlines that are far smaller than the stones, and lie
//! apart from them.

use super::Sheet;
use crate::geometry::plane::{bounds, median, signed_area};
use crate::import::options::Role;
use crate::numerics::sets::DisjointSets;

const MARKS: &str = "small marks";
/// A mark has under this share of a typical outline's area.
const SMALL: f64 = 0.3;
/// It is further from any stone than this share of a typical stone's side.
const APART: f64 = 0.25;
/// Fewer outlines than this have no typical size.
const MIN_OUTLINES: usize = 4;

impl Sheet<'_> {
    pub(super) fn mark_specks(&mut self) {
        let mut areas = vec![None; self.verdicts.len()];
        for (number, curve) in self
            .remaining()
            .filter(|(_, curve)| curve.is_closed() && curve.role == Role::Stone)
        {
            areas[number] = Some(signed_area(&curve.points()).abs());
        }
        let outlines = areas.iter().flatten().count();
        if outlines < MIN_OUTLINES || 2 * outlines < self.remaining().count() {
            return;
        }

        // Small stones are kept along with all that they touch, if any of them is near a larger
        // one.
        let usual = median(areas.iter().flatten().copied());
        let is_small = |number: usize| {
            areas[number].is_some_and(|area| area < SMALL * usual)
                && !self.index.curves[number].named_masonry
        };
        let small: Vec<usize> = (0..areas.len())
            .filter(|&number| is_small(number))
            .collect();
        let masonry = areas.len();
        let mut sets = DisjointSets::new(areas.len() + 1);
        for &number in &small {
            let near = self.index.meeting(bounds(
                self.index.curves[number].bounds,
                APART * usual.sqrt(),
            ));
            for other in near.filter(|&other| areas[other].is_some()) {
                sets.join(number, if is_small(other) { other } else { masonry });
            }
        }
        for number in small
            .into_iter()
            .filter(|&number| sets.leader(number) != sets.leader(masonry))
        {
            self.verdicts[number] = Some(MARKS);
        }
    }
}
