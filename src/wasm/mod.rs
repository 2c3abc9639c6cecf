//! What JavaScript can ask for, and the boundary with it.

#[cfg(target_arch = "wasm32")]
mod bindings;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only JavaScript calls it"))]
mod tasks;
