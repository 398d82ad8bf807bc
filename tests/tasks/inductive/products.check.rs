fn nat(n: usize) -> Nat {
    std::iter::repeat_n((), n).fold(Nat::Zero, |n, ()| Nat::Succ(n.into()))
}

fn list<T>(mut items: impl Iterator<Item = T>) -> List<T> {
    items
        .next()
        .map_or(List::Nil, |head| List::Cons(head, list(items).into()))
}

pub fn check() {
    let numbers = |len, step| (0..len).map(move |i: usize| nat(i * step % 7));
    for (m, n) in (0..6).flat_map(|m| (0..6).map(move |n| (m, n))) {
        let pairs = || list(numbers(m, 3).zip(numbers(n, 5)));
        assert_eq!(zip(list(numbers(m, 3)), list(numbers(n, 5))), pairs());
        assert_eq!(
            unzip(pairs()),
            (list(numbers(m.min(n), 3)), list(numbers(m.min(n), 5)))
        );
        assert_eq!(
            rotate(((nat(m), nat(n)), nat(9))),
            (nat(n), (nat(9), nat(m)))
        );
    }
}
