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

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    for path in harness::files("docs", "md").into_iter().chain(harness::files(".", "md")) {
        let page = std::fs::read_to_string(&path).unwrap();
        let prose: String = page.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text =
                std::fs::read_to_string(target).unwrap_or_else(|_| panic!("{}: {link}", path.display()));
            let anchor = |line: &str| {
                let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
                title.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
            };
            let mut anchors = text.lines().filter(|line| line.starts_with('#')).map(anchor);
            assert!(heading.is_empty() || anchors.any(|own| own == heading), "{}: {link}", path.display());
        }
    }
}
