//! How a hole may call the function that it is in.

use std::sync::Arc;

use crate::{
    Arm, Binding, Collect, Component, Function, FunctionId, Helper, HelperId, Lambda, Library, Op,
    Pattern, Problem, Program, Term, Type, TypeId, Var, Variant, WrittenArms, check_termination,
};

const MOST_CALLS: usize = 6;
const MOST_TRIED: usize = 48;
/// Beyond the variables of any program.
const ELEMENT: Var = Var(1 << 24);

/// The user's code.
pub fn written(library: &Library, problem: &Problem) -> Option<Arc<Lambda>> {
    match &library.helpers[problem.components[problem.given.written?.0].helper.0] {
        Helper::Function(code) => Some(code.clone()),
        Helper::Constant(_) => None,
    }
}

pub fn replace(body: &mut Term, old: &Term, new: &Term) {
    body.rewrite(&mut |term| {
        if term == old {
            *term = new.clone();
        }
    });
}

fn is_call(term: &Term, function: FunctionId) -> bool {
    matches!(term, Term::Apply(callee, _) if **callee == Term::Function(function))
}

/// The calls of the stub that are sure to end, as terms over the hole's variables.
pub fn calls(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
    hole: FunctionId,
) -> Vec<(Term, TypeId)> {
    let scope = &program.functions[hole.0].params;
    let types = &mut library.types;
    let element = |ty| match types.get(ty) {
        Type::Seq(element) if problem.params.contains(element) => Some(*element),
        _ => None,
    };
    let over = scope
        .iter()
        .filter_map(|it| Some((it.var, element(it.ty)?)));
    let mut tried = Vec::new();
    for over in [None].into_iter().chain(over.map(Some)).collect_vec() {
        let item = over.map(|(_, ty)| Binding { var: ELEMENT, ty });
        let mut lists = vec![Vec::new()];
        for &ty in &problem.params {
            let choices = item
                .iter()
                .chain(scope.iter().rev())
                .filter(|it| it.ty == ty);
            let longer = |list: &Vec<Term>| {
                let new = choices.clone().map(|it| Term::Var(it.var));
                new.filter(|it| !list.contains(it))
                    .map_vec(|it| [&list[..], &[it]].concat())
            };
            lists = lists.iter().flat_map(longer).take(MOST_TRIED).collect_vec();
        }
        for arguments in lists {
            let call = Term::Function(FunctionId::MAIN).apply(arguments);
            match (over, item) {
                (Some((items, _)), Some(item)) if call.mentions(ELEMENT) => {
                    let operands = vec![Term::Var(items), Term::lambda(vec![item], call)];
                    let ty = types.seq(problem.result);
                    tried.push((Term::Op(Op::Map, ty, operands), ty));
                }
                (None, _) => tried.push((call, problem.result)),
                _ => {}
            }
        }
    }
    let Some(code) = written(library, problem).filter(|_| !tried.is_empty()) else {
        return Vec::new();
    };
    let ends = |(call, _): &(Term, TypeId)| {
        // The user answers for the calls that the user wrote.
        let mut body = code.body.clone();
        body.rewrite(&mut |term| match term {
            Term::Function(id) if *id == hole => *term = Term::lambda(scope.clone(), call.clone()),
            Term::Function(_) => *term = Term::Hole,
            _ => {}
        });
        let params = code.params.iter().zip(&problem.params);
        let functions = vec![Function {
            params: params.map_vec(|(param, &ty)| Binding { ty, ..*param }),
            result: problem.result,
            body,
        }];
        check_termination(&library.types, &Program { functions }).is_ok()
    };
    tried
        .into_iter()
        .filter(ends)
        .take(MOST_CALLS)
        .collect_vec()
}

/// The user's code as the arms before those of `hole`. The other holes are filled as in `program`.
pub fn arms(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
    hole: FunctionId,
    (param, covered): (usize, Vec<Variant>),
) -> Option<WrittenArms> {
    let mut code = written(library, problem)?;
    let first = library.helpers.len();
    let as_helpers = |body: &mut Term| {
        body.rewrite(&mut |term| match *term {
            Term::Function(id) if id != FunctionId::MAIN && id != hole => {
                *term = Term::Helper(HelperId(first + id.0 - 1));
            }
            _ if is_call(term, hole) => *term = Term::Hole,
            _ => {}
        });
    };
    for Function {
        params, mut body, ..
    } in program.functions[1..].iter().cloned()
    {
        as_helpers(&mut body);
        library.add_helper(Helper::Function(Arc::new(Lambda { params, body })));
    }
    as_helpers(&mut Arc::make_mut(&mut code).body);
    Some(WrittenArms {
        code,
        param,
        covered,
    })
}

/// A component that gives what the written arms do where they recurse into `earlier`, an answer to
/// `part` that may be wrong elsewhere. It has no result where they have none.
pub fn stand_in(
    library: &mut Library,
    part: &Problem,
    earlier: Option<&Program>,
) -> Option<Component> {
    let mut code = Arc::unwrap_or_clone(part.given.arms.as_ref()?.code.clone());
    let whole = HelperId(library.helpers.len());
    replace(
        &mut code.body,
        &Term::Function(FunctionId::MAIN),
        &Term::Helper(whole),
    );
    library.add_helper(Helper::Function(Arc::new(code.clone())));
    let mut filled = code.clone();
    if let Some(earlier) = earlier {
        let rest = library.install(part, earlier);
        for helper in &mut library.helpers[rest.0..] {
            if let Helper::Function(function) = helper {
                replace(
                    &mut Arc::make_mut(function).body,
                    &Term::Helper(rest),
                    &Term::Helper(whole),
                );
            }
        }
        let call = Term::Helper(rest).apply(code.params.iter().map_vec(|it| Term::Var(it.var)));
        replace(&mut filled.body, &Term::Hole, &call);
    }
    library.helpers[whole.0] = Helper::Function(Arc::new(filled));
    Some(Component {
        helper: library.add_helper(Helper::Function(Arc::new(code))),
        ty: library
            .types
            .intern(Type::Fun(part.params.clone(), part.result)),
        is_listed: true,
    })
}

/// Checks that `stand_in` is called only in arms that the written ones make unreachable.
pub fn confine(
    part: &Program,
    stand_in: &Term,
    written: &WrittenArms,
    variants: usize,
) -> Option<()> {
    let calls = |term: &Term| {
        let mut count = 0;
        term.walk(&mut |term| count += usize::from(term == stand_in));
        count
    };
    let mut stray: usize = part.functions.iter().map(|it| calls(&it.body)).sum();
    let main = part.main();
    if let Term::Match(subject, arms) = &main.body
        && **subject == Term::Var(main.params[written.param].var)
    {
        let mut left = (0..variants).map(Variant).collect_vec();
        for arm in arms {
            let taken = match &arm.pattern {
                Pattern::Ctor(variant, _) => vec![*variant],
                _ => left.clone(),
            };
            if taken
                .iter()
                .all(|variant| written.covered.contains(variant))
            {
                stray -= calls(&arm.body);
            }
            let is_whole = |it: &Pattern| matches!(it, Pattern::Wild | Pattern::Bind(_));
            if matches!(&arm.pattern, Pattern::Ctor(_, it) if matches!(&**it, Pattern::Tuple(fields) if fields.iter().all(is_whole)))
            {
                left.retain(|variant| !taken.contains(variant));
            }
        }
    }
    (stray == 0).then_some(())
}

/// A hole that is one whole arm of the outermost `match`, which is on a parameter.
#[derive(Clone)]
pub struct WholeArm {
    pub param: usize,
    pattern: Pattern,
    /// The user's variables that are the hole's parameters.
    scope: Vec<Term>,
}

impl WholeArm {
    pub fn of(code: &Lambda, hole: FunctionId) -> Option<Self> {
        let Term::Match(subject, arms) = &code.body else {
            return None;
        };
        let arm = arms.iter().find(|arm| is_call(&arm.body, hole))?;
        Some(Self {
            param: code
                .params
                .iter()
                .position(|it| **subject == Term::Var(it.var))?,
            pattern: arm.pattern.clone(),
            scope: arm.body.children()[1..].iter().map_vec(|&it| it.clone()),
        })
    }

    /// What a body for the whole stub does in this arm, as a function with these parameters.
    pub fn cut_from(&self, whole: &Program, params: &[Binding]) -> Option<Program> {
        let main = whole.main();
        let Term::Match(subject, arms) = &main.body else {
            return None;
        };
        (**subject == Term::Var(main.params[self.param].var)).then_some(())?;
        let own = (0..).map(|at| Some(Var(at)));
        let mut names = main.params.iter().map(|it| it.var).zip(own).collect_vec();
        let fits = |arm: &&Arm| pair(&arm.pattern, &self.pattern, &mut names);
        let mut body = arms.iter().find(fits)?.body.clone();
        // The variables that it binds itself must not meet the hole's.
        let params = params.iter().map_vec(|it| Binding {
            var: Var(it.var.0 + 2 * ELEMENT.0),
            ..*it
        });
        let mut is_in_scope = true;
        body.rewrite(&mut |term| {
            let Term::Var(var) = term else { return };
            let Some((_, theirs)) = names.iter().rfind(|name| name.0 == *var) else {
                return;
            };
            match self
                .scope
                .iter()
                .position(|it| Some(it) == theirs.map(Term::Var).as_ref())
            {
                Some(at) => *var = params[at].var,
                None => is_in_scope = false,
            }
        });
        let mut part = whole.clone();
        part.functions[0] = Function {
            params,
            body,
            ..*main
        };
        is_in_scope.then_some(part)
    }
}

/// Whether `found` takes all that `written` does. Notes the user's name for each of its variables.
fn pair(found: &Pattern, written: &Pattern, names: &mut Vec<(Var, Option<Var>)>) -> bool {
    let all = |found: &[Pattern], written: &[Pattern], names: &mut Vec<_>| {
        found.len() == written.len() && found.iter().zip(written).all(|(a, b)| pair(a, b, names))
    };
    match (found, written) {
        (Pattern::Wild, _) => {}
        (Pattern::Bind(var), Pattern::Bind(theirs)) => names.push((*var, Some(*theirs))),
        (Pattern::Bind(var), _) => names.push((*var, None)),
        (Pattern::Tuple(found), Pattern::Tuple(written)) => return all(found, written, names),
        (Pattern::Ctor(this, found), Pattern::Ctor(that, written)) => {
            return this == that && pair(found, written, names);
        }
        (Pattern::Seq(first, Some(rest), last), Pattern::Seq(front, Some(middle), back)) => {
            return all(first, front, names) && all(last, back, names) && pair(rest, middle, names);
        }
        _ => return found == written,
    }
    true
}
