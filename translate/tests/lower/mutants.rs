//! Valid stubs, changed token by token, are lowered or refused. None panics or hangs.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use unstub_core::{Options, Steps, synthesize};
use unstub_print::rust::Printer;
use unstub_translate::lower::Lowered;

use super::{lowered, try_lower};

const ORIGINALS: [&str; 4] = [
    r#"#[derive(Mirror)] enum Nat { Zero, Succ(Box<Nat>) }
    #[derive(Mirror)] enum List<T> { Nil, Cons(T, Box<Self>) }
    #[helper] fn add(a: &Nat, b: &Nat) -> Nat {
        match a { Nat::Zero => b.clone(), Nat::Succ(a) => Nat::Succ(Box::new(add(a, b))) }
    }
    #[helper] fn one<T: Clone>(x: T) -> List<T> { List::Cons(x, Box::new(List::<T>::Nil)) }
    #[synthesize(examples = [
        fold(add, 0, [1, 2]) == 3,
        matches!(fold(|a, b| match (a, b) { (0, 1) => 2 }, 0, one(1)), Succ(_)),
    ], using = [add, one], budget = 100)]
    fn fold(f: fn(&Nat, &Nat) -> Nat, start: Nat, list: &List<Nat>) -> Nat { todo!() }"#,
    r#"#[derive(Mirror)] struct Row<'a> { name: &'a str, cells: [u8; N], at: Instant }
    #[helper] const N: usize = 2;
    #[helper] type Found<T = u8> = Result<T, String>;
    #[helper] fn row(name: &str, n: u8) -> Row<'_> { Row { name, cells: [n; N], at: tick(n) } }
    #[synthesize] impl<'a> Row<'a> {
        #[helper] fn width(&self) -> usize { self.name.len() + self.cells[0] as usize }
        #[synthesize(examples = [
            row("a", 1).get(0) == Ok(1) || row("a", u8::MAX).get(-1).is_err(),
            Err(format!("{}!", "b")) != Row { name: "b", ..row("", 0x2) }.get(7),
        ], using = [Self::width])]
        const fn get(&self, at: i8) -> Found { todo!() }
    }"#,
    r#"#[helper] fn digits(text: &str) -> Option<Vec<u32>> {
        let mut all = Vec::new();
        for (i, c) in text.chars().enumerate() {
            if let '0'..='9' | 'x' = c && i < 9 { all.push(c.to_digit(10)?); } else { break; }
        }
        let [first, rest @ ..] = &all[..] else { return None };
        let mut n = *first;
        while n > 1 { n /= 2; }
        Some(rest.iter().map(|d| d * n + 1).collect())
    }
    #[synthesize(examples = [count(&digits("123").unwrap(), |&n| n > 3) == 1, count(&["a"], |_| !true) < 1])]
    fn count<T, F>(items: &[T], test: F) -> usize where F: Fn(&T) -> bool, T: Ord { todo!() }"#,
    r#"#[derive(Mirror)] enum Code { Ok = 1, Other }
    #[derive(Mirror)] struct Pair(f64, (char, bool));
    #[synthesize] impl From<Pair> for Code {
        #[synthesize(examples = [
            Code::from(Pair(-1.5 * 2.0, ('a', Code::Ok as u8 == 1))) == Self::Other,
            Code::Ok == Pair(Default::default(), (b'b'.into(), (1..3).contains(&2))).into(),
        ])]
        fn from(pair: Pair) -> Self { todo!() }
    }"#,
];

/// How many mutants each token of an original gives.
const ROUNDS: usize = 2;

/// Tokens that the originals lack.
const STRANGERS: &str = "mut async unsafe dyn impl loop continue self Self _ .. ..= ? @ < > :: = \
    0 300 1e400 99999999999999999999999999999999999999999 1u7 \"{\" \"{0:?}\" c\"c\" b\"b\" 'l () [] {} \
    vec Option Vec Box String str max new from op collect sum";

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}

fn all_tokens(tokens: TokenStream, all: &mut Vec<TokenTree>) {
    for tree in tokens {
        all.push(tree.clone());
        if let TokenTree::Group(group) = tree {
            all_tokens(group.stream(), all);
        }
    }
}

/// Puts what `change` gives in place of the token that `countdown` reaches zero at.
fn mutate(
    tokens: TokenStream,
    countdown: &mut isize,
    change: &mut dyn FnMut(TokenTree) -> Vec<TokenTree>,
) -> TokenStream {
    let mut result = Vec::new();
    for tree in tokens {
        *countdown -= 1;
        match tree {
            _ if *countdown == -1 => result.extend(change(tree)),
            TokenTree::Group(group) => {
                let inner = mutate(group.stream(), countdown, change);
                result.push(Group::new(group.delimiter(), inner).into());
            }
            _ => result.push(tree),
        }
    }
    result.into_iter().collect()
}

/// Takes a mutant that was accepted through a short search, with the printer as its judge.
fn search(mut lowered: Lowered) {
    let options = Options {
        budget: Steps(2000),
    };
    let printer = Printer::new(&lowered.model);
    synthesize(&mut lowered.library, &lowered.problem, &options, &printer);
}

#[test]
fn no_mutant_panics_or_hangs() {
    let mut random = Random(0x5eed);
    let (mut accepted, mut refused) = (0, 0);
    for original in ORIGINALS {
        lowered(original);
        let tokens: TokenStream = original.parse().unwrap();
        let mut donors = Vec::new();
        all_tokens(tokens.clone(), &mut donors);
        let count = donors.len();
        donors.extend(STRANGERS.parse::<TokenStream>().unwrap());
        for position in (0..count).cycle().take(ROUNDS * count) {
            let mutant = mutate(tokens.clone(), &mut (position as isize), &mut |tree| {
                // A token of the same kind most often leaves something that still parses.
                let kind = std::mem::discriminant(&tree);
                let kin = Vec::from_iter(
                    donors
                        .iter()
                        .filter(|it| std::mem::discriminant(*it) == kind),
                );
                let other = donors[random.below(donors.len())].clone();
                match random.below(10) {
                    0 => vec![],
                    1 => vec![other, tree],
                    2 => vec![other],
                    3 => vec![Group::new(Delimiter::Parenthesis, tree.into()).into()],
                    _ => vec![kin[random.below(kin.len())].clone()],
                }
            });
            let text = mutant.to_string();
            match std::panic::catch_unwind(|| try_lower(&text).map(search).is_ok()) {
                Ok(true) => accepted += 1,
                Ok(false) => refused += 1,
                Err(_) => panic!("this mutant panicked:\n{text}"),
            }
        }
    }
    assert!(
        accepted > 100 && refused > 1000,
        "{accepted} accepted, {refused} refused"
    );
}
