pub fn check() {
    assert_eq!(lift_command(0, None), Command::Wait);
    assert_eq!(lift_command(12, Some(12)), Command::Open);
    assert_eq!(lift_command(10, Some(30)), Command::Up(20));
    assert_eq!(lift_command(2, Some(0)), Command::Down(2));
}
