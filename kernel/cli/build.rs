fn main() {
    // `include_dir!` does not notice when files come and go.
    println!("cargo::rerun-if-changed=wheel");
}
