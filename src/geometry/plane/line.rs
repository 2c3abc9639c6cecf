//! Straight lines, and fitting them to points.

use nalgebra::Matrix2;

use super::points::{Point, distance_to_segment, left};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Line {
    pub through: Point,
    /// A unit vector.
    pub direction: Point,
}

impl Line {
    /// `None` if the points are the same.
    pub fn between(from: Point, to: Point) -> Option<Self> {
        Some(Self {
            through: from,
            direction: (to - from).try_normalize(0.0)?,
        })
    }

    /// The line with the least sum of squared distances to the points. It runs from the first
    /// towards the last.
    pub fn fitted(points: &[Point]) -> Option<Self> {
        let chord = points.last()? - points.first()?;
        Scatter::new(points).line(chord)
    }

    /// How far a point is to the left of the line.
    pub fn offset(&self, point: Point) -> f64 {
        left(self.direction).dot(&(point - self.through))
    }

    /// How far along the line a point is.
    pub fn station(&self, point: Point) -> f64 {
        self.direction.dot(&(point - self.through))
    }

    pub fn at(&self, station: f64) -> Point {
        self.through + station * self.direction
    }

    /// The point of the line that is nearest to another.
    pub fn project(&self, point: Point) -> Point {
        self.at(self.station(point))
    }

    /// Where two lines meet. `None` if the sine of the angle between the lines is at most
    /// `min_sine`.
    pub fn crossing(&self, other: &Self, min_sine: f64) -> Option<Point> {
        let sine = self.direction.perp(&other.direction);
        let station = (other.through - self.through).perp(&other.direction) / sine;
        (sine.abs() > min_sine).then(|| self.at(station))
    }
}

/// The mean and the second moments of some points, which are all that fitting a line needs.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Scatter {
    pub count: f64,
    mean: Point,
    moments: Matrix2<f64>,
}

impl Scatter {
    pub fn new(points: &[Point]) -> Self {
        let count = points.len() as f64;
        let mean = points.iter().sum::<Point>() / count;
        let moments = points
            .iter()
            .map(|point| (point - mean) * (point - mean).transpose())
            .sum();
        Self {
            count,
            mean,
            moments,
        }
    }

    /// That of both sets of points together, by the parallel axis theorem.
    pub fn merged(&self, other: &Self) -> Self {
        let count = self.count + other.count;
        let apart = other.mean - self.mean;
        let transfer = apart * apart.transpose() * (self.count * other.count / count);
        Self {
            count,
            mean: self.mean + apart * (other.count / count),
            moments: self.moments + other.moments + transfer,
        }
    }

    /// The principal axis, in the sense of `towards`. `None` if the points are all the same.
    pub fn line(&self, towards: Point) -> Option<Line> {
        let moments = self.moments;

        // As for a section's principal axes, tan 2θ = 2 Σxy / (Σx² − Σy²).
        let angle = 0.5 * (2.0 * moments.m12).atan2(moments.m11 - moments.m22);
        let axis = Point::new(angle.cos(), angle.sin());
        let direction = if axis.dot(&towards) < 0.0 {
            -axis
        } else {
            axis
        };
        (moments.trace() > 0.0).then_some(Line {
            through: self.mean,
            direction,
        })
    }
}

/// The numbers of the points at which a path must bend to stay within `tolerance` of them all, with
/// its two ends (Douglas & Peucker 1973).
pub(crate) fn bends(points: &[Point], tolerance: f64) -> Vec<usize> {
    let Some(last) = points.len().checked_sub(1) else {
        return Vec::new();
    };

    // The path so far ends at the last point kept, and has still to pass through those waiting.
    let mut kept = vec![0];
    let mut waiting = vec![last];
    while let Some(&end) = waiting.last() {
        let start = kept[kept.len() - 1];
        let chord = [points[start], points[end]];
        let furthest = (start + 1..end)
            .map(|index| (index, distance_to_segment(points[index], chord)))
            .max_by(|(_, a), (_, b)| a.total_cmp(b));
        match furthest {
            Some((index, distance)) if distance > tolerance => waiting.push(index),
            _ => kept.extend(waiting.pop()),
        }
    }
    kept
}
