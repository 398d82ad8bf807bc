fn list(items: impl IntoIterator<Item = u32, IntoIter: DoubleEndedIterator>) -> List {
    let cons = |tail, head| List::Cons(head, Box::new(tail));
    items.into_iter().rfold(List::Nil, cons)
}

fn count(n: usize) -> Count {
    (0..n).fold(Count::Zero, |n, _| Count::More(Box::new(n)))
}

pub fn check() {
    let all = [21, 0, 0, 13, 1, 40, 40, 40, 13, 9];
    for len in 0..=all.len() {
        let items = || all[..len].iter().copied();
        let given = || list(items());
        assert_eq!(length(&given()), count(len));
        assert_eq!(append(given(), list([1, 2])), list(items().chain([1, 2])));
        assert_eq!(push_back(given(), 1), list(items().chain([1])));
        assert_eq!(reverse(given()), list(items().rev()));
        assert_eq!(
            reverse_onto(given(), list([1])),
            list(items().rev().chain([1]))
        );
        assert_eq!(last(&given()), items().last());
        for n in 0..7 {
            assert_eq!(take(&count(n), given()), list(items().take(n)));
            assert_eq!(skip(given(), &count(n)), list(items().skip(n)));
        }
        assert_eq!(map(&given(), |n| n ^ 5), list(items().map(|n| n ^ 5)));
        assert_eq!(keep(&given(), is_small), list(items().filter(|&n| n < 10)));

        let mut expected: Vec<_> = items().collect();
        expected.dedup();
        assert_eq!(dedup(&given()), list(expected));
        let mut expected: Vec<_> = items().collect();
        expected.sort();
        assert_eq!(sort(given()), list(expected));
    }
}
