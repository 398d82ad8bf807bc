//! Questions about a stub with laws, which may have no example to take their form from.

use syn::Expr;
use unstub_core::belief::Question;
use unstub_core::inputs::Input;
use unstub_core::{Collect, Example, ExampleId, IntType, Library, Problem};
use unstub_print::model::RustType;

use super::Reporter;
use super::calls::Call;
use crate::lower::{Claim, Written};

impl Reporter<'_> {
    /// The call that a question is about, and an example for each of its results.
    pub(super) fn asked(&self, library: &Library, question: &Question) -> (String, Vec<String>) {
        let ask = |reporter: &Reporter<'_>, input: &Input| {
            let call = Call::new(reporter, library, input);
            let answers = question.results.iter().map_vec(|&it| call.giving(it));
            (call.text, answers)
        };
        if question.input.like.0.0 < self.claims.len() {
            return ask(self, &question.input);
        }
        let arguments = question.input.arguments.clone();
        let problem = &Problem {
            examples: vec![Example::equal(arguments.clone(), question.results[0])],
            ..self.problem.clone()
        };
        let (claims, like) = (&[vec![self.plain_claim()]], (ExampleId(0), 0));
        ask(
            &Reporter {
                problem,
                claims,
                ..*self
            },
            &Input { arguments, like },
        )
    }

    fn plain_claim(&self) -> Claim {
        if let Some(claims) = self.claims.first() {
            return claims[0].clone();
        }
        let stub = &self.model.stub;
        let type_arguments = stub
            .generics
            .iter()
            .map_vec(|_| RustType::Int(IntType::I32));
        let expr = Expr::Verbatim(Default::default());
        let arguments = stub.params.iter().map_vec(|param| Written {
            expr: expr.clone(),
            ty: param.ty.substitute(&type_arguments),
            exact: true,
            adjusted: false,
            is_local: false,
        });
        Claim {
            result: stub.result.substitute(&type_arguments),
            expected: None,
            is_staged: false,
            exact: true,
            expr,
            arguments,
            type_arguments,
        }
    }
}
