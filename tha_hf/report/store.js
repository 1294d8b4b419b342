// Work that the browser keeps. Each example has a record of its own, so two tabs do not undo each
// other. A record of the accuracy sample is kept under that sample's name, and counts in no other.

const STORE = "tha_hf:";
const FORMAT = 2;
const NO_WORK = { verdict: "", typed: "", isNarrow: false, isSilent: false, time: 0 };

function load(key) {
  try {
    return JSON.parse(localStorage.getItem(STORE + key));
  } catch {
    return null;
  }
}

function save(key, value) {
  try {
    localStorage.setItem(STORE + key, JSON.stringify(value));
  } catch {
    one("#unsaved").hidden = false;
  }
}

const recordKey = ({ section, id }) => (section === "accuracy" ? `${facts.sample}:${id}` : id);
const loadWork = example => ({ ...NO_WORK, ...load(recordKey(example)) });
const saveWork = (example, work) => save(recordKey(example), { ...work, format: FORMAT });

// The first format differs only in the sample, whose records lie under their bare ids.

// The examples of the sample that have such a record, which no sample has taken yet.
function earlierVerdicts(sample) {
  return sample.filter(each => {
    const record = load(each.id);
    return record?.verdict && !record.takenBy && record.time > loadWork(each).time;
  });
}

// The old record stays, for the page that wrote it.
function takeOver(earlier) {
  for (const example of earlier) {
    const record = load(example.id);
    saveWork(example, record);
    save(example.id, { ...record, takenBy: facts.sample });
  }
}

// Had the earlier verdicts been given in another sample, its mended examples would be missing here,
// and the rest would flatter. So no Wrong may be astray, unless it is older than an unbroken run.
function belongTo(sample, earlier) {
  const ids = new Set(facts.examples.map(each => each.id));
  const astray = Object.keys(localStorage)
    .filter(key => key.startsWith(STORE))
    .map(key => key.slice(STORE.length))
    .filter(id => !ids.has(id))
    .map(load)
    .filter(record => record?.verdict === "wrong" && !record.format);
  const isUnbroken = earlier.every((each, at) => each === sample[at]);
  const begun = Math.min(...earlier.map(each => load(each.id).time));
  return astray.every(record => isUnbroken && record.time < begun);
}

function migrate(sample) {
  const earlier = earlierVerdicts(sample);
  if (earlier.length && belongTo(sample, earlier)) takeOver(earlier);
}
