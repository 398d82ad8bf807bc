pub fn check() {
    let b = Box::new;
    assert_eq!(
        free_variables(&Abs(
            'a',
            b(Abs(
                'b',
                b(App(
                    b(App(b(Var('b')), b(Var('c')))),
                    b(App(b(Var('a')), b(Var('d'))))
                ))
            ))
        )),
        ['c', 'd']
    );
    assert_eq!(
        free_variables(&App(
            b(Var('q')),
            b(Abs('q', b(App(b(Var('q')), b(Var('r'))))))
        )),
        ['q', 'r']
    );
}
