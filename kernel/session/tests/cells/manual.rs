//! The manual is true to the product.

use crate::harness;

#[test]
fn the_reference_page_is_current() {
    expect_test::expect_file![harness::repository().join("docs/reference.md")]
        .assert_eq(&nerode_session::reference());
}

/// The `nerode` blocks of a page run in order, as the cells of one notebook.
#[test]
fn every_example_in_the_manual_runs() {
    for path in harness::files("docs", "md").into_iter().chain(harness::files(".", "md")) {
        let page = std::fs::read_to_string(&path).unwrap();
        let mut session = harness::session_in("tests/files");
        for example in page.split("```nerode\n").skip(1).filter_map(|rest| rest.split("```").next()) {
            let (output, went_through) = harness::transcript(&mut session, example);
            assert!(went_through, "{}:\n{example}\n{output}", path.display());
        }
    }
}
