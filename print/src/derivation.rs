//! A derivation drawn as a tree, for `cargo unstub explain`.

use crate::model::Model;
use crate::sketch::{self, Sketch};
use unstub_core::derivation::{Derivation, Rule, Subject, World};
use unstub_core::op::Spelling;
use unstub_core::{Collect, Program, Term, Types};

/// A line for each rule that derives `program`, with what it writes, its goal and its examples.
pub fn draw(model: &Model, types: &Types, program: &Program, derivation: &Derivation) -> String {
    let (sketch, mut text) = (Sketch::new(model, types), String::new());
    Outliner { sketch, program }
        .node(derivation, None)
        .draw("", "", &mut text);
    text
}

/// One line of the tree, and those beneath it.
struct Node {
    /// The pattern of its arm, with the arrow.
    arm: String,
    rules: String,
    code: String,
    /// The goal and the examples.
    detail: String,
    children: Vec<Node>,
}

impl Node {
    fn draw(&self, branch: &str, indent: &str, text: &mut String) {
        let Self {
            arm,
            rules,
            code,
            detail,
            ..
        } = self;
        *text += &format!("{branch}{arm}{rules}  {code} : {detail}\n");
        for (index, child) in self.children.iter().enumerate() {
            let is_last = index + 1 == self.children.len();
            let (branch, trunk) = if is_last {
                ("└─ ", "   ")
            } else {
                ("├─ ", "│  ")
            };
            child.draw(
                &format!("{indent}{branch}"),
                &format!("{indent}{trunk}"),
                text,
            );
        }
    }
}

struct Outliner<'o> {
    sketch: Sketch<'o>,
    program: &'o Program,
}

impl Outliner<'_> {
    fn node(&mut self, step: &Derivation, parent: Option<&Derivation>) -> Node {
        let outer = self.sketch.scope.clone();
        let arm = match (&step.arm, parent) {
            (Some(pattern), Some(parent)) => {
                self.sketch.pattern(pattern, parent.premises[0].goal, None) + " => "
            }
            _ => String::new(),
        };
        let params = self.declare_params(step);
        let mut children = step
            .premises
            .iter()
            .map_vec(|premise| self.node(premise, Some(step)));
        let code = self.code(step, &params, &children);
        self.sketch.scope = outer;

        // As in the thesis's figure, rules that write the same code share a line.
        let mut rules = step.rule.name().to_string();
        let is_wrapper = step.rule == Rule::IRefineGuess
            || matches!(step.subject, Subject::Term(Term::Ctor(..)));
        if is_wrapper && let [_] = children.as_slice() {
            let inner = children.remove(0);
            rules = format!("{rules}, {}", inner.rules);
            children = inner.children;
        }
        let detail = self.sketch.type_name(step.goal) + &examples(&step.worlds);
        Node {
            arm,
            rules,
            code,
            detail,
            children,
        }
    }

    fn declare_params(&mut self, step: &Derivation) -> String {
        let model = self.sketch.model;
        let (params, signature) = match (&step.subject, step.rule) {
            (Subject::Function(id), _) => {
                self.sketch.scope.clear();
                let signature = match id.0.checked_sub(1) {
                    None => Some(&model.stub),
                    Some(hole) => model.holes.get(hole).map(|hole| &hole.signature),
                };
                (&self.program.functions[id.0].params, signature)
            }
            (Subject::Term(Term::Lambda(lambda)), Rule::IRefineFix) => (&lambda.params, None),
            _ => return String::new(),
        };

        params
            .iter()
            .enumerate()
            .map_vec(|(index, param)| {
                let hint = signature
                    .and_then(|signature| signature.params.get(index))
                    .and_then(|param| param.name.as_deref());
                self.sketch.declare(param.var, param.ty, hint)
            })
            .join(", ")
    }

    fn code(&self, step: &Derivation, params: &str, children: &[Node]) -> String {
        let codes = |nodes: &[Node]| nodes.iter().map_vec(|node| node.code.clone());
        let (sketch, parts) = (&self.sketch, codes(children));
        let term = match &step.subject {
            Subject::Function(id) => return format!("fn {}({params})", sketch.function_name(*id)),
            Subject::Term(term) => term,
        };
        match (term, step.premises.last()) {
            (_, Some(last)) if last.subject == step.subject => parts[parts.len() - 1].clone(),
            (Term::Proj(_, index), Some(product)) => {
                sketch.projection(&parts[0], product.goal, *index)
            }
            (Term::Literal(literal), _) => sketch::literal(literal),
            (Term::Tuple(_), _) => format!("({})", parts.join(", ")),
            (Term::Seq(..), _) => format!("[{}]", parts.join(", ")),
            (Term::Ctor(ty, variant, argument), _) => match **argument {
                Term::Tuple(_) => sketch.constructor(*ty, *variant, &codes(&children[0].children)),
                _ => sketch.constructor(*ty, *variant, &parts),
            },
            (Term::Lambda(_), _) => format!("|{params}| {}", parts[0]),
            (Term::Apply(..), _) => format!("{}({})", parts[0], parts[1..].join(", ")),
            (Term::Function(id), _) => sketch.function_name(*id),
            (Term::Component(id), _) => sketch.model.components[id.0].signature.name.clone(),
            (Term::Op(op, _, operands), _) => {
                let bracketed = operands
                    .iter()
                    .zip(parts)
                    .map(|(operand, code)| match operand {
                        Term::Op(inner, ..)
                            if matches!(
                                inner.entry().spelling,
                                Spelling::Infix(_) | Spelling::Prefix(_)
                            ) =>
                        {
                            format!("({code})")
                        }
                        _ => code,
                    });
                sketch::operation(*op, &bracketed.collect_vec())
            }
            (Term::Match(..), _) => format!("match {} {{ .. }}", parts[0]),
            _ => sketch.place(term).map_or("_".into(), |(text, _)| text),
        }
    }
}

/// Such as `  #1 #2 (by recursion #3)`.
fn examples(worlds: &[World]) -> String {
    let numbers = |direct| {
        let chosen = worlds.iter().filter(|world| world.direct == direct);
        chosen
            .map(|world| format!(" #{}", world.example.0 + 1))
            .collect::<String>()
    };
    match (numbers(true), numbers(false)) {
        (direct, indirect) if direct.is_empty() && indirect.is_empty() => String::new(),
        (direct, indirect) if indirect.is_empty() => format!(" {direct}"),
        (direct, indirect) => format!(" {direct} (by recursion{indirect})"),
    }
}
