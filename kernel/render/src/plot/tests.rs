use super::*;
use crate::Document;
use crate::view::plots::score_distribution;

fn series(name: &str, values: impl IntoIterator<Item = Option<BigUint>>) -> Series {
    Series { name: name.to_owned(), values: values.into_iter().collect() }
}

fn finite(values: impl IntoIterator<Item = u64>) -> Series {
    series("L", values.into_iter().map(|value| Some(value.into())))
}

fn markup(series: Vec<Series>, scale: Scale) -> String {
    let data = Data::Lines { first_x: 0, series, scale };
    Plot { title: "T".into(), x_label: "length".into(), y_label: "words".into(), data }
        .to_svg()
        .unwrap()
        .markup
}

/// The height of each dot of the first series, and the label and height of each piece of text.
fn read(markup: &str) -> (Vec<f64>, Vec<(String, f64)>) {
    let svg = roxmltree::Document::parse(markup).unwrap();
    let all = |tag: &'static str| svg.descendants().filter(move |node| node.has_tag_name(tag));
    let number = |node: roxmltree::Node, name| node.attribute(name).unwrap().parse().unwrap();
    let texts = all("text").map(|text| (text.text().unwrap_or("").to_owned(), number(text, "y")));
    (all("circle").map(|dot| number(dot, "cy")).collect(), texts.collect())
}

#[test]
fn each_point_is_level_with_the_tick_of_its_value() {
    let huge = |exponent| Some(BigUint::from(10u8).pow(exponent));
    let small = |value: u32| Some(BigUint::from(value));
    for (scale, points) in [
        (Scale::Linear, vec![(small(20), "20"), (small(50), "50"), (None, "∞")]),
        (Scale::Linear, vec![(huge(400), "1×10⁴⁰⁰")]),
        (Scale::Log, vec![(small(0), "0"), (small(1), "1"), (small(1000), "1000"), (None, "∞")]),
        (Scale::Log, vec![(huge(100), "10¹⁰⁰"), (huge(600), "10⁶⁰⁰")]),
    ] {
        let (dots, texts) =
            read(&markup(vec![series("L", points.iter().map(|point| point.0.clone()))], scale));
        for (dot, (_, label)) in dots.iter().zip(&points) {
            assert!(
                texts.iter().any(|(text, y)| text == label && (y - dot).abs() <= 1.0),
                "{label}: {texts:?}"
            );
        }
        assert_eq!(dots.len(), points.len() + 1, "one for each point, and one in the legend");
    }
}

#[test]
fn a_name_stays_text() {
    let (_, texts) = read(&markup(vec![series("<b>\"&\0 opacity=\"1\"", [Some(BigUint::ZERO)])], Scale::Log));
    assert!(texts.iter().any(|(text, _)| text == "<b>\"&  opacity=\"1\""), "{texts:?}");
    assert!(texts.iter().any(|(text, _)| text == "words (log scale)"));
}

#[test]
fn every_colour_has_a_dark_one() {
    let markup = markup(vec![finite([1, 2]); MAX_SERIES], Scale::Linear);
    for node in roxmltree::Document::parse(&markup).unwrap().descendants() {
        for colour in node.attributes().filter(|attribute| attribute.value().starts_with('#')) {
            assert!(markup.contains(&format!("[{}=\"{}\"]{{", colour.name(), colour.value())), "{colour:?}");
        }
    }
}

#[test]
fn the_scale_is_logarithmic_for_exponentials_and_not_for_small_powers() {
    assert_eq!(Scale::fitting(&[finite((0..=10).map(|n| 1 << n))]), Scale::Log);
    assert_eq!(Scale::fitting(&[finite((0..=30).map(|n| n * n * n))]), Scale::Linear);
    assert_eq!(Scale::fitting(&[finite([0; 5])]), Scale::Linear);
}

#[test]
fn every_score_falls_in_one_bar() {
    let bars = |scores: &[f64], most| match score_distribution("Scores", scores, most) {
        Block::Plot(Plot { data: Data::Bars(bars), .. }) => bars,
        other => panic!("{other:?}"),
    };
    let counts = |scores: &[f64], most| Vec::from_iter(bars(scores, most).iter().map(|bar| bar.1));
    assert_eq!(counts(&[0.0, 3.0, 3.0], 3.0), [1, 0, 0, 2]);
    assert_eq!(counts(&[0.0, 9.9, 10.0, 99.0, 100.0], 100.0), [2, 1, 0, 0, 0, 0, 0, 0, 0, 2]);
    assert_eq!(bars(&[2.5, 3.0], 3.0)[2], ("2–3".to_owned(), 2));
    assert_eq!(counts(&[-1.0, 7.5, f64::NAN], 2.0).iter().sum::<usize>(), 2);
    for (scores, most) in [(&[][..], 0.0), (&[0.25][..], 0.5), (&[1e9][..], 5.0)] {
        assert!(Document(vec![score_distribution("Scores", scores, most)]).to_svg().is_some());
    }
}
