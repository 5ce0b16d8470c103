//! Turns every `grammar/NAME.lalrpop` into `NAME.rs` and `NAME.summary` in `OUT_DIR`.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammar");
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for entry in fs::read_dir("grammar").into_iter().flatten() {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "lalrpop") {
            lalrpop::Configuration::new().set_out_dir(&out_dir).process_file(&path)?;
            let summary = out_dir.join(path.strip_prefix("grammar")?).with_extension("summary");
            if !summary.exists() {
                fs::write(summary, format!("{}\n", path.display()))?;
            }
        }
    }
    Ok(())
}
