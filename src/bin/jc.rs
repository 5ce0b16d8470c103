//! The compiler's command.

fn main() {
    jc::cli::jc()
}
