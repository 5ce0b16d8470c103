//! The support classes of `runtime/`, renamed for one program.

use ristretto_classfile::byte_reader::ByteReader;
use ristretto_classfile::{Constant, ConstantPool, JavaStr};

use super::{MainClass, OutputFile};

/// How a support class's name begins as it was compiled.
const PACKAGE: &str = "jc/";

/// The magic number and the version come before the constant pool.
const HEADER_BYTES: usize = 8;

const VALID: &str = "javac wrote the support classes";

macro_rules! classes {
    ($($name:literal)*) => {
        &[$(($name, include_bytes!(concat!("../runtime/classes/", $name, ".class")))),*]
    };
}

/// `Fields` is not among them: it is generated for each program.
const CLASSES: &[(&str, &[u8])] = classes!(
    "Characters" "Closure" "Constructed" "Doubles" "Dynamic" "Elementary" "Failure"
    "Host" "Immediate" "Input" "Machine" "Native" "Obj" "Plain" "Pointer" "Runtime"
    "Shape" "Slots" "Str" "Tagged" "Trace"
);

/// The named classes, and all that they name in turn.
pub fn classes(mut needed: Vec<&'static str>, main_class: &MainClass) -> Vec<OutputFile> {
    let (mut files, mut done) = (Vec::new(), 0);
    while let Some(&name) = needed.get(done) {
        done += 1;
        if let Some((_, bytes)) = CLASSES.iter().find(|class| class.0 == name) {
            let bytes = rename(bytes, main_class, &mut needed);
            files.push(OutputFile::class(&main_class.companion(name), bytes));
        }
    }
    files
}

/// Every name is in the constant pool, so the rest of the class stays as it is.
fn rename(class: &[u8], main_class: &MainClass, needed: &mut Vec<&'static str>) -> Vec<u8> {
    let mut reader = ByteReader::new(&class[HEADER_BYTES..]);
    let mut pool = ConstantPool::from_bytes(&mut reader).expect(VALID);
    let prefix = main_class.companion("");
    for index in 1..=pool.len() as u16 {
        let Some(Constant::Utf8(text)) = pool.get(index) else { continue };
        let Some(text) = text.as_str().filter(|text| text.contains(PACKAGE)) else { continue };
        for mention in text.split(PACKAGE).skip(1) {
            let named = CLASSES
                .iter()
                .map(|class| class.0)
                .find(|&name| mention.split(';').next() == Some(name));
            needed.extend(named.filter(|name| !needed.contains(name)));
        }
        let renamed = JavaStr::cow_from_str(&text.replace(PACKAGE, &prefix)).into_owned();
        pool.set(index, Constant::Utf8(std::borrow::Cow::Owned(renamed))).expect(VALID);
    }
    let mut bytes = class[..HEADER_BYTES].to_vec();
    pool.to_bytes(&mut bytes).expect(VALID);
    bytes.extend(reader.remaining_slice());
    bytes
}
