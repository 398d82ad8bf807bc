//! The question about a body in doubt, and the verdict as JSON.

use serde_json::{Value, json};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, Stmt};
use unstub_translate::report::Doubt;

/// An example that lacks only its result.
pub struct Question {
    /// The text before the result.
    pub before: String,
    /// The text after it, which closes the block of an effect.
    pub after: String,
}

impl Question {
    pub fn of(doubt: &Doubt) -> Option<Self> {
        let call = doubt.call.as_deref()?;
        let offered = doubt.answers.first()?.trim_end_matches(',');
        let Ok(block) = syn::parse_str::<syn::Block>(offered) else {
            let (before, after) = (format!("{call} == "), String::new());
            return Some(Question { before, after });
        };
        // Where an effect has several results, the whole condition is typed.
        let open = match block.stmts.last()? {
            Stmt::Expr(Expr::Binary(sides), _) if matches!(sides.op, BinOp::Eq(_)) => {
                sides.right.span()
            }
            condition => condition.span(),
        };
        let open = open.byte_range();
        Some(Question {
            before: offered[..open.start].into(),
            after: offered[open.end..].into(),
        })
    }

    /// The example in which the result is `result`.
    pub fn answered(&self, result: &str) -> String {
        let call = self.before.trim_end_matches(" == ");
        match (result, &*self.after) {
            ("true", "") => call.to_owned(),
            ("false", "") => format!("!{call}"),
            _ => format!("{}{result}{}", self.before, self.after),
        }
    }
}

/// Adds `verdict`, `doubt` and `question` to the JSON of a stub.
pub fn add_verdict(stub: &mut Value, doubt: Option<&Doubt>, is_pinned: bool) {
    stub["verdict"] = json!(match doubt {
        Some(_) => "in doubt",
        None if is_pinned => "pinned",
        None => "backed",
    });
    let reason = |it: &Doubt| json!({ "kind": it.kind, "reason": it.reason, "rival": it.rival });
    stub["doubt"] = doubt.map(reason).into();
    let question = |doubt: &Doubt| {
        let answers = doubt.answers.iter().map(|it| it.trim_end_matches(','));
        Some(json!({ "call": doubt.call.as_ref()?, "answers": answers.collect::<Value>() }))
    };
    stub["question"] = doubt.and_then(question).into();
}

#[test]
fn a_typed_result_completes_the_example() {
    let answered = |call: &str, offered: &str, result| {
        let doubt = Doubt {
            call: Some(call.into()),
            answers: vec![offered.into()],
            ..Doubt::default()
        };
        Question::of(&doubt).unwrap().answered(result)
    };
    assert_eq!(answered("f(2)", "f(2) == 4,", "5"), "f(2) == 5");
    assert_eq!(answered("f(2)", "f(2),", "false"), "!f(2)");
    assert_eq!(
        answered("f(&mut v)", "{ let mut v = 1; f(&mut v); v == 2 },", "3"),
        "{ let mut v = 1; f(&mut v); v == 3 }"
    );
    assert_eq!(
        answered("", "{ let mut v = 1; f(&mut v) && v == 2 },", "!f(&mut v)"),
        "{ let mut v = 1; !f(&mut v) }"
    );
}
