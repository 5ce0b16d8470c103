//! Footle's interpreter: runs the XML on standard input.

fn main() {
    jc::cli::interpret()
}
