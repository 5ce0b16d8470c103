//! A function type is an interface to Java, so that a lambda will do.
//!
//! An adapter makes an object of the interface one of the type's own class, and a wrapper does the
//! reverse. Each converts the arguments and the result of a call. Where those are plain, the own
//! class implements the interface, and no wrapper is needed.

use ristretto_classfile::attributes::Instruction;
use ristretto_classfile::{ClassAccessFlags, MethodAccessFlags};

use super::conversions::{Conversion, Holder, UNWRAP, WRAP, pass_null_on};
use super::spelling;
use crate::core::ir::{Program, SignatureId, Type};
use crate::core::jvm::OutputFile;
use crate::core::jvm::catalog::Catalog;
use crate::core::jvm::classfile::{Class, JvmType, Member};

const CALL: &str = "call";

/// Makes a plain function type's own class implement its interface, and gives that.
pub fn add_interface(
    signature: SignatureId,
    class: &mut Class,
    program: &Program,
    catalog: &mut Catalog,
) -> Option<OutputFile> {
    if !spelling::is_plain_function(Type::Function(signature), &program.types) {
        return None;
    }
    let function = FunctionType::of(signature, program, catalog)?;
    class.implement(function.interface);
    Some(function.interface(catalog))
}

/// All the classes for Java that [`add_interface`] does not give.
pub fn classes(
    signature: SignatureId,
    program: &Program,
    catalog: &mut Catalog,
) -> Vec<OutputFile> {
    let function = FunctionType::of(signature, program, catalog).expect("the type has a name");
    let mut files = vec![function.adapter(catalog)];
    if let Some(wrapper) = function.wrapper() {
        files.push(function.wrapper_class(wrapper, catalog));
        files.push(function.interface(catalog));
    }
    files
}

struct FunctionType<'a> {
    own_class: &'a str,
    interface: &'a str,
    whole: Conversion<'a>,
    parameters: Vec<Conversion<'a>>,
    result: Conversion<'a>,
}

impl<'a> FunctionType<'a> {
    fn of(id: SignatureId, program: &Program, catalog: &mut Catalog<'a>) -> Option<Self> {
        let interface = spelling::class(Type::Function(id), program, catalog)?;
        let signature = program.types.signature(id);
        let own_class = catalog.function_type(id);
        let mut conversion = |ty| Conversion::of(ty, program, catalog);
        Some(Self {
            own_class,
            interface,
            whole: conversion(Type::Function(id)),
            parameters: signature.parameters.iter().map(|&ty| conversion(ty)).collect(),
            result: conversion(signature.result),
        })
    }

    fn own_parameters(&self) -> Vec<JvmType<'a>> {
        self.parameters.iter().map(|parameter| parameter.own).collect()
    }

    fn java_parameters(&self) -> Vec<JvmType<'a>> {
        self.parameters.iter().map(|parameter| parameter.java).collect()
    }

    fn wrapper(&self) -> Option<Holder<'a>> {
        Some(Holder { class: self.whole.wrapper?, held: self.whole.own })
    }

    fn interface(&self, catalog: &Catalog) -> OutputFile {
        use ClassAccessFlags as Flags;
        let mut class = Class::interface(catalog.arena);
        class.abstract_method(CALL, &self.java_parameters(), self.result.java);
        let flags = Flags::PUBLIC | Flags::INTERFACE | Flags::ABSTRACT;
        OutputFile::class(self.interface, class.finish(flags, self.interface))
    }

    fn adapter(&self, catalog: &mut Catalog<'a>) -> OutputFile {
        let Conversion { own, java, unwrapper, .. } = self.whole;
        let adapter = Holder { class: unwrapper.expect("a function has an adapter"), held: java };
        let mut class = Class::new(catalog.arena, self.own_class);
        adapter.declare(&mut class);
        let parameters = self.own_parameters();
        class.method(MethodAccessFlags::PUBLIC, CALL, &parameters, self.result.own, |code| {
            code.load_this(JvmType::Object(adapter.class));
            adapter.open(code);
            for (slot, parameter) in (1..).zip(&self.parameters) {
                code.load(slot, parameter.own);
                parameter.wrap(code, catalog);
            }
            let call = Member(self.interface, CALL);
            code.invoke_interface(call, &self.java_parameters(), self.result.java);
            self.result.unwrap(code, catalog);
        });

        class.method(MethodAccessFlags::STATIC, UNWRAP, &[java], own, |code| {
            pass_null_on(code, java, own);
            // A function of the program's comes back as itself, since `==` can tell.
            let wrapper = self.wrapper();
            let programs = wrapper.map_or(self.own_class, |wrapper| wrapper.class);
            let is_javas = code.label();
            code.load(0, java);
            code.instance_of(programs);
            code.jump_if(Instruction::Ifeq, 1, is_javas);
            code.load(0, java);
            code.unbox_value(JvmType::Object(programs));
            if let Some(wrapper) = wrapper {
                wrapper.open(code);
            }
            code.return_value(own);
            code.bind(is_javas);
            adapter.hold_argument(code);
        });
        OutputFile::class(adapter.class, class.finish(ClassAccessFlags::FINAL, adapter.class))
    }

    fn wrapper_class(&self, wrapper: Holder<'a>, catalog: &mut Catalog<'a>) -> OutputFile {
        let Conversion { own, java, .. } = self.whole;
        let mut class = Class::new(catalog.arena, "java/lang/Object");
        class.implement(self.interface);
        wrapper.declare(&mut class);
        let parameters = self.java_parameters();
        class.method(MethodAccessFlags::PUBLIC, CALL, &parameters, self.result.java, |code| {
            code.load_this(JvmType::Object(wrapper.class));
            wrapper.open(code);
            for (slot, parameter) in (1..).zip(&self.parameters) {
                code.load(slot, parameter.java);
                parameter.unwrap(code, catalog);
            }
            let call = Member(self.own_class, CALL);
            code.invoke_virtual(call, &self.own_parameters(), self.result.own);
            self.result.wrap(code, catalog);
        });
        class.method(MethodAccessFlags::STATIC, WRAP, &[own], java, |code| {
            pass_null_on(code, own, java);
            wrapper.hold_argument(code);
        });
        OutputFile::class(wrapper.class, class.finish(ClassAccessFlags::FINAL, wrapper.class))
    }
}
