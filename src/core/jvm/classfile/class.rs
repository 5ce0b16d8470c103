//! A class that is being built.

use bumpalo::Bump;
use ristretto_classfile::attributes::Attribute;
use ristretto_classfile::{
    BaseType, ClassAccessFlags, ClassFile, Field, FieldAccessFlags, FieldType, JAVA_8, Method,
    MethodAccessFlags,
};

use super::lines::Pages;
use super::pool::{Entry, Pool};
use super::{Assembler, JvmType, Member, WITHIN_LIMITS};

/// Of 65,535. No one method adds as many as are left.
const CONSTANTS_WHEN_FULL: usize = 40_000;

pub struct Class<'a> {
    pub(super) pool: Pool<'a>,
    pub(super) methods: Vec<Method>,
    pages: Option<Pages>,
    fields: Vec<Field>,
    attributes: Vec<Attribute>,
    superclass: &'a str,
    interfaces: Vec<u16>,
}

impl<'a> Class<'a> {
    /// The class has a constructor without parameters.
    pub fn new(arena: &'a Bump, superclass: &'a str) -> Self {
        let mut class = Self::empty(arena, superclass);
        class.method(MethodAccessFlags::empty(), "<init>", &[], JvmType::Void, |code| {
            code.load_this(JvmType::OBJECT);
            code.invoke_special(Member(superclass, "<init>"), &[], JvmType::Void);
        });
        class
    }

    pub fn interface(arena: &'a Bump) -> Self {
        Self::empty(arena, "java/lang/Object")
    }

    fn empty(arena: &'a Bump, superclass: &'a str) -> Self {
        let (methods, pages, fields, attributes, interfaces) = Default::default();
        Self { pool: Pool::new(arena), methods, pages, fields, attributes, superclass, interfaces }
    }

    pub fn implement(&mut self, interface: &str) {
        self.interfaces.push(self.pool.class(interface));
    }

    /// `last_line` is the highest that the class's code will be given. Only the first call counts.
    pub fn set_source(&mut self, file_name: &str, last_line: u32) {
        if !self.attributes.is_empty() {
            return;
        }
        let (name_index, source_file_index) =
            (self.pool.text("SourceFile"), self.pool.text(file_name));
        self.attributes.push(Attribute::SourceFile { name_index, source_file_index });
        self.pages = (last_line > u16::MAX.into()).then(Pages::default);
    }

    /// Makes every later constant one that only the longer form of `ldc` can load.
    pub fn use_up_short_indices(&mut self) {
        for filler in 0..=u8::MAX {
            self.pool.entry(Entry::Int(filler.into()));
        }
    }

    /// Whether one more method might not fit.
    pub fn is_full(&self) -> bool {
        self.pool.constants.len() >= CONSTANTS_WHEN_FULL
            || self.pages.as_ref().is_some_and(Pages::is_full)
    }

    pub fn field(
        &mut self,
        access_flags: FieldAccessFlags,
        name: &str,
        jvm_type: JvmType,
    ) -> &mut Field {
        let (name_index, descriptor_index) =
            (self.pool.text(name), self.pool.descriptor(None, jvm_type));
        // Only the descriptor is written.
        let field_type = FieldType::Base(BaseType::Int);
        self.fields.push_mut(Field {
            access_flags,
            name_index,
            descriptor_index,
            field_type,
            attributes: Vec::new(),
        })
    }

    /// Adds a method of a known, small size, which returns what `body` leaves on the stack.
    pub fn method(
        &mut self,
        flags: MethodAccessFlags,
        name: &str,
        parameters: &[JvmType<'a>],
        result: JvmType<'a>,
        body: impl FnOnce(&mut Assembler<'_, 'a>),
    ) {
        let this = (!flags.contains(MethodAccessFlags::STATIC)).then_some(&JvmType::OBJECT);
        let locals = this.into_iter().chain(parameters).map(|&jvm_type| (jvm_type, ""));
        let mut code = Assembler::new(self, locals, Assembler::MAX_BYTES);
        body(&mut code);
        code.return_value(result);
        code.finish(flags, name, parameters, result).expect(WITHIN_LIMITS);
    }

    pub fn abstract_method(&mut self, name: &str, parameters: &[JvmType], result: JvmType) {
        let (name_index, descriptor_index) =
            (self.pool.text(name), self.pool.descriptor(Some(parameters), result));
        let access_flags = MethodAccessFlags::PUBLIC | MethodAccessFlags::ABSTRACT;
        self.methods.push(Method {
            access_flags,
            name_index,
            descriptor_index,
            attributes: Vec::new(),
        });
    }

    pub(super) fn line_number(&mut self, line: u32) -> u16 {
        self.pages.as_mut().map_or(line as u16, |pages| pages.number(line))
    }

    pub fn finish(mut self, flags: ClassAccessFlags, name: &str) -> Vec<u8> {
        if let Some(pages) = self.pages.take() {
            let (name_index, constant_value_index) =
                (self.pool.text("ConstantValue"), self.pool.string(&pages.listing));
            let field = self.field(
                FieldAccessFlags::STATIC | FieldAccessFlags::FINAL,
                Pages::FIELD,
                JvmType::STRING,
            );
            field.attributes.push(Attribute::ConstantValue { name_index, constant_value_index });
        }
        let is_interface = flags.contains(ClassAccessFlags::INTERFACE);
        let file = ClassFile {
            version: JAVA_8,
            access_flags: if is_interface { flags } else { flags | ClassAccessFlags::SUPER },
            this_class: self.pool.class(name),
            super_class: self.pool.class(self.superclass),
            constant_pool: self.pool.constants,
            interfaces: self.interfaces,
            fields: self.fields,
            methods: self.methods,
            attributes: self.attributes,
            ..ClassFile::default()
        };
        let mut bytes = Vec::new();
        file.to_bytes(&mut bytes).expect(WITHIN_LIMITS);
        bytes
    }
}
