//! The compiler's command.

#[global_allocator]
static ALLOCATOR: jc::cli::Allocator = jc::cli::Allocator;

fn main() {
    jc::cli::jc()
}
