//! A monitor that replays a run by the manual's rules. It fails at the first signal that they do not allow, and at
//! the first that they call for and the simulator did not send.
//!
//! It uses none of the simulator's parts, and none of their shortcuts. From `wlan` it has the settings and the
//! lengths of frames, and from the run only what chance decided: the placement, arrivals, counters, fades and bit errors.

mod contention;
mod duplex;
mod exchanges;
mod hearing;
mod queues;
mod rates;
mod world;

use crate::backend::Seed;
use crate::backend::detailed::network::Network;
use crate::backend::detailed::node_formula::Fault;
use crate::backend::detailed::roster::Roster;
use crate::backend::detailed::signal::{Signal, Verdict};
use crate::backend::detailed::tests::Draw;
use crate::backend::shared::run::Run;
use crate::backend::shared::tally::Tally;
use crate::wlan::{Direction, Fading, FrameKind, NEVER, Picoseconds, Scenario};
use contention::Contender;
use exchanges::Mac;
use hearing::Aim;
use queues::Queues;
use rates::Rates;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use world::{STEPS_PER_MILLIWATT, World};

type Node = usize;
type Checked = Result<(), String>;

/// No signal of a mix lasts this long, so all that begin in the replayed time have ended in the log.
const LONGEST_SIGNAL: Picoseconds = 8_000_000_000;

/// The manual's order of events at one instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Abort,
    End,
    Timeout,
    Arrival,
    Response,
    Answer,
    LookAfterFailure,
    GoOnAfterFailure,
    CounterEnds,
    Lock,
    Header,
}

/// From one end of a link to the other, at one of its rates. Those count from the slowest.
#[derive(Clone, Copy, Debug)]
struct Way {
    from: Node,
    to: Node,
    step: usize,
}

impl Way {
    fn back(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }
}

/// A frame that the rules call for.
#[derive(Clone, Copy, Debug)]
struct Plan {
    kind: FrameKind,
    from: Node,
    to: Node,
    step: usize,
    /// Whether that rate was chosen for full duplex.
    is_for_duplex: bool,
    frames: u32,
    length: Picoseconds,
    /// The rest of its exchange.
    reserves: Picoseconds,
    /// The holder and the end of the TXOP that it reserves.
    txop: Option<(Node, Picoseconds)>,
    listens_to: Option<Node>,
    /// The other end of its full-duplex exchange.
    partner: Option<Node>,
}

impl Plan {
    fn way(&self) -> Way {
        Way { from: self.from, to: self.to, step: self.step }
    }
}

/// A signal of the replay.
struct Sent {
    plan: Plan,
    start: Picoseconds,
    end: Picoseconds,
    is_aborted: bool,
    /// By node, in milliwatts.
    powers: Vec<f64>,
    /// The signals that have been on the air with it.
    met: Vec<usize>,
    /// What the simulator made of it.
    logged: (Signal, Verdict<1>),
}

struct Monitor<'a> {
    world: &'a World<'a>,
    now: Picoseconds,
    due: BTreeSet<(Picoseconds, Step, Node)>,
    sent: Vec<Sent>,
    /// Places in `sent`, in the order that they began.
    air: Vec<usize>,
    queues: Queues<'a>,
    rates: Rates<'a>,
    /// These three are by node.
    aims: Vec<Option<Aim>>,
    contenders: Vec<Contender>,
    macs: Vec<Mac>,
    /// What is left to replay of the run: signals by their start and sender, each node's draws, and the arrivals.
    log: BTreeMap<(Picoseconds, Node), (Signal, Verdict<1>)>,
    draws: Vec<VecDeque<Draw>>,
    arrivals: VecDeque<(Picoseconds, Node, Node)>,
    fades: BTreeMap<(Picoseconds, Node), Vec<i64>>,
}

/// Replays the first `length` of a run. Returns the number of its signals.
pub fn replay(scenario: &Scenario, seed: Seed, length: Picoseconds) -> Result<usize, String> {
    let run = Run::new(scenario, seed, 0);
    let roster = Roster::new(&run);
    let fault = Fault::new();
    let mut network = Network::<1>::new(&run, &roster, &fault);
    network.call_witness();
    let tally = network.play_for(length).tally;
    network.play_for(LONGEST_SIGNAL);

    let world = World::new(&run);
    let mut monitor = Monitor::new(&world, network);
    let outcome = monitor.play_until(length).and_then(|()| monitor.check_counts(&tally));
    match outcome {
        Ok(()) => Ok(monitor.sent.len()),
        Err(problem) => Err(format!("at {} µs, {problem}\n{}", in_microseconds(monitor.now), monitor.last_signals())),
    }
}

impl<'a> Monitor<'a> {
    fn new(world: &'a World<'a>, network: Network<1>) -> Self {
        let nodes = world.nodes();
        let witness = network.witness.unwrap();
        let mut draws = vec![VecDeque::new(); nodes.len()];
        for draw in witness.draws {
            draws[draw.node].push_back(draw);
        }
        let log = network.log.unwrap().into_iter();
        Self {
            world,
            now: 0,
            due: BTreeSet::new(),
            sent: Vec::new(),
            air: Vec::new(),
            queues: Queues::new(world),
            rates: Rates::new(world),
            aims: vec![None; nodes.len()],
            contenders: nodes.clone().map(|node| Contender::new(world, node)).collect(),
            macs: vec![Mac::default(); nodes.len()],
            log: log.map(|entry| ((entry.0.start, entry.0.frame.from), entry)).collect(),
            draws,
            arrivals: witness.arrivals.into(),
            fades: witness.powers,
        }
    }

    fn play_until(&mut self, end: Picoseconds) -> Checked {
        for node in self.world.nodes() {
            self.draw(node)?;
        }
        self.sense(0);
        loop {
            let (time, step, node) = self.next_step();
            if let Some((&(start, _), (signal, _))) = self.log.first_key_value()
                && start < time.min(end)
            {
                return Err(format!("no rule allows {}", describe(signal)));
            }
            if time >= end {
                return Ok(());
            }
            self.due.remove(&(time, step, node));
            self.now = time;
            self.take(step, node)?;
            // A lock is noticed at once, and a new signal only after the sensing delay.
            self.sense(if step == Step::Lock { time } else { time + self.world.sense_delay });
        }
    }

    fn next_step(&self) -> (Picoseconds, Step, Node) {
        let mut next = self.due.first().copied().unwrap_or((NEVER, Step::Header, 0));
        for &signal in &self.air {
            next = next.min((self.sent[signal].end, Step::End, 0));
        }
        if let Some(&(time, ..)) = self.arrivals.front() {
            next = next.min((time, Step::Arrival, 0));
        }
        for node in self.world.nodes() {
            if let Some(expiry) = self.contenders[node].expiry()
                && expiry <= next.0
                && self.queues.holds_frame(node)
            {
                next = next.min((expiry, Step::CounterEnds, node));
            }
        }
        next
    }

    fn take(&mut self, step: Step, node: Node) -> Checked {
        match step {
            Step::Abort => self.abort(node),
            Step::End => return self.end_signals(),
            Step::Timeout => return self.time_out(node),
            Step::Arrival => return self.admit(),
            Step::Response => return self.respond(node),
            Step::Answer => return self.answer_after_cts(node),
            Step::LookAfterFailure => return self.look_after_failure(node),
            Step::GoOnAfterFailure => return self.go_on_after_failure(node),
            Step::CounterEnds => return self.attempt(node),
            Step::Lock => self.lock(node),
            Step::Header => return self.answer_header(node),
        }
        Ok(())
    }

    fn signal_of(&self, node: Node) -> Option<usize> {
        self.air.iter().copied().find(|&signal| self.sent[signal].plan.from == node)
    }

    /// The rules call for this frame now, so the simulator must have sent it.
    fn send(&mut self, plan: Plan) -> Checked {
        let call = || format!("the rules call for {} of {} from {} to {}", plan.kind, plan.frames, plan.from, plan.to);
        let Some(logged) = self.log.remove(&(self.now, plan.from)) else {
            return Err(format!("{}, which was not sent", call()));
        };
        let frame = logged.0.frame;
        if (frame.kind, frame.to, frame.frame_count) != (plan.kind, plan.to, plan.frames) {
            return Err(format!("{}, and not for {}", call(), describe(&logged.0)));
        }
        if self.signal_of(plan.from).is_some() {
            return Err(format!("{}, which is sending already", call()));
        }
        let signal = self.sent.len();
        for &other in &self.air {
            self.sent[other].met.push(signal);
        }
        let end = self.now + plan.length;
        let powers = self.powers_of(plan.from)?;
        self.sent.push(Sent { plan, start: self.now, end, is_aborted: false, powers, met: self.air.clone(), logged });
        self.air.push(signal);
        self.contenders[plan.from].start_sending(self.now);
        self.aim_at(signal);
        self.begin(signal);
        self.watch_for_aborts(signal);
        Ok(())
    }

    fn powers_of(&self, sender: Node) -> Result<Vec<f64>, String> {
        let means = self.world.nodes().map(|node| self.world.power(sender, node));
        if self.world.scenario.fading == Fading::None {
            return Ok(means.collect());
        }
        let mut powers = Vec::new();
        for (mean, &steps) in means.zip(&self.fades[&(self.now, sender)]) {
            let power = steps as f64 / STEPS_PER_MILLIWATT;
            if power > 100.0 * mean
                || (power > 0.0 && power < 0.999 * self.world.scenario.interference_floor.milliwatts())
            {
                return Err(format!("no fade turns {mean} mW into {power}"));
            }
            powers.push(power);
        }
        Ok(powers)
    }

    /// All listeners and senders learn of every signal that ends now, before any addressee acts on one.
    fn end_signals(&mut self) -> Checked {
        let ending: Vec<usize> = self.air.extract_if(.., |signal| self.sent[*signal].end == self.now).collect();
        for &signal in &ending {
            let logged = &self.sent[signal].logged.0;
            if (logged.end, logged.is_aborted) != (self.now, self.sent[signal].is_aborted) {
                return Err(format!("the rules end {}", describe(logged)));
            }
            self.check_verdict(signal).map_err(|problem| {
                let (signal, verdict) = &self.sent[signal].logged;
                format!("of {} ({}), {problem}", describe(signal), verdict.reception)
            })?;
            self.overhear(signal);
            self.await_response(signal);
        }
        for signal in ending {
            if self.sent[signal].logged.1.is_received() {
                self.receive(signal)?;
            }
        }
        Ok(())
    }

    fn check_counts(&self, tally: &Tally) -> Checked {
        let mut delivered = Vec::new();
        for link in &tally.links {
            delivered.push([link.uplink, link.downlink]);
        }
        let expected: Vec<[u64; 2]> =
            (0..delivered.len()).map(|link| Direction::BOTH.map(|way| self.queues.delivered(link, way))).collect();
        if (&delivered, tally.drops) != (&expected, self.queues.drops) {
            let drops = self.queues.drops;
            return Err(format!(
                "{expected:?} were delivered and {drops} dropped, not {delivered:?} and {}",
                tally.drops
            ));
        }
        Ok(())
    }

    fn last_signals(&self) -> String {
        let mut lines = Vec::new();
        for Sent { logged: (signal, verdict), .. } in &self.sent[self.sent.len().saturating_sub(12)..] {
            lines.push(format!("{} {}", describe(signal), verdict.reception));
        }
        lines.join("\n")
    }
}

fn describe(signal: &Signal) -> String {
    let [start, end] = [signal.start, signal.end].map(in_microseconds);
    let frame = &signal.frame;
    format!("{start}-{end} {} of {} from {} to {}", frame.kind, frame.frame_count, frame.from, frame.to)
}

fn in_microseconds(time: Picoseconds) -> f64 {
    time as f64 / 1e6
}
