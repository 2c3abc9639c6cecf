//! The values that a law is given, and the limits that it sets on them.

use super::key::Key;

/// What a law refuses in its parameters.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Fault {
    pub key: Key,
    /// What is wrong, and the remedy.
    pub remedy: &'static str,
    /// For a limit between two positive quantities, the logarithm of the ratio by which it is
    /// overstepped. A fit finds its way along the limit by this.
    pub overstep: Option<f64>,
}

impl Fault {
    fn new(key: Key, remedy: &'static str) -> Self {
        Self {
            key,
            remedy,
            overstep: None,
        }
    }

    /// For a `value` that falls short of its `bound`.
    fn overstepped(value: f64, bound: f64, key: Key, remedy: &'static str) -> Self {
        let overstep = (bound / value).ln();
        Self {
            key,
            remedy,
            overstep: overstep.is_finite().then_some(overstep),
        }
    }
}

/// For a condition that every positive value meets, so that a fit cannot break it. Any other limit
/// needs `require_at_least` or `require_above`, which tell a fit how far it has overstepped.
pub(super) fn require(holds: bool, key: Key, remedy: &'static str) -> Result<(), Fault> {
    if holds {
        Ok(())
    } else {
        Err(Fault::new(key, remedy))
    }
}

/// Requires `value` ≥ `bound`. `key` is the parameter to blame, which may be on either side.
pub(super) fn require_at_least(
    value: f64,
    bound: f64,
    key: Key,
    remedy: &'static str,
) -> Result<(), Fault> {
    if value >= bound {
        Ok(())
    } else {
        Err(Fault::overstepped(value, bound, key, remedy))
    }
}

/// Likewise for `value` > `bound`.
pub(super) fn require_above(
    value: f64,
    bound: f64,
    key: Key,
    remedy: &'static str,
) -> Result<(), Fault> {
    if value > bound {
        Ok(())
    } else {
        Err(Fault::overstepped(value, bound, key, remedy))
    }
}

/// The value of each key that has one, in N, mm and MPa. No value is negative.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Parameters([Option<f64>; Key::COUNT]);

impl Default for Parameters {
    fn default() -> Self {
        Self([None; Key::COUNT])
    }
}

/// fc, and what is left of it after crushing.
#[derive(Debug, Clone, Copy)]
pub(super) struct CompressiveStrength {
    pub peak: f64,
    pub residual: f64,
}

impl Parameters {
    pub fn set(&mut self, key: Key, value: f64) {
        self.0[key as usize] = Some(value);
    }

    pub fn get(&self, key: Key) -> Option<f64> {
        self.0[key as usize]
    }

    pub(super) fn get_or(&self, key: Key, default: f64) -> f64 {
        self.get(key).unwrap_or(default)
    }

    pub(super) fn required(&self, key: Key) -> Result<f64, Fault> {
        let remedy = "this law needs it; add it, or name a `preset` that has it";
        self.get(key).ok_or(Fault::new(key, remedy))
    }

    pub(super) fn positive(&self, key: Key) -> Result<f64, Fault> {
        let value = self.required(key)?;
        require(value > 0.0, key, "must be greater than 0 in this law")?;
        Ok(value)
    }

    pub(super) fn positive_or(&self, key: Key, default: f64) -> Result<f64, Fault> {
        match self.get(key) {
            Some(_) => self.positive(key),
            None => Ok(default),
        }
    }

    /// `None` if there is no cap.
    pub(super) fn compressive_strength(&self) -> Result<Option<CompressiveStrength>, Fault> {
        let Some(peak) = self.get(Key::Compression) else {
            return Ok(None);
        };
        let residual = self.get_or(Key::ResidualCompression, 0.0);

        let remedy = "must be greater than 0, and than any `residual_compressive_strength`";
        require_above(peak, residual, Key::Compression, remedy)?;
        Ok(Some(CompressiveStrength { peak, residual }))
    }
}
