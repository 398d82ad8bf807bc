use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Expr { Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Mul(Box<Expr>, Box<Expr>), Gcd(Box<Expr>, Box<Expr>) }
use Expr::*;

#[helper]
fn n(value: i64) -> Box<Expr> { Box::new(Num(value)) }

#[synthesize(examples = [
    eval(&Neg(Box::new(Add(n(3), n(8))))) == -11,
    eval(&Add(Box::new(Gcd(n(12), n(18))), Box::new(Neg(n(2))))) == 4,
    eval(&Mul(Box::new(Add(n(2), n(5))), Box::new(Gcd(n(15), n(10))))) == 35,
    eval(&Mul(n(4), Box::new(Neg(n(6))))) == -24,
])]
fn eval(expr: &Expr) -> i64 {
    match expr {
        Gcd(left, right) => {
            let (mut a, mut b) = (eval(left), eval(right));
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        }
        _ => todo!(),
    }
}
