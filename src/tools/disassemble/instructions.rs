//! Shows one instruction, spelt as in the JVM's specification.

use classfile_parser::code_attribute::Instruction;

use super::constants::Constants;

/// By their codes, from 4.
const ARRAY_TYPES: [&str; 8] =
    ["boolean", "char", "float", "double", "byte", "short", "int", "long"];

/// The furthest from a store that its variable's scope can begin: the length of a wide one.
const STORE_BYTES: usize = 4;

/// What gives a method's operands their names.
pub struct Scope<'c> {
    pub constants: Constants<'c>,
    /// The `LocalVariableTable`: start, length, name, descriptor and slot.
    pub variables: &'c [[u16; 5]],
}

impl Scope<'_> {
    pub fn show(&self, instruction: &Instruction, offset: usize) -> String {
        let debug = format!("{instruction:?}");
        let mnemonic = mnemonic(debug.split(['(', ' ']).next().unwrap_or_default());
        let operands = self.operands(instruction, offset).unwrap_or_else(|| {
            let numbers = debug.split(|c: char| !c.is_ascii_digit() && c != '-');
            let numbers: Vec<_> = numbers.filter(|number| !number.is_empty()).collect();
            if debug.contains(['(', '{']) { numbers.join(", ") } else { String::new() }
        });
        let mut text = format!("{mnemonic} {operands}").trim_end().to_owned();
        if let Some(name) = self.variable(&text, offset) {
            text = format!("{text:18} // {name}");
        }
        text
    }

    /// The operands that are not just numbers.
    fn operands(&self, instruction: &Instruction, offset: usize) -> Option<String> {
        use Instruction::*;
        let target = |distance: i32| offset as i64 + i64::from(distance);
        let cases = |cases: &mut dyn Iterator<Item = (i32, i32)>, default: i32| {
            let cases: String =
                cases.map(|(key, distance)| format!("{key}: {}, ", target(distance))).collect();
            format!("{cases}default: {}", target(default))
        };
        Some(match *instruction {
            Ldc(index) => self.constants.show(index.into()),
            LdcW(index)
            | Ldc2W(index)
            | New(index)
            | Anewarray(index)
            | Checkcast(index)
            | Instanceof(index)
            | Getfield(index)
            | Putfield(index)
            | Getstatic(index)
            | Putstatic(index)
            | Invokestatic(index)
            | Invokevirtual(index)
            | Invokespecial(index)
            | Invokedynamic(index)
            | Invokeinterface { index, .. } => self.constants.show(index),
            Multianewarray { index, dimensions } => {
                format!("{}, {dimensions}", self.constants.show(index))
            }
            Newarray(code) => (*ARRAY_TYPES.get(usize::from(code).checked_sub(4)?)?).to_owned(),
            Goto(by) | Jsr(by) | Ifeq(by) | Ifne(by) | Iflt(by) | Ifle(by) | Ifgt(by)
            | Ifge(by) | Ifnull(by) | Ifnonnull(by) | IfAcmpeq(by) | IfAcmpne(by)
            | IfIcmpeq(by) | IfIcmpne(by) | IfIcmplt(by) | IfIcmple(by) | IfIcmpgt(by)
            | IfIcmpge(by) => target(by.into()).to_string(),
            GotoW(by) | JsrW(by) => target(by).to_string(),
            Lookupswitch { default, ref pairs } => cases(&mut pairs.iter().copied(), default),
            Tableswitch { default, low, high, ref offsets } => {
                cases(&mut (low..=high).zip(offsets.iter().copied()), default)
            }
            _ => return None,
        })
    }

    /// The name of the local that an instruction, as shown, works on.
    fn variable(&self, shown: &str, offset: usize) -> Option<&str> {
        let mut words = shown.split([' ', '_', ',']).filter(|&word| word != "w");
        let reach = match &words.next()?[1..] {
            "load" | "inc" => 0,
            "store" => STORE_BYTES,
            _ => return None,
        };
        let wanted: u16 = words.next()?.parse().ok()?;
        let in_scope = |&&[start, length, _, _, slot]: &&[u16; 5]| {
            slot == wanted
                && usize::from(start) <= offset + reach
                && offset < usize::from(start) + usize::from(length)
        };
        self.variables
            .iter()
            .filter(in_scope)
            .min()
            .map(|variable| self.constants.text(variable[2]))
    }
}

/// The parser's names are the specification's in camel case, but for some underscores.
fn mnemonic(variant: &str) -> String {
    let mut name = String::new();
    for character in variant.replace("Wide", "W").chars() {
        let ends_stem = ["const", "load", "store"].iter().any(|stem| name.ends_with(stem));
        let starts_word =
            character.is_uppercase() || ends_stem || name.starts_with("dup") && character == 'x';
        if starts_word && !name.is_empty() {
            name.push('_');
        }
        name.push(character.to_ascii_lowercase());
    }
    name
}
