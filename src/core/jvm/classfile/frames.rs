//! The `StackMapTable`: the types at each jump target, in the most compact form that fits.

use ristretto_classfile::attributes::{StackFrame, VerificationType};

use super::pool::Pool;
use super::{JvmType, WITHIN_LIMITS};

/// The two shortest forms hold the distance from the frame before in their tag.
const MAX_SHORT_DELTA: u16 = 63;
const ONE_STACK_ITEM: u8 = 64;
const ONE_STACK_ITEM_EXTENDED: u8 = 247;
/// The tags up to three below and above this drop or add that many locals.
const SAME_EXTENDED: u8 = 251;
const FULL: u8 = 255;

#[derive(Default)]
pub struct Frames<'a> {
    pub count: u16,
    pub bytes: Vec<u8>,
    last_offset: Option<u16>,
    last_locals: Vec<JvmType<'a>>,
}

impl<'a> Frames<'a> {
    pub fn new(parameters: &[JvmType<'a>]) -> Self {
        Self { last_locals: parameters.to_vec(), ..Self::default() }
    }

    pub fn add(&mut self, offset: u16, locals: &[JvmType<'a>], stack: &[JvmType], pool: &mut Pool) {
        // A loop at the very start of another.
        if self.last_offset == Some(offset) {
            return;
        }
        let offset_delta = self.last_offset.map_or(offset, |last| offset - last - 1);
        let mut types = |jvm_types: &[JvmType]| {
            jvm_types.iter().map(|&jvm_type| verification_type(jvm_type, pool)).collect()
        };
        let shared = locals.len().min(self.last_locals.len());
        let change = locals.len() as isize - self.last_locals.len() as isize;
        let agrees = locals[..shared] == self.last_locals[..shared];
        let (is_near, frame_type) =
            (offset_delta <= MAX_SHORT_DELTA, SAME_EXTENDED.wrapping_add_signed(change as i8));
        let frame = match (agrees, change, stack.len()) {
            (true, 0, 0) if is_near => StackFrame::SameFrame { frame_type: offset_delta as u8 },
            (true, 0, 0) => StackFrame::SameFrameExtended { frame_type, offset_delta },
            (true, 0, 1) if is_near => StackFrame::SameLocals1StackItemFrame {
                frame_type: ONE_STACK_ITEM + offset_delta as u8,
                stack: types(stack),
            },
            (true, 0, 1) => StackFrame::SameLocals1StackItemFrameExtended {
                frame_type: ONE_STACK_ITEM_EXTENDED,
                offset_delta,
                stack: types(stack),
            },
            (true, -3..=-1, 0) => StackFrame::ChopFrame { frame_type, offset_delta },
            (true, 1..=3, 0) => StackFrame::AppendFrame {
                frame_type,
                offset_delta,
                locals: types(&locals[shared..]),
            },
            _ => StackFrame::FullFrame {
                frame_type: FULL,
                offset_delta,
                locals: types(locals),
                stack: types(stack),
            },
        };
        frame.to_bytes(&mut self.bytes).expect(WITHIN_LIMITS);
        locals.clone_into(&mut self.last_locals);
        (self.last_offset, self.count) = (Some(offset), self.count + 1);
    }
}

fn verification_type(jvm_type: JvmType, pool: &mut Pool) -> VerificationType {
    match jvm_type {
        JvmType::Void => VerificationType::Top,
        JvmType::Bool | JvmType::Char | JvmType::Int => VerificationType::Integer,
        JvmType::Long => VerificationType::Long,
        JvmType::Double => VerificationType::Double,
        JvmType::Object(class) => VerificationType::Object { cpool_index: pool.class(class) },
    }
}
