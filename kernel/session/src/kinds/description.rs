use crate::{Failure, evaluate::Evaluator, failure::Result, value::Value};
pub(crate) fn describe(
    e: &mut Evaluator,
    _: &nerode_notation::cell::Description,
    span: nerode_notation::Span,
) -> Result<Value> {
    Err(Failure::new(format!(
        "descriptions such as {} cannot be evaluated yet",
        nerode_notation::excerpt(&e.code[span.start..span.end])
    )))
}
