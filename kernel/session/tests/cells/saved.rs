//! Files that a release saved still open. The files in `tests/saved` are never rewritten.

use nerode_session::{Files, Interrupt, Session};

use crate::harness;

struct Saved;

impl Files for Saved {
    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        std::fs::read(harness::repository().join("tests/saved").join(path)).map_err(|error| error.to_string())
    }

    fn write(&self, _: &str, _: &[u8]) -> Result<(), String> {
        Err("these files are kept as they are".to_owned())
    }
}

#[test]
fn a_script_of_format_1_opens_whole() {
    let code = r#"
        L = load("format-1.nrd")
        assert L[1] == /ab*/ and words(L[2], 4) == [ε, "ab", "aabb"] and L[3] == /aa*(ε+b)/
        assert L[4] == {ab} and L[5] == {a, ab} and len(L) == 5"#;
    let (output, went_through) =
        harness::transcript(&mut Session::new(Interrupt::default(), Box::new(Saved)), code);
    assert!(went_through, "{output}");
}
