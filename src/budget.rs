//! The time and memory that one command may use, and the typed reason for stopping.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why work ended before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The time ran out.
    Time,
    /// The memory ran out.
    Memory,
    /// The user pressed Ctrl-C.
    Interrupted,
    /// The steps given to [`Budget::attempt`] ran out. It never leaves that call.
    Effort,
    /// A fixed limit that no flag raises; the text says which, as a sentence without its full stop.
    Size(&'static str),
}

/// A switch that stops the running command from another thread or a signal handler.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Stops the running command.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it is raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Lowers it, and tells whether it was raised.
    pub fn take(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}

/// A callback, called now and then with what the command is doing and how long it has run.
pub type Progress = Arc<dyn Fn(&'static str, Duration) + Send + Sync>;

/// What each command of a session may use.
#[derive(Clone)]
pub struct Limits {
    /// Wall time.
    pub time: Duration,
    /// Bytes of memory.
    pub memory: usize,
    /// Tells the bytes now allocated. Only a binary can count them, as it owns the allocator.
    pub allocated: fn() -> usize,
    /// Stops a command early.
    pub interrupt: Interrupt,
    /// Hears of long work.
    pub progress: Option<Progress>,
}

impl Default for Limits {
    fn default() -> Limits {
        let time = Duration::from_secs(30);
        Limits {
            time,
            memory: 2 << 30,
            allocated: || 0,
            interrupt: Interrupt::default(),
            progress: None,
        }
    }
}

/// Steps between two looks at the clock. A step is meant to take some 10 to 100 ns.
const STRIDE: u64 = 1 << 12;
const STACK_MARGIN: usize = 256 << 10;
const STACK_SEGMENT: usize = 4 << 20;

/// The running account of one command. Every loop whose length depends on the input must spend from it.
pub struct Budget {
    limits: Limits,
    start: Instant,
    time: Duration,
    steps: Cell<u64>,
    next_check: Cell<u64>,
    allowance: Cell<u64>,
    stack: Cell<usize>,
    activity: Cell<&'static str>,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget::new(&Limits::default())
    }
}

impl Budget {
    /// Starts the clock.
    pub fn new(limits: &Limits) -> Budget {
        Budget {
            limits: limits.clone(),
            start: Instant::now(),
            // Stop 5% early: freeing gigabytes takes time too, and the answer is due within the limit.
            time: limits.time - limits.time / 20,
            steps: Cell::new(0),
            next_check: Cell::new(STRIDE),
            allowance: Cell::new(u64::MAX),
            stack: Cell::new(0),
            activity: Cell::new("working"),
        }
    }

    /// Counts one step.
    #[inline]
    pub fn tick(&self) -> Result<(), Stop> {
        self.spend(1)
    }

    /// Counts several steps.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Stop> {
        self.charge(steps);
        if self.steps.get() < self.next_check.get() { Ok(()) } else { self.check() }
    }

    /// Counts steps where no error can be returned. The next [`Budget::spend`] takes them into account.
    #[inline]
    pub fn charge(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps as u64));
    }

    /// The steps counted so far. They are the same on every machine.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    #[cold]
    fn check(&self) -> Result<(), Stop> {
        if self.limits.interrupt.is_raised() {
            return Err(Stop::Interrupted);
        }
        let elapsed = self.start.elapsed();
        if elapsed >= self.time {
            return Err(Stop::Time);
        }
        self.reserve(0)?;
        if self.steps.get() >= self.allowance.get() {
            return Err(Stop::Effort);
        }
        if let Some(progress) = &self.limits.progress {
            progress(self.activity.get(), elapsed);
        }
        self.next_check.set(self.steps.get().saturating_add(STRIDE).min(self.allowance.get()));
        Ok(())
    }

    /// Asks for room before one large allocation.
    ///
    /// It fails above two thirds of the limit. The rest is kept free because a table that doubles holds its old and its
    /// new buffer at once, between two checks.
    pub fn reserve(&self, bytes: usize) -> Result<(), Stop> {
        let wanted =
            (self.limits.allocated)().saturating_add(self.stack.get()).saturating_add(bytes);
        if wanted > self.limits.memory / 3 * 2 { Err(Stop::Memory) } else { Ok(()) }
    }

    /// Runs one level of a recursion whose depth depends on the input. The stack grows as needed, and counts as memory.
    #[inline]
    pub fn deep<T, E: From<Stop>>(&self, f: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        self.tick()?;
        if stacker::remaining_stack().is_some_and(|left| left > STACK_MARGIN) {
            return f();
        }
        self.reserve(STACK_SEGMENT)?;
        self.stack.set(self.stack.get() + STACK_SEGMENT);
        let result = stacker::grow(STACK_SEGMENT, f);
        self.stack.set(self.stack.get() - STACK_SEGMENT);
        result
    }

    /// Runs `f` for at most `steps`, and gives `None` if they did not suffice: the same result on every machine.
    pub fn attempt<T>(
        &self,
        steps: u64,
        f: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let outer = self.allowance.get();
        self.allowance.set(outer.min(self.steps.get().saturating_add(steps)));
        self.next_check.set(self.next_check.get().min(self.allowance.get()));
        let result = f();
        self.allowance.set(outer);
        match result {
            Err(Stop::Effort) if self.steps.get() < outer => Ok(None),
            other => other.map(Some),
        }
    }

    /// Names what is being done, for the progress line: "searching for a proof".
    pub fn doing(&self, activity: &'static str) {
        self.activity.set(activity);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever(budget: &Budget) -> Result<(), Stop> {
        loop {
            budget.tick()?;
        }
    }

    #[test]
    fn an_attempt_ends_only_itself() {
        let budget = Budget::default();
        assert_eq!(budget.attempt(100, || budget.attempt(10, || forever(&budget))), Ok(Some(None)));
        assert_eq!(budget.attempt(10, || budget.attempt(100, || forever(&budget))), Ok(None));
        assert_eq!(budget.steps(), 20);
    }

    #[test]
    fn endless_recursion_runs_out_of_memory_and_not_of_stack() {
        fn dive(budget: &Budget) -> Result<u64, Stop> {
            budget.deep(|| Ok(std::hint::black_box(dive(budget)?) + 1))
        }
        assert_eq!(
            dive(&Budget::new(&Limits { memory: 32 << 20, ..Limits::default() })),
            Err(Stop::Memory)
        );
    }

    #[test]
    fn an_interrupt_stops_work() {
        let limits = Limits::default();
        limits.interrupt.raise();
        assert_eq!(forever(&Budget::new(&limits)), Err(Stop::Interrupted));
    }
}
