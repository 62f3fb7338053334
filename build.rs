//! Rebuilds when a file is added to an embedded folder, which Cargo cannot see by itself.

fn main() {
    println!("cargo::rerun-if-changed=glsl");
    println!("cargo::rerun-if-changed=assets");
}
