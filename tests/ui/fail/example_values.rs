use unstub::{Mirror, synthesize};

#[derive(Mirror)]
enum Expr {
    Num(i64),
    Add { left: Box<Expr>, right: Box<Expr> },
}

#[derive(Mirror)]
struct Point {
    x: i32,
    y: i32,
}

impl Point {
    fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }
}

#[derive(Mirror)]
enum Token {
    Num(i64),
}

#[synthesize(examples = [wrong_type(&Expr::Num("one"))])]
fn wrong_type(expr: &Expr) -> bool;

#[synthesize(examples = [not_a_variant(3)])]
fn not_a_variant(expr: &Expr) -> bool;

#[synthesize(examples = [unwrapped(1) == 2])]
fn unwrapped(n: u8) -> Option<u8>;

#[synthesize(examples = [whole_number(1)])]
fn whole_number(x: f64) -> bool;

#[synthesize(examples = [closure_arity(|a| a)])]
fn closure_arity(f: impl Fn(u8, u8) -> u8) -> bool;

#[synthesize(examples = [out_of_range(300)])]
fn out_of_range(n: u8) -> bool;

#[synthesize(examples = [misspelt_variant(&Expr::Nmu(1))])]
fn misspelt_variant(expr: &Expr) -> bool;

#[synthesize(examples = [unknown_variant(&Expr::Lambda)])]
fn unknown_variant(expr: &Expr) -> bool;

#[synthesize(examples = [wrong_brackets(&Expr::Add(Num(1), Num(2)))])]
fn wrong_brackets(expr: &Expr) -> bool;

#[synthesize(examples = [misspelt_field(&Expr::Add { left: Num(1), rihgt: Num(2) })])]
fn misspelt_field(expr: &Expr) -> bool;

#[synthesize(examples = [missing_field(Point { x: 1 })])]
fn missing_field(point: Point) -> bool;

#[synthesize(examples = [repeated_field(Point { x: 1, x: 2 })])]
fn repeated_field(point: Point) -> bool;

#[synthesize(examples = [unseen_default(Point { x: 1, ..Default::default() })])]
fn unseen_default(point: Point) -> bool;

#[synthesize(examples = [unseen_function(Point::new(1, 2))])]
fn unseen_function(point: Point) -> bool;

#[synthesize(examples = [unseen_constant(Point::ORIGIN)])]
fn unseen_constant(point: Point) -> bool;

#[synthesize(examples = [unseen_conversion((1, 2).into())])]
fn unseen_conversion(point: Point) -> bool;

#[synthesize(examples = [unseen_operator(Point { x: 1, y: 2 } * 2)])]
fn unseen_operator(point: Point) -> bool;

#[synthesize(examples = [unseen_display(Point { x: 1, y: 2 }.to_string())])]
fn unseen_display(text: String) -> bool;

#[synthesize(examples = [ambiguous(Num(1), Expr::Num(1), Token::Num(1))])]
fn ambiguous<T>(any: T, expr: Expr, token: Token) -> bool;

#[synthesize(examples = [untyped(&[], |item| item.len() > 1)])]
fn untyped<T>(items: &[T], test: impl Fn(&T) -> bool) -> bool;

#[synthesize(examples = [matches!(pattern_arity(1), Expr::Num(_, _))])]
fn pattern_arity(n: u8) -> Expr;

#[synthesize(examples = [no_fields(None(1))])]
fn no_fields(n: Option<u8>) -> bool;

#[synthesize(examples = [bare_name(Expr::Num)])]
fn bare_name(expr: Expr) -> bool;

fn main() {}
