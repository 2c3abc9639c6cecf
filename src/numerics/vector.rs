//! Arithmetic on slices, small enough to inline into loops of known length.

/// The dot product, over the length of the shorter.
#[inline(always)]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let (a_fours, a_rest) = a[..length].as_chunks::<4>();
    let (b_fours, b_rest) = b[..length].as_chunks::<4>();

    // Four running sums, which the compiler may not introduce itself, let the loop use SIMD.
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }

    let mut sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    for (a, b) in a_rest.iter().zip(b_rest) {
        sum += a * b;
    }
    sum
}

/// target *= factor.
#[inline(always)]
pub(crate) fn scale(target: &mut [f64], factor: f64) {
    for target in target {
        *target *= factor;
    }
}

/// target += factor · source.
#[inline(always)]
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

/// target = factor · source.
#[inline(always)]
pub(crate) fn set_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target = factor * source;
    }
}

/// The largest magnitude. It passes over any entry that is not a number.
pub(crate) fn largest(values: &[f64]) -> f64 {
    let mut most = 0.0;
    for value in values {
        if value.abs() > most {
            most = value.abs();
        }
    }
    most
}

/// The larger of two residuals. Unlike `f64::max`, it does not hide one that is not a number.
pub(crate) fn worst(a: f64, b: f64) -> f64 {
    if a.is_nan() || a > b { a } else { b }
}

/// Runs `work` compiled for the widest vectors that this processor has. Nothing is fused or
/// reordered, so the digits are the same on all. Whatever `work` calls must be inlined to gain.
#[inline(always)]
pub(crate) fn with_simd<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_arch = "wasm32"))]
    return pulp::Arch::new().dispatch(work);
    #[cfg(target_arch = "wasm32")]
    work()
}
