//! Lists any class file's bytecode under the source lines that it came from.
//!
//! The reading is `classfile-parser`'s, which shares no code with the writer.

mod constants;
mod instructions;

use std::collections::BTreeMap;

use classfile_parser::ClassAccessFlags;
use classfile_parser::attribute_info::{AttributeInfo, CodeAttribute, code_attribute_parser};
use classfile_parser::code_attribute::code_parser;
use classfile_parser::method_info::MethodInfo;

use crate::core::jvm::{OutputFile, Pages};
use crate::core::source::{Listing, Source, cut_short};
use constants::Constants;

/// A longer source line is cut, since it may be shown many times.
const MAX_LINE_CHARS: usize = 120;

/// Lists the classes that hold the program's own functions: only they name a source file.
pub fn own_classes(files: &[OutputFile], source: &Source) -> Listing {
    let mut listing = Listing::default();
    for class in files.iter().filter_map(|file| ClassReader::new(&file.bytes)) {
        if class.source_file().is_some() {
            listing.push(if listing.text().is_empty() { "" } else { "\n" });
            class.list(Some(source), &mut listing);
        }
    }
    listing
}

pub struct ClassReader(classfile_parser::ClassFile);

impl ClassReader {
    /// Gives `None` unless the bytes are a class file.
    pub fn new(bytes: &[u8]) -> Option<Self> {
        let bytes = constants::with_familiar_tags(bytes)?;
        classfile_parser::class_parser(&bytes).ok().map(|(_, class)| Self(class))
    }

    /// The name of the file that the class was compiled from.
    pub fn source_file(&self) -> Option<&str> {
        let index = numbers(self.attribute(&self.0.attributes, "SourceFile")?).first().copied()?;
        Some(self.constants().text(index))
    }

    /// The text may have any character that the class file has.
    pub fn list(&self, source: Option<&Source>, out: &mut Listing) {
        let (class, constants) = (&self.0, self.constants());
        let is_interface = class.access_flags.contains(ClassAccessFlags::INTERFACE);
        let modifiers_and_kind =
            modifiers(class.access_flags.bits()) + if is_interface { "interface" } else { "class" };
        let mut text = format!("{modifiers_and_kind} {}", constants.show(class.this_class));
        if class.super_class != 0 && !is_interface {
            text += &format!(" extends {}", constants.show(class.super_class));
        }
        if !class.interfaces.is_empty() {
            let interfaces: Vec<_> =
                class.interfaces.iter().map(|&index| constants.show(index)).collect();
            text += &format!(
                " {} {}",
                if is_interface { "extends" } else { "implements" },
                interfaces.join(", ")
            );
        }
        text += &format!("  // version {}\n", class.major_version);
        for field in &class.fields {
            let (name, descriptor) =
                (constants.text(field.name_index), constants.text(field.descriptor_index));
            text += &format!("  {}{name}: {descriptor}\n", modifiers(field.access_flags.bits()));
        }
        out.push(&text);
        class.methods.iter().for_each(|method| self.method(method, source, out));
    }

    fn method(&self, method: &MethodInfo, source: Option<&Source>, out: &mut Listing) {
        let constants = self.constants();
        let (name, descriptor) =
            (constants.text(method.name_index), constants.text(method.descriptor_index));
        out.push(&format!("\n  {}{name}{descriptor}", modifiers(method.access_flags.bits())));
        match self.attribute(&method.attributes, "Code").map(code_attribute_parser) {
            None => out.push("\n"),
            Some(Ok((_, code))) => {
                out.push(&format!("  // stack {}, locals {}\n", code.max_stack, code.max_locals));
                self.code(&code, source, out);
            }
            Some(Err(_)) => out.push("  // the code is damaged\n"),
        }
    }

    fn code(&self, code: &CodeAttribute, source: Option<&Source>, out: &mut Listing) {
        let table = |name| self.attribute(&code.attributes, name).map(numbers).unwrap_or_default();
        let (lines, variables) = (table("LineNumberTable"), table("LocalVariableTable"));
        // Each table starts with its length.
        let lines: BTreeMap<usize, u16> = lines
            .get(1..)
            .unwrap_or_default()
            .as_chunks()
            .0
            .iter()
            .map(|&[offset, line]| (offset.into(), line))
            .collect();
        let scope = instructions::Scope {
            constants: self.constants(),
            variables: variables.get(1..).unwrap_or_default().as_chunks().0,
        };
        let (unread, decoded) = code_parser(&code.code).unwrap_or((&code.code, Vec::new()));
        let mut line = None;
        for (offset, instruction) in &decoded {
            if let Some(number) = lines.get(offset).map(|&number| self.line(number)) {
                line = Some(number);
                out.mark(number);
                out.push(&source_line(number, source));
            }
            line.inspect(|&number| out.mark(number));
            out.push(&format!("    {offset:8}: {}\n", scope.show(instruction, *offset)));
        }
        if !unread.is_empty() {
            out.push("    // the rest of the code is damaged\n");
        }
        for handler in &code.exception_table {
            let caught = if handler.catch_type == 0 {
                "anything".into()
            } else {
                self.constants().show(handler.catch_type)
            };
            out.push(&format!(
                "    catch {caught} from {} to {} at {}\n",
                handler.start_pc, handler.end_pc, handler.handler_pc
            ));
        }
    }

    fn line(&self, number: u16) -> u32 {
        let constants = self.constants();
        let paged = || {
            let field = self
                .0
                .fields
                .last()
                .filter(|field| constants.text(field.name_index) == Pages::FIELD)?;
            let value =
                numbers(self.attribute(&field.attributes, "ConstantValue")?).first().copied()?;
            Pages::line(constants.string(value)?, number)
        };
        paged().unwrap_or(number.into())
    }

    fn attribute<'c>(&self, attributes: &'c [AttributeInfo], name: &str) -> Option<&'c [u8]> {
        let is_wanted = |attribute: &&AttributeInfo| {
            self.constants().text(attribute.attribute_name_index) == name
        };
        attributes.iter().find(is_wanted).map(|attribute| &*attribute.info)
    }

    fn constants(&self) -> Constants<'_> {
        Constants(&self.0.const_pool)
    }
}

fn source_line(line: u32, source: Option<&Source>) -> String {
    let Some(source) = source else { return format!("    line {line}\n") };
    let text = source.slice(source.line_span(line)).trim();
    format!("    {line} | {}\n", cut_short(text, MAX_LINE_CHARS))
}

fn numbers(bytes: &[u8]) -> Vec<u16> {
    bytes.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)).collect()
}

/// The flags that mean one thing for a class, a field and a method alike.
fn modifiers(flags: u16) -> String {
    let words = [
        (0x1, "public "),
        (0x2, "private "),
        (0x4, "protected "),
        (0x8, "static "),
        (0x10, "final "),
        (0x100, "native "),
        (0x400, "abstract "),
    ];
    words.into_iter().filter(|(bit, _)| flags & bit != 0).map(|(_, word)| word).collect()
}
