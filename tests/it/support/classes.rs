//! Reads class files back, with a parser that jc's writer shares nothing with.

use std::collections::{BTreeMap, BTreeSet};

use classfile_parser::attribute_info::code_attribute_parser;
use classfile_parser::constant_info::ConstantInfo;
use classfile_parser::method_info::MethodAccessFlags;
use classfile_parser::{ClassFile, class_parser};

const JAVA_8: u16 = 52;

/// HotSpot compiles no longer method.
const MAX_METHOD_BYTES: u32 = 8000;

/// What must hold of every class file that jc writes.
pub fn check(bytes: &[u8]) -> Result<(), String> {
    match class_parser(bytes) {
        Ok(([], class)) if class.major_version == JAVA_8 => {}
        _ => return Err("it cannot be read back".to_owned()),
    }
    match method_lengths(bytes).into_iter().find(|&(_, length)| length > MAX_METHOD_BYTES) {
        Some((name, length)) => Err(format!("{name} has {length} bytes")),
        None => Ok(()),
    }
}

pub fn method_lengths(bytes: &[u8]) -> BTreeMap<String, u32> {
    let class = class_parser(bytes).expect("a class file").1;
    let lengths = class.methods.iter().filter_map(|method| {
        let code = method
            .attributes
            .iter()
            .find(|found| text(&class, found.attribute_name_index) == "Code")?;
        Some((
            text(&class, method.name_index),
            code_attribute_parser(&code.info).ok()?.1.code_length,
        ))
    });
    lengths.collect()
}

/// Each as in `static twice(I)I`.
pub fn public_methods(bytes: &[u8]) -> Vec<String> {
    let class = class_parser(bytes).expect("a class file").1;
    let mut methods = Vec::new();
    for method in &class.methods {
        if method.access_flags.contains(MethodAccessFlags::PUBLIC) {
            let is_static = method.access_flags.contains(MethodAccessFlags::STATIC);
            let name = text(&class, method.name_index);
            let descriptor = text(&class, method.descriptor_index);
            methods.push(format!("{}{name}{descriptor}", if is_static { "static " } else { "" }));
        }
    }
    methods
}

/// The class, name and descriptor of each method of Java's library that is called.
pub fn java_methods_called(bytes: &[u8]) -> BTreeSet<(String, String, String)> {
    let class = class_parser(bytes).expect("a class file").1;
    let methods = class.const_pool.iter().filter_map(|constant| {
        let ConstantInfo::MethodRef(method) = constant else { return None };
        let ConstantInfo::NameAndType(pair) = entry(&class, method.name_and_type_index) else {
            return None;
        };
        Some((
            text(&class, method.class_index),
            text(&class, pair.name_index),
            text(&class, pair.descriptor_index),
        ))
    });
    methods.filter(|method| method.0.starts_with("java/")).collect()
}

fn entry(class: &ClassFile, index: u16) -> &ConstantInfo {
    &class.const_pool[usize::from(index) - 1]
}

fn text(class: &ClassFile, index: u16) -> String {
    match entry(class, index) {
        ConstantInfo::Utf8(text) => text.utf8_string.clone(),
        ConstantInfo::Class(named) => text(class, named.name_index),
        other => panic!("{other:?} has no text"),
    }
}
