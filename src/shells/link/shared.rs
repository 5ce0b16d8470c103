//! Sees to it that a shared library which links also loads.
//!
//! The linker and the loader search different folders, and for different names: the linker opens
//! `libown.so`, but tells the loader to look for the SONAME that the file has inside it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use elf::ElfBytes;
use elf::endian::AnyEndian;

use super::{Build, Refusal, glue};

/// The linker searches here by itself, but the loader only after `ldconfig`.
const LOCAL_LIBRARIES: &str = "/usr/local/lib";

/// The shared library that `-lNAME` stands for, unless it is one of the system's.
pub fn find(name: &str, mut folders: Vec<PathBuf>) -> Option<PathBuf> {
    if let Some(list) = std::env::var_os("LIBRARY_PATH") {
        folders.extend(std::env::split_paths(&list));
    }
    folders.push(LOCAL_LIBRARIES.into());
    for folder in folders {
        let shared = folder.join(format!("lib{name}.so"));
        if shared.is_file() {
            return std::path::absolute(shared).ok();
        }
        if shared.with_extension("a").is_file() {
            return None;
        }
    }
    None
}

impl Build<'_> {
    /// Lets the program find the library at this absolute path from any working folder.
    pub(super) fn make_loadable(&mut self, path: &Path, number: usize) -> Result<(), Refusal> {
        // If it cannot be read, the linker will say so.
        let bytes = std::fs::read(path).unwrap_or_default();
        self.may_print_unlocked |= glue::may_print_unlocked(&bytes);
        let folder = path.parent().unwrap_or(path);

        // A colon separates the folders of a search path.
        let is_searchable = !folder.as_os_str().as_encoded_bytes().contains(&b':');
        if is_searchable {
            // The older kind of search path also serves the libraries that this one needs.
            self.arguments.push("-Wl,--disable-new-dtags".into());
            self.arguments.extend(linker_option("-rpath", folder));
        }
        let is_misnamed =
            soname(&bytes).is_some_and(|name| !is_same_file(path, &folder.join(name)));
        if is_misnamed || !is_searchable {
            // A stand-in whose SONAME is the whole path makes the loader open the file first. When it
            // then looks for the real SONAME, it finds that loaded.
            let options = linker_option("-soname", path);
            let stand_in = self.make_empty_library(&options, &format!("{number}.so"))?;
            self.arguments.push("-Wl,--push-state,--no-as-needed".into());
            self.arguments.push(stand_in.into());
            self.arguments.push("-Wl,--pop-state".into());
        }
        Ok(())
    }
}

/// `-Wl,` would split the path at its commas.
fn linker_option(name: &str, path: &Path) -> [OsString; 4] {
    ["-Xlinker".into(), name.into(), "-Xlinker".into(), path.into()]
}

fn soname(library: &[u8]) -> Option<&str> {
    let tables = ElfBytes::<AnyEndian>::minimal_parse(library).ok()?.find_common_data().ok()?;
    let entry = tables.dynamic?.iter().find(|entry| entry.d_tag == elf::abi::DT_SONAME)?;
    tables.dynsyms_strs?.get(entry.d_val() as usize).ok()
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().ok() == other.canonicalize().ok()
}
