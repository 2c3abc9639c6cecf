//! A bridge's masonry, and the surface that its fill rests on.
//!
//! The origin is at the left springing. Spans count from 0 at the left, and rings from 0 at the
//! intrados. Each pier has the number of the span to its right.

use super::fill::{Deck, Masonry};
use super::keys::Bridge;
use super::surface::Facet;
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::Block;
use crate::structure::templates::interval::Interval;
use crate::structure::templates::parts::{
    GROUND_MARGIN, Parts, check_block_count, fixed_block, free_block, ground,
};
use crate::structure::templates::ring::{Ring, RingCurve};

/// An abutment's reach behind the ring, as a share of the span.
const ABUTMENT_MARGIN: f64 = 0.12;
/// Its depth below the springing where there is no pier to match, as a share of the span.
const ABUTMENT_DEPTH: f64 = 0.06;

pub(crate) fn parts(bridge: &Bridge, masonry: &Masonry) -> Result<Parts> {
    let voussoirs = bridge.ring.voussoirs * bridge.rings * bridge.spans;
    check_block_count(f64::from(voussoirs), "the bridge", "use fewer voussoirs")?;
    let layout = Layout::new(bridge)?;

    let mut parts = Parts::default();
    for span in 0..bridge.spans {
        if span > 0 {
            parts.blocks.extend(layout.pier(span));
        }
        parts.blocks.extend(layout.voussoirs(span));
    }
    parts.blocks.extend(layout.supports());

    let crown_level = layout.curve.point(0.5, bridge.ring.thickness).y;
    let deck = Deck {
        bridge,
        masonry,
        facets: layout.surface(),
        road_level: crown_level + bridge.fill.depth,
    };
    deck.add_to(&mut parts);
    Ok(parts)
}

struct Layout<'a> {
    bridge: &'a Bridge,
    curve: RingCurve,
    /// Where the extrados meets the left abutment. Its x is negative.
    heel: Point,
}

impl<'a> Layout<'a> {
    fn new(bridge: &'a Bridge) -> Result<Self> {
        // With several rings the voussoirs are straight-sided, since each chord of a curved face
        // between two rings would be a joint of its own.
        let ring = Ring {
            straight_sided: bridge.ring.straight_sided || bridge.rings > 1,
            ..bridge.ring.clone()
        };
        let curve = RingCurve::new(&ring)?;
        let heel = curve.point(0.0, ring.thickness) + Point::x() * ring.span / 2.0;

        // Each of a pier's two rings takes up −heel.x of its width.
        let min_pier_width = -2.0 * heel.x;
        if bridge.spans > 1 && bridge.pier_width() < min_pier_width {
            let message = format!(
                "must be at least {} to seat both rings; widen the pier",
                figure(min_pier_width, 4)
            );
            return Err(Error::input("template.pier_width", message));
        }
        Ok(Self {
            bridge,
            curve,
            heel,
        })
    }

    /// The x of a span's left springing.
    fn span_start(&self, span: u32) -> f64 {
        f64::from(span) * (self.bridge.ring.span + self.bridge.pier_width())
    }

    /// A point of the curve, moved into a span.
    fn in_span(&self, span: u32, point: Point) -> Point {
        let mid_span = self.span_start(span) + self.bridge.ring.span / 2.0;
        point + Point::x() * mid_span
    }

    /// The mirror image of a point about the middle of the bridge.
    fn mirrored(&self, point: Point) -> Point {
        Point::new(self.bridge.length() - point.x, point.y)
    }

    fn voussoirs(&self, span: u32) -> Vec<Block> {
        let rings = self.bridge.rings;
        let offset = |ring: u32| self.bridge.ring.thickness * f64::from(ring) / f64::from(rings);

        let mut blocks = Vec::new();
        for voussoir in 0..self.bridge.ring.voussoirs {
            for ring in 0..rings {
                let offsets = Interval::new(offset(ring), offset(ring + 1));
                let outline = self.curve.voussoir(voussoir, offsets);
                let outline = outline.into_iter().map(|point| self.in_span(span, point));
                blocks.push(free_block(voussoir_id(span, ring, voussoir), outline));
            }
        }
        blocks
    }

    /// A pier's courses from the bottom. The top one has a skewback on each side.
    fn pier(&self, pier: u32) -> Vec<Block> {
        let right = self.span_start(pier);
        let left = right - self.bridge.pier_width();
        let courses = self.bridge.pier_courses;
        let bed_level = |course: u32| {
            -self.bridge.pier_height() * f64::from(courses - course) / f64::from(courses)
        };

        let mut blocks = Vec::new();
        for course in 0..courses {
            let bottom = bed_level(course);
            let top = bed_level(course + 1);
            let mut outline = vec![
                Point::new(left, bottom),
                Point::new(right, bottom),
                Point::new(right, top),
            ];
            if course + 1 == courses {
                let between_heels = self.pier_top(pier);
                outline.extend([between_heels.right, between_heels.left]);
            }
            outline.push(Point::new(left, top));
            blocks.push(free_block(pier_id(pier, course), outline));
        }
        blocks
    }

    /// The level top of a pier, between the heels of its two spans.
    fn pier_top(&self, pier: u32) -> Facet {
        let right_face = self.span_start(pier);
        let left_face = right_face - self.bridge.pier_width();
        Facet {
            left: Point::new(left_face - self.heel.x, self.heel.y),
            right: Point::new(right_face + self.heel.x, self.heel.y),
            block: Some(pier_id(pier, self.bridge.pier_courses - 1)),
            facing: None,
        }
    }

    /// How far the left abutment runs behind its springing.
    fn abutment_width(&self) -> f64 {
        ABUTMENT_MARGIN * self.bridge.ring.span - self.heel.x
    }

    /// The abutments, and ground for the piers if there are any.
    fn supports(&self) -> Vec<Block> {
        let span = self.bridge.ring.span;
        let has_piers = self.bridge.spans > 1;
        let width = self.abutment_width();
        let depth = if has_piers {
            self.bridge.pier_height()
        } else {
            ABUTMENT_DEPTH * span
        };

        let outline = [
            Point::new(-width, -depth),
            Point::new(0.0, -depth),
            Point::zeros(),
            self.heel,
            Point::new(-width, self.heel.y),
        ];
        let mut blocks = vec![
            fixed_block("left-abutment", outline),
            fixed_block("right-abutment", outline.map(|point| self.mirrored(point))),
        ];

        if has_piers {
            // The ground's own margin is taken off, so that it ends flush with the abutments.
            let margin = GROUND_MARGIN * span;
            let base = Interval::new(margin - width, self.bridge.length() + width - margin);
            blocks.push(ground(base, -depth, span));
        }
        blocks
    }

    /// All that the fill rests on, from left to right.
    fn surface(&self) -> Vec<Facet> {
        let on_abutment = |left: Point, right: Point| Facet {
            left,
            right,
            block: None,
            facing: None,
        };
        let back = Point::new(-self.abutment_width(), self.heel.y);

        let mut facets = vec![on_abutment(back, self.heel)];
        for span in 0..self.bridge.spans {
            if span > 0 {
                facets.push(self.pier_top(span));
            }
            facets.extend(self.extrados(span));
        }
        facets.push(on_abutment(self.mirrored(self.heel), self.mirrored(back)));
        facets
    }

    /// One facet for each chord of a span's extrados.
    fn extrados(&self, span: u32) -> Vec<Facet> {
        let Ring {
            voussoirs,
            thickness,
            ..
        } = self.bridge.ring;
        let outer_ring = self.bridge.rings - 1;
        let span_to_left = span.checked_sub(1);
        let span_to_right = (span + 1 < self.bridge.spans).then_some(span + 1);

        let mut facets = Vec::new();
        for voussoir in 0..voussoirs {
            for chord in self.curve.face(voussoir, thickness).windows(2) {
                // Across a pier, a voussoir faces its mirror image in the next span. A chord that
                // rises is in the left half of its span, and so faces the span to the left.
                let rises = chord[1].y > chord[0].y;
                let facing_span = if rises { span_to_left } else { span_to_right };
                let mirror_image = voussoirs - 1 - voussoir;
                facets.push(Facet {
                    left: self.in_span(span, chord[0]),
                    right: self.in_span(span, chord[1]),
                    block: Some(voussoir_id(span, outer_ring, voussoir)),
                    facing: facing_span.map(|other| voussoir_id(other, outer_ring, mirror_image)),
                });
            }
        }
        facets
    }
}

fn voussoir_id(span: u32, ring: u32, voussoir: u32) -> String {
    format!("span-{}-ring-{}-{}", span + 1, ring + 1, voussoir + 1)
}

fn pier_id(pier: u32, course: u32) -> String {
    format!("pier-{pier}-{}", course + 1)
}
