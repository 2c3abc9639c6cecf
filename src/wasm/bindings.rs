//! The boundary with JavaScript.

use std::ops::ControlFlow;

use js_sys::Function;
use serde::Serialize;
use serde_json::Value;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use super::reply::Reply;
use super::starter;
use super::tasks::{self, Request};
use crate::base::progress::{Monitor, Progress};

/// A trap says only "unreachable", so the message of a panic goes to the console first.
#[wasm_bindgen(start)]
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
}

/// Does one of the [`tasks`]. `on_interim` hears of each better result on the way.
#[wasm_bindgen]
pub fn run(
    task: &str,
    input: &[u8],
    settings: JsValue,
    ledger: JsValue,
    on_progress: &Function,
    on_interim: &Function,
) -> JsValue {
    // A listener that throws cancels the task.
    let listener = |progress: Progress| {
        let heard = on_progress.call2(
            &JsValue::NULL,
            &progress.stage.into(),
            &progress.fraction.into(),
        );
        if heard.is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let monitor = Monitor::new(&listener);
    let tell = |reply: Reply| drop(on_interim.call1(&JsValue::NULL, &to_javascript(&reply)));

    let reply = if cfg!(starter) {
        starter::run(task, input, monitor, &tell)
    } else {
        let request = Request {
            task,
            input,
            settings: from_javascript(settings),
            ledger: from_javascript(ledger),
        };
        tasks::run(request, monitor, &tell)
    };
    to_javascript(&reply)
}

fn from_javascript(value: JsValue) -> Value {
    serde_wasm_bindgen::from_value(value).unwrap_or_default()
}

fn to_javascript(reply: &Reply) -> JsValue {
    reply
        .serialize(&Serializer::json_compatible())
        .unwrap_or_else(|fault| wasm_bindgen::throw_val(fault.into()))
}
