//! The linker's interface. The linker is yet to come.
use crate::source::Diagnostic;
pub struct Library;
impl crate::interp::Natives for Library {}
impl Library {
    pub fn bytes(&self) -> &[u8] {
        unimplemented!()
    }
    pub fn load(&self) -> Result<Library, Diagnostic> {
        unimplemented!()
    }
}
pub fn build(_: &crate::ir::Program, _: &[String], _: &str) -> Result<Library, Vec<Diagnostic>> {
    unimplemented!()
}
