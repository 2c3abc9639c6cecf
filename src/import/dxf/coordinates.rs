//! The points and vectors of a record. The codes of y and z are 10 and 20 more than that of x.

use super::pairs::Record;
use crate::base::error::Result;
use crate::geometry::space::Point3;

pub(super) fn vector(record: Record, x: u16, default: [f64; 3]) -> Result<Point3> {
    Ok([
        record.number(x, default[0])?,
        record.number(x + 10, default[1])?,
        record.number(x + 20, default[2])?,
    ]
    .into())
}

pub(super) fn point(record: Record, x: u16) -> Result<Point3> {
    vector(record, x, [0.0; 3])
}

/// Every point that a record gives under a code.
pub(super) fn points(record: Record, x: u16) -> Result<Vec<Point3>> {
    let mut points = Vec::<Point3>::new();
    for pair in record.0 {
        match points.last_mut() {
            _ if pair.code == x => points.push(Point3::new(pair.number()?, 0.0, 0.0)),
            Some(last) if pair.code == x + 10 => last.y = pair.number()?,
            Some(last) if pair.code == x + 20 => last.z = pair.number()?,
            _ => {}
        }
    }
    Ok(points)
}
