//! Decides what runs when: analyses, and searches of the disk.

use crate::analysis::Analysis;
use crate::workspace::{Job, Slot, Workspace};
use oaam_project::{CONFIG_FILE, Checker, Configs, Project, Stamp, Unit};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

/// How long the first analysis waits for the first search, which spares a small project a round of
/// imports that are not found yet.
const HEAD_START: Duration = Duration::from_millis(50);
/// Files that are not open are checked when there has been no edit for this long.
const PAUSE: Duration = Duration::from_millis(150);
/// The least time between searches that nothing prompted, and how many times as long as a search
/// the wait is at least.
const POLL: (Duration, u32) = (Duration::from_secs(2), 50);
/// How many more threads than cores may run, so that an edit need not wait for those that have
/// been cancelled, or that check other files.
const SPARE_THREADS: usize = 2;

/// What a thread hands back.
pub(crate) enum Finished {
    Analysis(Unit, Arc<AtomicBool>, Option<Box<Analysis>>),
    Search(Option<Search>),
}

/// The disk as a search found it.
pub(crate) struct Search {
    project: Project,
    configs: Vec<(PathBuf, Option<Stamp>)>,
    /// The files that are not what an analysis read.
    changed: Vec<PathBuf>,
}

pub(crate) struct Scheduler {
    report: Arc<dyn Fn(Finished) + Send + Sync>,
    readings: Arc<oaam_syntax::Readings>,
    cores: usize,
    /// The threads that are analyzing, those that have been cancelled too.
    busy: usize,
    /// The file that was edited last, and when.
    focus: Option<(PathBuf, Instant)>,
    /// When the search that is running began.
    searching: Option<Instant>,
    /// Whether the disk has changed since the latest search began.
    is_search_due: bool,
    next_poll: Instant,
    /// The configuration files at the latest search.
    configs: Vec<(PathBuf, Option<Stamp>)>,
}

impl Scheduler {
    /// A scheduler whose threads hand their results to `report`.
    pub fn new(report: impl Fn(Finished) + Send + Sync + 'static) -> Scheduler {
        Scheduler {
            report: Arc::new(report),
            cores: std::thread::available_parallelism().map_or(1, usize::from),
            readings: Arc::default(),
            busy: 0,
            focus: None,
            searching: None,
            is_search_due: true,
            next_poll: Instant::now(),
            configs: Vec::new(),
        }
    }

    pub fn edited(&mut self, file: PathBuf) {
        self.focus = Some((file, Instant::now()));
    }

    pub fn search_again(&mut self) {
        self.is_search_due = true;
    }

    /// Starts what is due, and tells when to call again if nothing happens before. `is_awaited`
    /// says that a request is waiting for an analysis.
    pub fn advance(&mut self, workspace: &mut Workspace, is_awaited: bool) -> Instant {
        let now = Instant::now();
        if self.searching.is_none() && (self.is_search_due || now >= self.next_poll) {
            self.search(workspace);
        }
        let first_search = self.searching.filter(|_| !workspace.is_found);
        if let Some(end) = first_search.map(|began| began + HEAD_START).filter(|&end| now < end) {
            return end;
        }
        let focus = self.focus.as_ref().map(|(file, _)| workspace.units_of(file));
        self.start(workspace, focus.unwrap_or_default(), self.cores + SPARE_THREADS);
        let open = workspace.documents.open.keys().flat_map(|file| workspace.units_of(file));
        let open = open.collect();
        self.start(workspace, open, self.cores);
        let resume = self.focus.as_ref().map(|(_, edited)| *edited + PAUSE);
        if let Some(resume) = resume.filter(|&resume| now < resume && !is_awaited) {
            return resume;
        }
        // One core is left to the editor.
        let threads = if is_awaited { self.cores } else { (self.cores - 1).max(1) };
        let due = workspace.slots.iter().filter(|(_, slot)| slot.is_due()).take(threads);
        let due = due.map(|(unit, _)| unit.clone()).collect();
        self.start(workspace, due, threads);
        if self.searching.is_some() { now + POLL.0 } else { self.next_poll }
    }

    fn start(&mut self, workspace: &mut Workspace, units: Vec<Unit>, threads: usize) {
        for unit in units {
            let slot = workspace.slots.get_mut(&unit).filter(|slot| slot.is_due());
            let Some(slot) = slot.filter(|_| self.busy < threads) else { continue };
            let (documents, project) = (&workspace.documents, workspace.project.clone());
            let cancelled = slot.job.insert(Job::default()).cancelled.clone();
            let (store, encoding) = (Arc::new(documents.store()), documents.encoding);
            let mut checker = Checker { store, cancelled: cancelled.clone(), ..Checker::default() };
            let forecast = slot.last().map(|last| last.outcome.forecast.clone());
            checker.reporting = checker.reporting.forecast(forecast.unwrap_or_default());
            checker.options.records_names = true;
            checker.options.readings = Some(self.readings.clone());
            let (open, finished) = (Vec::from_iter(documents.open.keys().cloned()), unit.clone());
            self.busy += 1;
            self.spawn(
                move || {
                    Analysis::run(&checker, (&project, &unit), encoding, |it| {
                        open.iter().any(|open| open == it)
                    })
                },
                move |analysis| {
                    Finished::Analysis(finished, cancelled, analysis.flatten().map(Box::new))
                },
            );
        }
    }

    fn search(&mut self, workspace: &Workspace) {
        (self.searching, self.is_search_due) = (Some(Instant::now()), false);
        let (documents, earlier) = (&workspace.documents, workspace.project.clone());
        let asked: Vec<_> =
            documents.folders.keys().chain(documents.open.keys()).cloned().collect();
        let analyses = workspace.slots.values().filter_map(Slot::fresh);
        let mut stamps: Vec<_> = analyses.flat_map(|analysis| &analysis.stamps).collect();
        stamps.sort_unstable_by_key(|(path, _)| path.as_os_str());
        stamps.dedup();
        let (stamps, store): (Vec<_>, _) =
            (stamps.into_iter().cloned().collect(), documents.store());
        let search = move || {
            let project = Project::find(&asked, &[], (&store, &Configs::default()), &earlier);
            let mut configs = store.files_read();
            configs.retain(|(path, _)| path.ends_with(CONFIG_FILE));
            configs.sort_by(|left, right| left.0.cmp(&right.0));
            let changed = stamps.into_iter().filter(|(path, stamp)| store.stamp(path) != *stamp);
            Search { project, configs, changed: changed.map(|(path, _)| path).collect() }
        };
        self.spawn(search, Finished::Search);
    }

    /// Runs `work` on a thread, and reports how it ended: without a result if it panicked.
    fn spawn<T>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
        finished: impl FnOnce(Option<T>) -> Finished + Send + 'static,
    ) {
        let report = self.report.clone();
        // The report does not wait for the end of the deep stack's thread, which takes a while.
        let run = move || report(finished(catch_unwind(AssertUnwindSafe(work)).ok()));
        std::thread::spawn(|| oaam_core::with_deep_stack(run));
    }

    pub fn finish(&mut self, workspace: &mut Workspace, finished: Finished) {
        match finished {
            Finished::Analysis(unit, cancelled, analysis) => {
                self.busy -= 1;
                workspace.finish(&unit, &cancelled, analysis.map(|it| *it));
            }
            Finished::Search(search) => {
                let took = self.searching.take().map(|began| began.elapsed()).unwrap_or_default();
                self.next_poll = Instant::now() + POLL.0.max(took * POLL.1);
                workspace.is_found = true;
                let Some(Search { project, configs, changed }) = search else { return };
                // The open files may have been edited meanwhile.
                let (store, known) = (workspace.documents.store(), Configs::default());
                let open = workspace.documents.open.keys();
                workspace
                    .adopt(open.fold(project, |it, file| it.with_file(file, (&store, &known))));
                changed.iter().for_each(|file| workspace.changed(file));
                if std::mem::replace(&mut self.configs, configs) != self.configs {
                    workspace.expire_all();
                }
            }
        }
    }
}
