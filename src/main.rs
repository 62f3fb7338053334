//! The `rasterlab` program: the command line over the course's labs.

fn main() -> std::process::ExitCode {
    rasterlab::cli::main(rasterlab::labs::ALL, std::env::args_os())
}
