//! Random small experiments and queries on them, and their YAML.

use xxhash_rust::xxh3::xxh3_64_with_seed;

pub const PARAMS: [(&str, [&str; 3]); 4] = [
    ("nodes", ["2", "3", "5"]),
    ("cw_min", ["8", "16", "64"]),
    ("payload_bytes", ["200", "800", "1500"]),
    ("retry_limit", ["1", "3", "6"]),
];
pub const OF_STATIONS: [&str; 3] = ["throughput_mbps", "uplink_mbps", "collision_probability"];
pub const OF_THE_NETWORK: &str = "latency_ms";
const BACKENDS: [&str; 3] = ["analytic", "simulation", "simulation-detailed"];
const CASES: [(&str, &str); 3] =
    [("HD", "{duplex: half}"), ("FD", "{duplex: full}"), ("Light", "{duplex: full, rho: 0.5}")];

pub type Name = &'static str;

pub struct Dice {
    seed: u64,
    throws: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { seed, throws: 0 }
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.throws += 1;
        (xxh3_64_with_seed(&self.throws.to_le_bytes(), self.seed) % bound as u64) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// In a random order.
    fn several_of<T: Copy>(&mut self, items: &[T], count: usize) -> Vec<T> {
        let mut left = items.to_vec();
        (0..count).map(|_| left.remove(self.below(left.len()))).collect()
    }

    fn up_to<T: Copy>(&mut self, most: usize, items: &[T]) -> Vec<T> {
        let count = 1 + self.below(most.min(items.len()));
        self.several_of(items, count)
    }
}

pub fn list(items: &[impl ToString]) -> String {
    format!("[{}]", items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
}

pub struct Experiment {
    pub name: Name,
    /// The parameters of each axis. Several are a zip.
    pub axes: Vec<Vec<Name>>,
    pub yaml: String,
}

impl Experiment {
    pub fn random(name: Name, dice: &mut Dice) -> Self {
        let swept = dice.up_to(3, &PARAMS);
        let zipped = 1 + dice.below(swept.len());
        let (mut axes, mut zips) = (Vec::new(), Vec::new());
        for axis in std::iter::once(&swept[..zipped]).chain(swept[zipped..].chunks(1)) {
            let steps = 2 + dice.below(2);
            let lists =
                axis.iter().map(|(param, values)| format!("{param}: {}", list(&dice.several_of(values, steps))));
            zips.push(format!("{{{}}}", lists.collect::<Vec<_>>().join(", ")));
            axes.push(axis.iter().map(|(param, _)| *param).collect());
        }
        let cases = &CASES[..dice.one_of(&[0, 2, 2, 3])];
        let (param, values) = swept[0];
        let exclude = if cases.is_empty() || !dice.one_in(3) {
            String::new()
        } else {
            format!("{{case: {}, {param}: {}}}", dice.one_of(cases).0, dice.one_of(&values))
        };
        let cases: Vec<String> = cases.iter().map(|(case, settings)| format!("{case}: {settings}")).collect();
        let yaml = format!(
            "  {name}: {{backends: {}, keep: stations, sweep: {{zip: {}}}, cases: {{{}}}, exclude: [{exclude}]}}\n",
            list(&dice.up_to(3, &BACKENDS)),
            list(&zips),
            cases.join(", ")
        );
        Self { name, axes, yaml }
    }
}

#[derive(Clone)]
pub struct Best {
    pub over: Vec<Name>,
    pub metric: Name,
    pub is_highest: bool,
}

#[derive(Clone)]
pub struct Query {
    pub from: Vec<Name>,
    pub conditions: Vec<(Name, Vec<Name>)>,
    /// From 1. Empty for the whole network.
    pub stations: Vec<usize>,
    pub best: Option<Best>,
    pub metric: Name,
}

impl Query {
    pub fn random(experiments: &[Experiment], dice: &mut Dice) -> Self {
        let mut keys: Vec<(Name, [Name; 3])> = PARAMS.to_vec();
        keys.extend([("case", CASES.map(|(case, _)| case)), ("backend", BACKENDS)]);
        let mut conditions = Vec::new();
        for (key, values) in keys {
            if dice.one_in(5) {
                conditions.push((key, dice.up_to(2, &values)));
            }
        }
        let best = Best {
            over: dice.up_to(2, &PARAMS.map(|(param, _)| param)),
            metric: if dice.one_in(5) { OF_THE_NETWORK } else { dice.one_of(&OF_STATIONS) },
            is_highest: dice.one_in(2),
        };
        Self {
            from: dice.up_to(3, &experiments.iter().map(|experiment| experiment.name).collect::<Vec<_>>()),
            conditions,
            stations: if dice.one_in(2) { dice.up_to(2, &[1, 2, 3]) } else { Vec::new() },
            best: (!dice.one_in(4)).then_some(best),
            metric: dice.one_of(&OF_STATIONS),
        }
    }

    /// The keys `from`, `where` and `best`.
    pub fn yaml(&self) -> String {
        let mut conditions: Vec<String> =
            self.conditions.iter().map(|(key, values)| format!("{key}: {}", list(values))).collect();
        if !self.stations.is_empty() {
            conditions.push(format!("station: {}", list(&self.stations)));
        }
        let mut yaml = format!("from: {}, where: {{{}}}", list(&self.from), conditions.join(", "));
        if let Some(Best { over, metric, is_highest }) = &self.best {
            let goal = if *is_highest { "highest" } else { "lowest" };
            yaml += &format!(", best: {{over: {}, {goal}: {metric}}}", list(over));
        }
        yaml
    }
}
