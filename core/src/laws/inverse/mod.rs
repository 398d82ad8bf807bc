//! The inverse of an encoder, read off the examples that a round trip gives.
//!
//! The examples for one constructor of the result have inputs of one shape. What all of them share
//! becomes a pattern, and each field is a part of the input, or is decoded from one in its turn.

mod decision;
mod items;
mod scalars;

use crate::view::shape::{include, success};
use crate::view::terms::{substituted, trying};
use crate::{
    Collect, Example, Expectation, Function, FunctionId, Given, Library, Literal, Pattern, Problem,
    Program, Term, Type, TypeId, Value, ValueId, Var, Variant,
};

/// Beyond the variables of the programs that are set into the arms.
const FIRST_VAR: u32 = 1 << 20;
const MOST_COMPUTED: usize = 12;

/// The arguments of a call, and what it decodes to.
type Row = (Vec<ValueId>, ValueId);

/// A part of the input that varies among the examples of one arm.
#[derive(Clone)]
struct Leaf {
    var: Var,
    ty: TypeId,
    column: Vec<ValueId>,
}

/// An arm that is being turned into nested matches.
#[derive(Clone)]
struct Case {
    /// What is still to be tested.
    tests: Vec<(Var, TypeId, Pattern)>,
    /// What is worked out after those. Each step gives an `Option`, whose content the pattern binds.
    steps: Vec<(Pattern, Term)>,
    /// Above 0 if the first step alone tells that the input is meant for this arm.
    prefix: usize,
    /// Of two arms whose steps might both succeed, the greater goes first.
    rank: i128,
    body: Term,
}

impl Case {
    fn new(tests: Vec<(Var, TypeId, Pattern)>, body: Term) -> Self {
        let rank = if tests.is_empty() { 0 } else { i128::MAX };
        Self {
            tests,
            steps: Vec::new(),
            prefix: 0,
            rank,
            body,
        }
    }
}

struct Inverter<'i> {
    library: &'i mut Library,
    problem: &'i Problem,
    /// The constructor of a success, if the result can fail.
    success: Option<Variant>,
    decoded: TypeId,
    /// What an input that nothing encodes to gives.
    failure: Option<Term>,
    rows: Vec<Row>,
    vars: u32,
    /// The problems for the fields that are computed. The body calls them as its local functions.
    computed: Vec<Problem>,
}

/// A program with an arm for each constructor of the result.
pub struct Inverse {
    program: Program,
    /// A problem for each field that is no plain copy of a part of the input.
    pub computed: Vec<Problem>,
}

impl Inverse {
    /// The program, given an answer to each of its problems.
    pub fn with(mut self, answers: &[Program]) -> Option<Program> {
        answers
            .iter()
            .all(|answer| answer.functions.len() == 1)
            .then_some(())?;
        self.program.functions[0].body.rewrite(&mut |term| {
            let Term::Apply(callee, arguments) = term else {
                return;
            };
            let Term::Function(FunctionId(number @ 1..)) = **callee else {
                return;
            };
            let Function { params, body, .. } = answers[number - 1].main();
            let place = |var| params.iter().position(|it| it.var == var);
            *term = substituted(body, &mut |var| Some(arguments[place(var)?].clone()));
        });
        Some(self.program)
    }
}

/// The inverse that the examples show, if they do.
pub fn inverse(library: &mut Library, problem: &Problem) -> Option<Inverse> {
    let [input] = problem.params[..] else {
        return None;
    };
    let wrapper = success(&library.types, problem.result);
    let (success, decoded) = (
        wrapper.map(|it| it.0),
        wrapper.map_or(problem.result, |it| it.1),
    );
    library.types.as_data(problem.result)?;
    let mut inverter = Inverter {
        library,
        problem,
        success,
        decoded,
        failure: (success == Some(Variant::SOME))
            .then(|| Term::ctor(problem.result, Variant::NONE, Vec::new())),
        rows: Vec::new(),
        vars: FIRST_VAR,
        computed: Vec::new(),
    };
    let mut failures = Vec::new();
    for claim in problem.examples.iter().flat_map(|it| &it.alternatives) {
        let Expectation::Equal(result) = claim.expectation else {
            continue;
        };
        let arguments = claim.arguments.clone();
        match success {
            None => inverter.rows.push((arguments, result)),
            Some(ok) if inverter.library.values.variant(result) == ok => {
                inverter
                    .rows
                    .push((arguments, inverter.library.values.part(result, 0)));
            }
            Some(_) => failures.push((arguments[0], result)),
        }
    }
    let whole = Leaf {
        var: Var(0),
        ty: input,
        column: failures.iter().map_vec(|it| it.0),
    };
    if !failures.is_empty() {
        let results = failures.iter().map_vec(|it| it.1);
        inverter.failure =
            Some(inverter.build(problem.result, &results, &[whole], &mut Vec::new())?);
    }
    let mut marks = vec![None];
    for row in &inverter.rows {
        if let Value::Str(text) = inverter.library.values.get(row.0[0]) {
            text.chars()
                .filter(|it| !it.is_alphanumeric())
                .for_each(|it| include(&mut marks, Some(it)));
        }
    }
    if let Some(inverse) = marks
        .into_iter()
        .take(6)
        .find_map(|mark| inverter.itemwise(mark))
    {
        return Some(inverse);
    }
    let mut cases = Vec::from_iter(inverter.packed());
    let is_packed = !cases.is_empty();
    if !is_packed {
        inverter.cases(&inverter.rows.clone(), &mut cases, 0)?;
    }
    // Without a choice among constructors there is nothing to mirror.
    if cases.len() < 2 && success.is_none() && !is_packed {
        return None;
    }
    let params = vec![crate::Binding {
        var: Var(0),
        ty: input,
    }];
    crate::ordered::Sort::order_by_key(&mut cases[..], |case| std::cmp::Reverse(case.rank));
    let body = inverter.decide(cases)?;
    let functions = vec![Function {
        params,
        result: problem.result,
        body,
    }];
    Some(Inverse {
        program: Program { functions },
        computed: inverter.computed,
    })
}

impl Inverter<'_> {
    fn fresh(&mut self) -> Var {
        self.vars += 1;
        Var(self.vars - 1)
    }

    /// The literal that all the values are.
    fn literal(&self, column: &[ValueId]) -> Option<Literal> {
        let is_fixed = column.iter().all(|&it| it == column[0]);
        self.library
            .values
            .as_literal(column[0])
            .filter(|_| is_fixed)
    }

    /// The only arm, if each field of a struct is a digit of the input.
    fn packed(&self) -> Option<Case> {
        let whole = [Leaf {
            var: Var(0),
            ty: self.problem.params[0],
            column: self.rows.iter().map_vec(|row| row.0[0]),
        }];
        let fields = self
            .fields(self.decoded, &self.rows.iter().map_vec(|row| row.1))
            .filter(|it| it.len() > 1 && self.success.is_none())?;
        let parts = fields
            .iter()
            .try_map_vec(|(ty, column)| self.digit(*ty, column, &whole))?;
        Some(Case::new(
            Vec::new(),
            Term::ctor(self.decoded, Variant(0), parts),
        ))
    }

    /// One arm for all of `rows`, or else those for each constructor of a part of their results.
    fn cases(&mut self, rows: &[Row], cases: &mut Vec<Case>, depth: usize) -> Option<()> {
        const DEEPEST: usize = 3;
        let results = rows.iter().map_vec(|row| row.1);
        let computed = self.computed.len();
        if let Some(case) = self.case(rows, &results) {
            cases.push(case);
            return Some(());
        }
        self.computed.truncate(computed);
        let keys = self
            .first_choice(self.decoded, &results, true)
            .filter(|_| depth < DEEPEST)?;
        for variant in 0..=keys.iter().copied().max()? {
            let own = rows.iter().zip(&keys).filter(|(_, key)| **key == variant);
            let own = own.map_vec(|(row, _)| row.clone());
            if !own.is_empty() {
                self.cases(&own, cases, depth + 1)?;
            }
        }
        Some(())
    }

    /// The variants of the first part of the values in which these differ.
    fn first_choice(&self, ty: TypeId, column: &[ValueId], is_root: bool) -> Option<Vec<usize>> {
        let values = &self.library.values;
        if self.library.types.as_data(ty).is_some() && (is_root || ty != self.decoded) {
            let keys = column.iter().map_vec(|&it| values.variant(it).0);
            if keys.iter().any(|&key| key != keys[0]) {
                return Some(keys);
            }
        }
        let fields = self
            .fields(ty, column)
            .filter(|_| is_root || ty != self.decoded)?;
        fields
            .iter()
            .find_map(|(ty, column)| self.first_choice(*ty, column, false))
    }

    /// The type and the values of each part, if all the values have one shape.
    fn fields(&self, ty: TypeId, column: &[ValueId]) -> Option<Vec<(TypeId, Vec<ValueId>)>> {
        let Library { types, values, .. } = &*self.library;
        let first = *column.first()?;
        let inner = match (types.get(ty), values.get(first)) {
            (Type::Tuple(fields), _) => fields.clone(),
            (Type::Seq(element), Value::Seq(items)) => vec![*element; items.len()],
            (Type::Data(_), Value::Ctor(variant, _)) => types.fields(ty, variant).to_vec(),
            _ => return None,
        };
        let shape = |value| (values.variant(value), values.parts(value).len());
        let part = |at| column.iter().map_vec(|&value| values.part(value, at));
        let is_uniform = column.iter().all(|&value| shape(value) == shape(first));
        is_uniform.then(|| {
            inner
                .into_iter()
                .enumerate()
                .map_vec(|(at, ty)| (ty, part(at)))
        })
    }

    fn case(&mut self, rows: &[Row], results: &[ValueId]) -> Option<Case> {
        let (ty, inputs) = (self.problem.params[0], rows.iter().map_vec(|row| row.0[0]));
        let mut held = Vec::new();
        self.columns(self.decoded, results, true, &mut held);
        let mut leaves = Vec::new();
        let pattern = self.pattern(ty, &inputs, &held, true, &mut leaves);
        let mut case = Case::new(vec![(Var(0), ty, pattern)], Term::Hole);
        if matches!(case.tests[0].2, Pattern::Bind(_)) {
            held.push((self.decoded, results.to_vec()));
            leaves.clear();
            case = self.steps(&inputs, &held, &mut leaves)?;
        }
        let mut calls = Vec::new();
        let mut body = self.build(self.decoded, results, &leaves, &mut calls)?;
        let Some(success) = self.success else {
            return Some(Case { body, ..case });
        };
        body = Term::ctor(self.problem.result, success, vec![body]);
        for (var, call) in calls.into_iter().rev() {
            body = trying(&self.library.types, self.problem.result, (var, call), body);
        }
        Some(Case { body, ..case })
    }

    /// The columns of all the parts that the results hold in the same places.
    fn columns(
        &self,
        ty: TypeId,
        column: &[ValueId],
        is_root: bool,
        found: &mut Vec<(TypeId, Vec<ValueId>)>,
    ) {
        if is_root || ty != self.decoded {
            for (ty, inner) in self.fields(ty, column).unwrap_or_default() {
                self.columns(ty, &inner, false, found);
                found.push((ty, inner));
            }
        }
    }

    /// What all the inputs share. A part that varies, that the results hold or that encodes a part
    /// of them is a leaf.
    fn pattern(
        &mut self,
        ty: TypeId,
        column: &[ValueId],
        held: &[(TypeId, Vec<ValueId>)],
        is_root: bool,
        leaves: &mut Vec<Leaf>,
    ) -> Pattern {
        let is_nested =
            !is_root && ty == self.problem.params[0] && held.iter().any(|it| it.0 == self.decoded);

        let is_held = |it: &(TypeId, Vec<ValueId>)| it.0 == ty && it.1 == column;
        if !is_nested && !held.iter().any(is_held) {
            if let Some(literal) = self.literal(column) {
                return Pattern::Literal(literal);
            }
            if let Some(fields) = self.fields(ty, column) {
                let parts = fields
                    .iter()
                    .map_vec(|(ty, it)| self.pattern(*ty, it, held, false, leaves));
                return match self.library.values.get(column[0]) {
                    Value::Ctor(variant, _) => Pattern::ctor(variant, parts),
                    Value::Seq(_) => Pattern::Seq(parts, None, Vec::new()),
                    _ => Pattern::Tuple(parts),
                };
            }
            if let Some(pattern) = self.headed(ty, column, held, leaves) {
                return pattern;
            }
        }
        let (var, column) = (self.fresh(), column.to_vec());
        leaves.push(Leaf { var, ty, column });
        Pattern::Bind(var)
    }

    /// The pattern for sequences of several lengths that start with a tag, and end in a payload.
    fn headed(
        &mut self,
        ty: TypeId,
        column: &[ValueId],
        held: &[(TypeId, Vec<ValueId>)],
        leaves: &mut Vec<Leaf>,
    ) -> Option<Pattern> {
        let (Type::Seq(element), values) =
            (self.library.types.get(ty).clone(), &self.library.values)
        else {
            return None;
        };
        let shortest = column.iter().map(|&it| values.parts(it).len()).min()?;
        let (length, payload) = (1..=shortest).find_map(|length| {
            let rests = column.iter().map(|&it| &values.parts(it)[length..]);
            let is_rest = |it: &&(TypeId, Vec<ValueId>)| {
                it.0 == ty && it.1.iter().map(|&it| values.parts(it)).eq(rests.clone())
            };
            Some((length, held.iter().find(is_rest)?))
        })?;
        let columns =
            (0..length).map_vec(|at| column.iter().map_vec(|&value| values.part(value, at)));
        let first = columns
            .iter()
            .map_vec(|it| self.pattern(element, it, held, false, leaves));
        let rest = self.pattern(ty, &payload.1, held, false, leaves);
        Some(Pattern::Seq(first, Some(Box::new(rest)), Vec::new()))
    }

    /// A call that stands for whatever gives `column` from the leaves.
    fn compute(&mut self, ty: TypeId, column: &[ValueId], leaves: &[Leaf]) -> Option<Term> {
        (!leaves.is_empty() && self.computed.len() < MOST_COMPUTED).then_some(())?;
        let example =
            |row: usize| Example::equal(leaves.iter().map_vec(|it| it.column[row]), column[row]);
        self.computed.push(Problem {
            params: leaves.iter().map_vec(|leaf| leaf.ty),
            result: ty,
            components: self.problem.components.clone(),
            examples: (0..column.len()).map_vec(example),
            given: Given {
                spare: (0..leaves.len()).collect_vec(),
                ..Given::default()
            },
        });
        let arguments = leaves.iter().map_vec(|leaf| Term::Var(leaf.var));
        Some(Term::Function(FunctionId(self.computed.len())).apply(arguments))
    }

    /// The term that gives `column` from the leaves. Calls that can fail are bound in `calls`.
    fn build(
        &mut self,
        ty: TypeId,
        column: &[ValueId],
        leaves: &[Leaf],
        calls: &mut Vec<(Var, Term)>,
    ) -> Option<Term> {
        if let Some(leaf) = leaves.iter().find(|it| it.ty == ty && it.column == column) {
            return Some(Term::Var(leaf.var));
        }
        // Equal results come from equal inputs and from no others, as far as the examples say.
        let encodes = |leaf: &&Leaf| {
            let pairs = leaf
                .column
                .iter()
                .zip(column)
                .map_vec(|(&it, &result)| (it, result));
            let known = self
                .rows
                .iter()
                .map(|row| (row.0[0], row.1))
                .chain(pairs.iter().copied());
            let agrees = |(input, result): &(ValueId, ValueId)| {
                known
                    .clone()
                    .all(|other| (other.0 == *input) == (other.1 == *result))
            };
            leaf.ty == self.problem.params[0] && pairs.iter().all(agrees)
        };
        let is_recursive = self.library.types.is_recursive(self.problem.params[0]);
        let mut inner = leaves.iter().filter(|_| ty == self.decoded && is_recursive);
        if let Some(leaf) = inner.find(encodes) {
            let call = Term::Function(FunctionId::MAIN).apply(vec![Term::Var(leaf.var)]);
            if self.success.is_none() {
                return Some(call);
            }
            calls.push((self.fresh(), call));
            return Some(Term::Var(calls[calls.len() - 1].0));
        }

        if let Some(literal) = self.literal(column) {
            return Some(Term::Literal(literal));
        }
        let Some(fields) = self.fields(ty, column) else {
            let is_choice = self.library.types.as_data(ty).is_some();
            return if is_choice {
                None
            } else {
                self.compute(ty, column, leaves)
            };
        };
        let parts = fields
            .iter()
            .try_map_vec(|(ty, it)| self.build(*ty, it, leaves, calls))?;
        Some(
            match (
                self.library.types.get(ty),
                self.library.values.get(column[0]),
            ) {
                (_, Value::Ctor(variant, _)) => Term::ctor(ty, variant, parts),
                (Type::Seq(element), _) => Term::Seq(*element, parts),
                _ => Term::Tuple(parts),
            },
        )
    }
}
