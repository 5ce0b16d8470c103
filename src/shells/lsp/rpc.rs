//! JSON-RPC: the forms of answers and refusals, and the reading of parameters.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::{Value, json};

use crate::tools::editor::Position;

/// The protocol's numbers for why a request has no result.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fault {
    NotJson = -32700,
    InvalidRequest = -32600,
    UnknownMethod = -32601,
    InvalidParameters = -32602,
    Internal = -32603,
    NotInitialized = -32002,
    /// The request is in order, but cannot be granted.
    Refused = -32803,
}

pub type Outcome<T> = Result<T, (Fault, String)>;

pub fn response(id: &Value, outcome: Outcome<Value>) -> Value {
    let mut response = json!({ "jsonrpc": "2.0", "id": id });
    match outcome {
        Ok(result) => response["result"] = result,
        Err((fault, message)) => {
            response["error"] = json!({ "code": fault as i32, "message": message })
        }
    }
    response
}

pub fn notification(method: &str, parameters: Value) -> Value {
    let mut notification = json!({ "jsonrpc": "2.0", "method": method });
    notification["params"] = parameters;
    notification
}

/// Turns a panic into a refusal, so that a fault of jc's costs one answer and not the session.
pub fn guarded<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err((Fault::Internal, format!("jc has an internal fault: {text}")))
    })
}

/// The string at a JSON pointer, such as `/textDocument/uri`.
pub fn text<'a>(parameters: &'a Value, pointer: &str) -> Outcome<&'a str> {
    parameters.pointer(pointer).and_then(Value::as_str).ok_or_else(|| missing(pointer, "a string"))
}

pub fn position(parameters: &Value, pointer: &str) -> Outcome<Position> {
    let number = |name: &str| {
        let number = parameters.pointer(pointer)?[name].as_u64()?;
        Some(u32::try_from(number).unwrap_or(u32::MAX))
    };
    let (line, character) =
        number("line").zip(number("character")).ok_or_else(|| missing(pointer, "a position"))?;
    Ok(Position { line, character })
}

pub fn missing(pointer: &str, what: &str) -> (Fault, String) {
    (Fault::InvalidParameters, format!("`{}` must be {what}", pointer[1..].replace('/', ".")))
}
