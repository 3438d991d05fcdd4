//! Turns what a Rust cell sends into what a notebook shows.

use base64::Engine;
use nerode_jupyter::Bundle;
use nerode_session::{Interrupt, Session, Shown};

use super::Failure;
use crate::files::WorkingDirectory;

/// The types of display, besides SVG, that other crates may send through evcxr.
const OTHER_TYPES: [&str; 5] = ["text/html", "text/markdown", "text/latex", "image/png", "image/jpeg"];

pub enum Output {
    Printed(String),
    /// An object of the engine's, as any other cell shows it.
    Value(Shown),
    /// What only Rust has: a figure, or the `Debug` text of a value. It has `text/plain`.
    Foreign(Bundle),
}

pub fn output(mime: &str, content: String, interrupt: &Interrupt) -> Result<Output, Failure> {
    let with_text = |mime, content| Bundle::from([("text/plain", format!("[{mime}]")), (mime, content)]);
    Ok(match mime {
        "x-nerode/script" => Output::Value(value(&content, interrupt)?),
        "x-nerode/tree" => {
            let rules = content.split('\x1e').map(|rule| {
                let mut names = rule.split('\x1f');
                (names.next().unwrap_or_default(), names.collect())
            });
            Output::Value(Shown::of_derivation(&rules.collect::<Vec<_>>()).map_err(Failure::of_value)?)
        }
        "text/plain" => Output::Foreign(Bundle::from([("text/plain", content)])),
        "image/svg+xml" => Output::Foreign(figure(&content)),
        _ => match (plotters_svg(&content), OTHER_TYPES.into_iter().find(|known| *known == mime)) {
            (Some(svg), Some("text/html")) => Output::Foreign(figure(svg)),
            (_, Some(mime)) => Output::Foreign(with_text(mime, content)),
            _ => Output::Printed(format!("[A display of type {mime} is left out.]\n")),
        },
    })
}

/// The value that `script` ends with. It runs in a session of its own, so it changes no name of the notebook's.
pub fn value(script: &str, interrupt: &Interrupt) -> Result<Shown, Failure> {
    let mut last = None;
    let mut session = Session::new(interrupt.clone(), Box::new(WorkingDirectory));
    let outcome = session.execute(script, &mut |output| {
        if let nerode_session::Output::Value(shown) = output {
            last = Some(shown);
        }
    });
    outcome.map_err(Failure::of_value)?;
    last.ok_or_else(|| Failure::new("Rust sent no value"))
}

/// plotters sends its SVG inside a `div`.
fn plotters_svg(html: &str) -> Option<&str> {
    let (_, inside) = html.strip_prefix("<div style=\"")?.strip_suffix("</div>")?.split_once("\">")?;
    Some(inside.trim()).filter(|svg| svg.starts_with("<svg") && svg.ends_with("</svg>"))
}

/// An untrusted notebook shows an image but no inline SVG. A figure's ink is black, so it needs a light ground.
fn figure(svg: &str) -> Bundle {
    let data = base64::engine::general_purpose::STANDARD.encode(svg);
    let html = format!(
        "<img alt=\"A figure\" style=\"max-width:100%;background-color:#fff\" src=\"data:image/svg+xml;base64,{data}\">"
    );
    Bundle::from([
        ("text/plain", "[figure]".to_owned()),
        ("text/html", html),
        ("image/svg+xml", svg.to_owned()),
    ])
}
