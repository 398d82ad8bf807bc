pub fn check() {
    let shoot = || stem(1, fork(Bud, Bud));
    assert_eq!(grow_plant(&shoot()), stem(2, fork(shoot(), shoot())));
    assert_eq!(grow_plant(&fork(Flower, Flower)), fork(Flower, Flower));
    assert_eq!(
        grow_plant(&(0..9).fold(Flower, |p, n| fork(Flower, stem(n, p)))),
        (1..10).fold(Flower, |p, n| fork(Flower, stem(n, p)))
    );
}
