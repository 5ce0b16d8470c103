import * as path from "node:path";

/** The tests run in the extension's folder. */
export const ROOT = path.resolve("../..");

/** What `cargo test` or `cargo build` has built. */
export const COMPILER = path.join(ROOT, "target/debug/jc");
