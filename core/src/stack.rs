//! Room for deep recursion, whatever stack the compiler gave the macro.

/// Address space, of which only the part that is used is ever touched.
const STACK_BYTES: usize = 512 << 20;

const THREAD_NAME: &str = "unstub";

/// Runs `work` on a thread with a large stack, or on this one if it is such a thread or no other
/// can be started.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    let mut run_once = || {
        if let Some(work) = work.take() {
            result = Some(work());
        }
    };
    // Starting a thread takes as long as a small search.
    if std::thread::current().name() != Some(THREAD_NAME) {
        run_on_thread(&mut run_once);
    }
    run_once();
    result.expect("the work has run on one thread or the other")
}

/// Not generic, so that the machinery of threads is compiled once.
fn run_on_thread(work: &mut (dyn FnMut() + Send)) {
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new()
            .name(THREAD_NAME.into())
            .stack_size(STACK_BYTES);
        if let Ok(Err(panic)) = builder
            .spawn_scoped(scope, work)
            .map(|thread| thread.join())
        {
            std::panic::resume_unwind(panic);
        }
    });
}
