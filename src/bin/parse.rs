//! Footle's parser: a program on standard input, its XML on standard output.

#[global_allocator]
static ALLOCATOR: jc::cli::Allocator = jc::cli::Allocator;

fn main() {
    jc::cli::parse()
}
