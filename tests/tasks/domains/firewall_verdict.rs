//! `firewall_verdict`: the action of the first rule whose range has the port, or else `Drop`.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Action {
    Accept,
    Reject,
    Drop,
}
use Action::*;

#[derive(Debug, Mirror)]
struct Rule {
    low: u16,
    high: u16,
    action: Action,
}

#[helper]
fn rule(low: u16, high: u16, action: Action) -> Rule {
    Rule { low, high, action }
}

#[synthesize(examples = [
    firewall_verdict(&[], 80) == Drop,
    firewall_verdict(&[rule(20, 25, Accept)], 22) == Accept,
    firewall_verdict(&[rule(20, 25, Accept)], 20) == Accept,
    firewall_verdict(&[rule(20, 25, Reject)], 25) == Reject,
    firewall_verdict(&[rule(20, 25, Accept)], 19) == Drop,
    firewall_verdict(&[rule(20, 25, Accept)], 26) == Drop,
    firewall_verdict(&[rule(80, 90, Reject), rule(400, 500, Accept)], 443) == Accept,
    firewall_verdict(&[rule(50, 60, Reject), rule(1, 1023, Accept)], 53) == Reject,
])]
fn firewall_verdict(rules: &[Rule], port: u16) -> Action {
    todo!()
}
