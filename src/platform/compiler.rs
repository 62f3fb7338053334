//! How hard the driver's shader compiler works.

/// For a process whose shaders keep changing: has llvmpipe, Mesa's software driver, turn them into
/// machine code without optimizing it. That takes half the time, and they run up to a third slower.
///
/// It must come before the first context and the first thread, or it does nothing. Other drivers
/// are not affected.
pub(crate) fn prefer_quick_compiling() {
    const SWITCHES: &str = "GALLIVM_PERF";
    let is_alone = std::fs::read_dir("/proc/self/task").is_ok_and(|threads| threads.count() == 1);
    if (is_alone || cfg!(windows)) && std::env::var_os(SWITCHES).is_none() {
        // SAFETY: no other thread can be reading the environment, or the system locks it.
        unsafe { std::env::set_var(SWITCHES, "nopt") }
    }
}
