//! The interpreter's interface. The engine is yet to come.
pub trait Natives {}
pub struct Environment<'a> {
    pub arguments: &'a [String],
    pub input: &'a mut dyn std::io::Read,
    pub output: &'a mut dyn std::io::Write,
    pub errors: &'a mut dyn std::io::Write,
    pub prompt: bool,
    pub natives: Option<&'a dyn Natives>,
}
pub fn run(_: &crate::ir::Program, _: Environment) -> i32 {
    unimplemented!()
}
