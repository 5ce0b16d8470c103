//! Footle's interpreter: runs the XML on standard input.

#[global_allocator]
static ALLOCATOR: jc::cli::Allocator = jc::cli::Allocator;

fn main() {
    jc::cli::interpret()
}
