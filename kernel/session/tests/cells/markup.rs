//! A name, a symbol or a prompt that looks like markup shows as it was typed.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use nerode_session::{Output, Session};

use crate::harness;

const HOSTILE: [&str; 6] = ["<script>", "]]>", "$x$", "=1+1", "&amp;", "\\\"><i>"];

/// Scripts in which `@` stands for the text. Every value that they show holds it.
const SCRIPTS: [&str; 12] = [
    "dfa M { start @; accept q; @ -> q : a }\nM\ntable(M)\nformal(M)\nsource(M)\nrun(M, \"a\")\nsteps(minimize(M))",
    "nfa M { start p; accept q; alphabet @; p -> q : @ }\nM\nto_regex(M)\nsteps(to_dfa(M))\nM == ∅\nwords(M, 1)",
    "mealy M { start p; p -> p : a / @ }\nM\ntable(M)\noutput(M, \"a\")\nrun(M, \"a\")",
    "pda P { start p; accept q; bottom @; p -> q : a, @ / ε }\nP\nrun(P, \"a\")\nsteps(to_cfg(P))",
    "tm T { start p; accept q; p -> q : a / @, R }\nT\nrun(T, \"a\")\ntable(T)",
    "cfg G { S -> @ }\nG\ntree(G, @)\nderive(G, @)\ncyk(G, @)\nll1(G)\nsteps(to_pda(G))",
    "graph G { @ - b }\nG\nnode_cover(G, 1)",
    "exercise E { ask @; answer dfa; language /a/; hint @ }\nE\nhint(E)",
    "working W { @ }\nW",
    "[@]\n{@}\n@",
    "D = { w in /@*/ | len(w) > 0 }\nD\npumping_game(D, n = 1)",
    "pcp([@], [@])",
];

/// The text that an XML document shows. It must parse, and have no element that a user's text could have made.
fn shown_by(xml: &str) -> String {
    let document = roxmltree::Document::parse(xml).unwrap_or_else(|error| panic!("{error}: {xml}"));
    assert!(!document.descendants().any(|node| ["script", "i"].contains(&node.tag_name().name())), "{xml}");
    let texts = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    texts.chain(document.descendants().filter_map(|node| node.attribute("name"))).collect()
}

/// The text between the tags of `html`, and that of the pictures in it.
fn shown_by_html(html: &str) -> String {
    let between: String = html
        .split('<')
        .filter(|part| !part.starts_with("style"))
        .filter_map(|part| Some(part.split_once('>')?.1))
        .collect();
    let pictures = html.split("svg+xml;base64,").skip(1).filter_map(|rest| rest.split('"').next());
    let pictures = pictures.map(|code| shown_by(&String::from_utf8(STANDARD.decode(code).unwrap()).unwrap()));
    shown_by(&format!("<p>{between}</p>")) + &pictures.collect::<String>()
}

fn outputs(session: &mut Session, code: &str) -> Vec<Output> {
    let mut outputs = Vec::new();
    let outcome = session.execute(code, &mut |output| outputs.push(output));
    assert!(outcome.is_ok(), "{code}\n{outcome:?}");
    outputs
}

#[test]
fn text_stays_text_in_html_and_svg() {
    for (script, quoted) in SCRIPTS.iter().flat_map(|script| HOSTILE.map(|quoted| (script, quoted))) {
        let code = script.replace('@', &format!("\"{quoted}\""));
        // Some views print a quote with its backslash.
        let text = quoted.trim_start_matches(['\\', '"']);
        for (index, output) in outputs(&mut harness::session(), &code).into_iter().enumerate() {
            let html = match &output {
                Output::Value(shown) | Output::Defined(shown) => shown.html(),
                Output::Notice(notice) => notice.html(),
            };
            assert!(!html.contains("<script") && !html.contains("><i>\""), "{code}\n{html}");
            let page = shown_by_html(&html).replace([' ', ','], "");
            if let Output::Value(shown) = output {
                assert!(page.contains(text), "output {index} of {code}\n{page}");
                assert!(
                    shown.svg().is_none_or(|svg| shown_by(&svg).contains(text)),
                    "output {index} of {code}"
                );
            }
        }
    }
}

#[test]
fn text_stays_text_in_files() {
    for quoted in HOSTILE {
        let session = &mut harness::session();
        let machine = harness::json(
            session,
            &"mealy M { start @; @ -> @ : @ / @ }".replace('@', &format!("\"{quoted}\"")),
        );
        for ending in ["nrd", "json", "jff"] {
            let copy = harness::json(session, &format!("save(M, \"m.{ending}\")\nload(\"m.{ending}\")"));
            assert_eq!(copy, machine, "{quoted} in .{ending}");
        }
    }
}
