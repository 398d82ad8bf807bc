pub fn check() {
    let on = |f: &str| f.starts_with('y');
    assert_eq!(cfg_holds(&not(not(flag("yes"))), &on), true);
    assert_eq!(cfg_holds(&All(vec![flag("y"), flag("y"), flag("n")]), &on), false);
    assert_eq!(cfg_holds(&Any(vec![All(vec![flag("n")]), All(vec![])]), &on), true);
    assert_eq!(cfg_holds(&All((0..200_000).map(|_| flag("y")).collect()), &on), true);
    assert_eq!(cfg_holds(&Any((0..200_000).map(|_| flag("n")).collect()), &on), false);
}
