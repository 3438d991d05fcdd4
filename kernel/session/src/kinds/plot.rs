//! A plot as a value, so that it can be named, saved and printed as JSON.

use nerode_render::Block;
use nerode_render::plot::{Data, Moment, Plot, Scale, Series};
use serde_json::json;

use crate::Failure;
use crate::failure::Result;
use crate::value::{Object, Source, Value};

impl Object for Plot {
    fn noun(&self) -> &'static str {
        "a plot"
    }

    fn display(&self) -> Vec<Block> {
        vec![Block::Plot(self.clone())]
    }

    fn source(&self) -> Result<Source> {
        Err(Failure::new("a plot has no source").hint("save it as a picture, or see its numbers with table"))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let mut json =
            json!({"kind": "plot", "title": self.title, "x_label": self.x_label, "y_label": self.y_label});
        match &self.data {
            Data::Lines { first_x, series, scale } => {
                json["scale"] = json!(if *scale == Scale::Log { "log" } else { "linear" });
                json["series"] = series.iter().map(|one| line(one, *first_x)).collect::<Result<_>>()?;
            }
            Data::Bars(bars) => json["bars"] = json!(bars),
            Data::SpaceTime(run) => {
                let names =
                    |tape: &Vec<usize>| Vec::from_iter(tape.iter().map(|&symbol| &run.symbols[symbol]));
                let moment = |moment: &Moment| {
                    let heads = Vec::from_iter(moment.heads.iter().map(|(_, cell)| cell));
                    let tapes = Vec::from_iter(moment.tapes.iter().map(names));
                    json!({"step": moment.step, "state": moment.state, "heads": heads, "tapes": tapes})
                };
                json["cells"] = json!(run.cells);
                json["steps"] = run.moments.iter().map(moment).collect();
            }
        }
        Ok(json)
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(vec![Plot::table(self)])
    }
}

fn line(series: &Series, first_x: usize) -> Result<serde_json::Value> {
    let amounts = series.values.iter().cloned();
    let y = Value::list(
        amounts.map(|amount| amount.map_or(Value::Infinite, |amount| Value::Number(amount.into()))),
    );
    Ok(
        json!({"name": series.name, "x": Vec::from_iter(first_x..first_x + series.values.len()), "y": y.json()?}),
    )
}
