pub fn check() {
    assert_eq!(rover_step(rover(0, 0, West), TurnRight), rover(0, 0, North));
    assert_eq!(rover_step(rover(1, 2, East), TurnRight), rover(1, 2, South));
    assert_eq!(rover_step(rover(30, -1, North), Forward(100)), rover(30, 99, North));
    assert_eq!(rover_step(rover(30, -1, East), Forward(-2)), rover(28, -1, East));
    assert_eq!(rover_step(rover(30, -1, South), Forward(9)), rover(30, -10, South));
    assert_eq!(rover_step(rover(30, -1, West), Forward(1)), rover(29, -1, West));
}
