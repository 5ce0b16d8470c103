//! Footle's parser: a program on standard input, its XML on standard output.

fn main() {
    jc::cli::parse()
}
