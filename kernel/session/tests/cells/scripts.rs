//! Runs `tests/scripts/*.nrd` and holds what they print to the `.out` file beside each.
//!
//! A line that starts with `//-` begins a new cell of the same session, and one that starts with `//!` a cell that
//! must fail. `UPDATE_EXPECT=1` rewrites the `.out` files; it cannot make a failed `assert` pass.

use crate::harness;

#[test]
fn scripts_print_what_is_expected() {
    for path in harness::files("tests/scripts", "nrd") {
        let script = std::fs::read_to_string(&path).unwrap();
        let lines: Vec<&str> = script.lines().collect();
        let mut session = harness::session_in("tests/files");
        let mut printed = String::new();
        for cell in lines.chunk_by(|_, next| !next.starts_with("//-") && !next.starts_with("//!")) {
            let (output, went_through) = harness::transcript(&mut session, &cell[1..].join("\n"));
            assert!(cell[0].starts_with("//"), "{} must start with a comment", path.display());
            assert_eq!(
                went_through,
                !cell[0].starts_with("//!"),
                "{}: {}\n{output}",
                path.display(),
                cell[0]
            );
            printed += &format!("{}\n{output}\n", cell[0]);
        }
        expect_test::expect_file![path.with_extension("out")].assert_eq(&printed);
    }
}
