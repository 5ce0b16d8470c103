//! Shows the IR at any stage between the front end and the back end.

use crate::core::ir::Program;
use crate::core::jvm::Settings;
use crate::core::passes::{self, PASSES};

/// In place of a pass's name: each pass that changes the program.
pub const ALL: &str = "all";

/// One line for each pass that these settings run: its name, and what it does.
pub fn list(settings: Settings) -> String {
    let width = PASSES.iter().map(|pass| pass.name.len()).max().unwrap_or_default();
    let mut text = String::new();
    for pass in PASSES.iter().filter(|pass| settings.target().wants(pass)) {
        text += &format!("{:width$}  {}\n", pass.name, pass.summary);
    }
    text
}

/// The IR after the pass of this name or, without one, before any.
pub fn show(mut program: Program, after: Option<&str>, settings: Settings) -> String {
    match after {
        None => program.to_string(),
        Some(ALL) => each_change(&mut program, settings),
        Some(name) => {
            let mut text = String::new();
            passes::run(&mut program, settings.target(), |pass, prepared| {
                if pass.name == name {
                    text = prepared.to_string();
                }
            });
            text
        }
    }
}

fn each_change(program: &mut Program, settings: Settings) -> String {
    let mut last = program.to_string();
    let mut text = format!("// before any pass\n{last}");
    passes::run(program, settings.target(), |pass, prepared| {
        let now = prepared.to_string();
        if now != last {
            text += &format!("\n// after {}\n{now}", pass.name);
            last = now;
        }
    });
    text
}
