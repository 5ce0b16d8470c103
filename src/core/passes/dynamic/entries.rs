//! Lets a call of an unknown function pass and return numbers without boxing them.
//!
//! The calls and the functions that can meet share one inferred signature. Each such signature is
//! one more virtual method of every dynamic value, which those functions' closures override.
//!
//! ```text
//! callValue(f, null, convert<dyn>(1L))    ⇒    callUnboxed(f, null, 1L)
//! ```

use rustc_hash::FxHashMap;

use super::flow::Node;
use super::infer::Inference;
use crate::core::ir::{FunctionId, Program, SignatureId, Type};
use crate::core::passes::MAX_DYNAMIC_ARGUMENTS;

/// Further calls box their values, so that classes stay small.
const MAX_SIGNATURES: usize = 64;

#[derive(Default)]
pub struct Entries {
    pub signatures: Vec<SignatureId>,
    pub of_function: FxHashMap<FunctionId, SignatureId>,
}

/// Also gives the signature, if any, of each of the inference's calls.
pub fn choose(program: &mut Program, inference: &Inference) -> (Entries, Vec<Option<SignatureId>>) {
    let mut signature = |ports: &[Node]| {
        let types: Vec<Type> = ports.iter().map(|&port| inference.graph.kinds(port).ty()).collect();
        let (&result, parameters) = types.split_first()?;
        let pays =
            parameters.len() <= MAX_DYNAMIC_ARGUMENTS && types.iter().any(|&ty| ty != Type::Dyn);
        pays.then(|| program.types.intern_signature(parameters.to_vec(), result))
    };
    let mut signatures = Vec::new();
    let mut admit = |id: &SignatureId| {
        if !signatures.contains(id) && signatures.len() < MAX_SIGNATURES {
            signatures.push(*id);
        }
        signatures.contains(id)
    };
    let calls = inference.calls.iter().map(|ports| signature(ports).filter(&mut admit)).collect();
    let entry = |(function, ports): &(FunctionId, Vec<Node>)| {
        Some((*function, signature(ports).filter(|id| signatures.contains(id))?))
    };
    let of_function = inference.callees.iter().filter_map(entry).collect();
    (Entries { signatures, of_function }, calls)
}
