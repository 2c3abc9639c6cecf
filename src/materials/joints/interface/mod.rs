//! Laws for one point of a joint, in N, mm and MPa.
//!
//! A jump or a traction is its normal part and then two shear parts. Opening and tension are
//! positive, and strengths are positive numbers. The laws' equations share these symbols:
//!
//! ```text
//! σ, τ      the normal traction, and the size of the shear traction
//! un, us    the opening and the slip; upn and ups are their plastic parts
//! kn, ks    the elastic stiffnesses
//! ft, c, fc the tensile strength, the cohesion and the compressive strength
//! μ, tan ψ  the friction and the dilatancy
//! GI, GII   the fracture energies in tension and in shear; Gc is that in compression
//! ```
//!
//! Each law is one file, which implements `PointLaw` and declares its `Kind`. The `driver` takes
//! any of them along a path.

mod bond;
mod crushing;
pub(crate) mod driver;
mod history;
mod key;
mod kind;
mod law;
mod lourenco;
mod macorini;
mod minga;
mod nie;
mod number;
mod oktiovan;
mod parameters;
mod presets;
mod return_mapping;
mod surfaces;
#[cfg(test)]
mod tests;
mod traction;
mod wu;
mod xie;
mod yuen;

pub(crate) use key::Key;
pub(crate) use kind::{Capability, Kind};
pub(crate) use law::{PointLaw, State};
pub(crate) use parameters::{Fault, Parameters};

pub(crate) const KINDS: [&Kind; 8] = [
    &lourenco::KIND,
    &macorini::KIND,
    &minga::KIND,
    &nie::KIND,
    &xie::KIND,
    &oktiovan::KIND,
    &yuen::KIND,
    &wu::KIND,
];
