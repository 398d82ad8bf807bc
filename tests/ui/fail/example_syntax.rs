use unstub::synthesize;

#[synthesize(examples = [arrow(1) => 2])]
fn arrow(n: u8) -> u8;

#[synthesize(examples = [(1, 2) => 3])]
fn bare_arrow(a: u8, b: u8) -> u8;

#[synthesize(examples = [no_comma(1) == 2 no_comma(2) == 3])]
fn no_comma(n: u8) -> u8;

#[synthesize(examples = [cut_short(1) ==])]
fn cut_short(n: u8) -> u8;

#[synthesize(examples = [dollar($n) == 1])]
fn dollar(n: u8) -> u8;

fn main() {}
