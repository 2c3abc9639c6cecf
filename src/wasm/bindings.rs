//! The boundary with JavaScript.

use std::ops::ControlFlow;

use js_sys::Function;
use wasm_bindgen::prelude::*;

use crate::Progress;
use crate::base::progress::Monitor;

/// Does one of the [`crate::tasks`]. `on_interim` hears of each better result on the way.
#[wasm_bindgen]
pub fn run(
    task: &str,
    input: &[u8],
    options: &str,
    ledger: &str,
    on_progress: &Function,
    on_interim: &Function,
) -> String {
    let listener =
        |progress: Progress| match on_progress.call2(&JsValue::NULL, &progress.stage.into(), &progress.fraction.into())
        {
            Ok(_) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        };
    let tell = |reply: String| drop(on_interim.call1(&JsValue::NULL, &reply.into()));
    super::tasks::run(task, input, [options, ledger], Monitor::new(&listener), &tell)
}
