// Keeps studies in this browser's IndexedDB, and sends one back when asked. See ui/saving.
//
// A study is a small record that names its files by their hashes, so versions share their tables.
// Each session writes under an id of its own, so two tabs never write to one record. A study that
// is opened again gets a new id, and its old record leaves the list but stays for any other tab.

const [MOST_LISTED, MOST_REPLACED] = [20, 20];
const [OFF, TAB] = ["coorte.saving-off", "coorte.study"];
const [LINE, RUN] = ["data-test-connection-state", "data-test-script-state"];

// A browser may forbid storage altogether, and then even naming it throws.
function tolerant(work) {
  try {
    return work();
  } catch {
    return null;
  }
}
const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
const isOn = () => !tolerant(() => localStorage.getItem(OFF));
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

// All of the work is kept, or none of it.
async function transaction(mode, work) {
  const opening = indexedDB.open("coorte", 1);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("studies", { keyPath: "id" });
    opening.result.createObjectStore("files");
  };
  const database = await result(opening);
  try {
    const current = database.transaction(["studies", "files"], mode);
    const finished = new Promise((resolve, reject) => {
      current.oncomplete = resolve;
      current.onabort = () => reject(current.error);
    });
    const [studies, files] = ["studies", "files"].map((name) => current.objectStore(name));
    const working = result(studies.getAll())
      .then((all) => work(all.sort((a, b) => b.time - a.time), studies, files))
      .catch((error) => (tolerant(() => current.abort()), Promise.reject(error)));
    return (await Promise.all([working, finished]))[0];
  } finally {
    database.close();
  }
}

const content = (study) => JSON.stringify(study.files);
const hashes = (study) => Object.values(study.files ?? {});

// Deletes every record but the kept ones, and every file that none of those names.
async function keepOnly(kept, all, studies, files) {
  for (const study of all) if (!kept.includes(study)) studies.delete(study.id);
  const named = new Set(kept.flatMap(hashes));
  for (const hash of await result(files.getAllKeys())) if (!named.has(hash)) files.delete(hash);
}

// `opened` is the content that the record which this one continues had when it was opened.
const write = (study, texts, opened) =>
  transaction("readwrite", async (all, studies, files) => {
    const held = new Set(await result(files.getAllKeys()));
    const isNew = !all.some((other) => other.id === study.id);
    // A new record writes all its files, which mends any that were damaged.
    for (const hash of hashes(study)) if (isNew || !held.has(hash)) files.put(texts[hash], hash);
    studies.put(study);
    const others = all.filter((other) => other.id !== study.id);
    for (const other of isNew ? others : []) {
      const isContinued = other.id === study.continues && content(other) === opened;
      if (!other.replacedBy && (isContinued || content(other) === content(study))) {
        studies.put(Object.assign(other, { replacedBy: study.id }));
      }
    }
    const listed = others.filter((other) => !other.replacedBy);
    const kept = [
      study,
      ...listed.filter((other, at) => at < MOST_LISTED - 1 || other.unsaved),
      ...others.filter((other) => other.replacedBy).slice(0, MOST_REPLACED),
    ];
    await keepOnly(kept, others, studies, files);
  });

// The last version that fitted must not come back as if it were the latest.
const markOutdated = (id) =>
  transaction("readwrite", (all, studies) => {
    for (const study of all) if (study.id === id) studies.put({ ...study, outdated: true });
  });

function latestVersion(study, all) {
  for (const _ of all) study = all.find((other) => other.id === study?.replacedBy) ?? study;
  return study;
}

const read = (choose) =>
  transaction("readonly", async (all, _, files) => {
    const study = choose(all);
    if (!study) return null;
    const pairs = hashes(study).map(async (hash) => [hash, await result(files.get(hash))]);
    return { ...study, texts: Object.fromEntries(await Promise.all(pairs)) };
  });

const remove = (isUnwanted) =>
  transaction("readwrite", (all, ...stores) =>
    keepOnly(all.filter((study) => !isUnwanted(latestVersion(study, all))), all, ...stores),
  );

// The charts come first, but the saving of an edit waits for them no longer than a second.
async function drawn() {
  const busy = `[${RUN}=running], .coorte-chart[aria-busy=true]`;
  for (let waits = 0, quiet = 0; waits < 10 && quiet < 2 && !document.hidden; waits++) {
    await pause(100);
    quiet = document.querySelector(busy) ? 0 : quiet + 1;
  }
}

// Gives a test of whether the server has nothing in hand. Streamlit addresses a report to the page
// that is on show, and one that crosses a change of page leaves the new page blank. Any click or key
// may have asked for such a change, until a run begins or there has been time for one to begin.
function watchRuns(app) {
  let calmAt = 0;
  const isRunning = () => app.getAttribute(RUN) === "running";
  for (const input of ["click", "keydown", "popstate"]) {
    addEventListener(input, () => (calmAt = performance.now() + 2000), true);
  }
  // A run that switches the page ends, and the next begins at once.
  const changed = () => (calmAt = isRunning() ? 0 : Math.max(calmAt, performance.now() + 100));
  new MutationObserver(changed).observe(app, { attributeFilter: [RUN] });
  return () => !isRunning() && performance.now() > calmAt;
}

function localTime(time) {
  const date = new Date(Number(time) || 0);
  return new Date(date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

// One for each loaded page. It outlives the server's sessions and holds the open study itself, so a
// restart or a long drop loses nothing even where saving is off.
class Keeper {
  constructor() {
    [this.texts, this.data, this.marker] = [{}, {}, {}];
    this.queue = Promise.resolve();
    this.tabs = new BroadcastChannel("coorte");
    const look = () => this.inTurn(() => this.report());
    this.tabs.onmessage = look;
    addEventListener("focus", look);
    addEventListener("beforeunload", (event) => {
      if (this.data.atRisk && (this.isBusy || this.status !== "saved")) event.preventDefault();
    });
    const app = document.querySelector(`[${LINE}]`);
    this.isCalm = watchRuns(app);
    const wake = () => {
      if (app.getAttribute(LINE) !== "CONNECTED") return;
      this.wake();
      // A report that was made while the line was down went nowhere.
      if (this.listener?.heard) this.listener.heard = null;
      setTimeout(look, 2000);
    };
    new MutationObserver(wake).observe(app, { attributeFilter: [LINE] });
  }

  listen(listener) {
    this.listener = listener;
    this.inTurn(() => this.report());
  }

  receive(data, marker) {
    Object.assign(this, { data, marker });
    Object.assign(this.texts, data.texts);
    const isEdit = this.status === "saved" && data.study?.id === this.open.id && !data.order;
    this.inTurn(async () => {
      if (isEdit && data === this.data) await drawn();
      if (data === this.data) await this.handle(data);
    });
  }

  inTurn(work) {
    this.marker.ariaBusy = this.isBusy = true;
    const turn = (this.queue = this.queue.then(work).catch(console.error).then(() => {
      if (turn === this.queue) [this.marker.ariaBusy, this.isBusy] = [!!this.isHolding, false];
    }));
  }

  async handle({ token, order, study }) {
    if (token !== this.token) Object.assign(this, { token, obeyed: 0, done: 0, status: "", written: null });
    if (order?.number !== this.obeyed) this.answer = null;
    if (order && order.number !== this.obeyed) {
      this.obeyed = order.number;
      this.answer = await this.obey(order).catch((error) => (console.error(error), null));
      // A first visit has nothing to return to, and is spared a report that says so.
      if (this.answer || order.action !== "return" || order.study) this.done = order.number;
    }
    if (!this.answer) await this.save(study);
    await this.report();
  }

  async obey({ action, study: id }) {
    if (action === "return" || action === "open") {
      const found = await this.find(id, action === "return");
      this.opened = found && content(found);
      return found;
    }
    if (action === "turn_off") localStorage.setItem(OFF, "yes");
    if (action === "turn_on") localStorage.removeItem(OFF);
    if (action === "turn_on") this.written = this.cleared = null;
    else await remove((study) => action !== "remove" || study.id === id);
    this.tabs.postMessage("changed");
  }

  // A tab returns to its own version. Any other visit gets the latest one.
  async find(id, isReturn) {
    const own = this.open?.id ?? tolerant(() => sessionStorage.getItem(TAB));
    if (isReturn && this.open?.files && [own, this.open.continues, ""].includes(id)) {
      return { ...this.open, texts: this.texts };
    }
    if (!id && own === "") return null; // This tab was on an example.
    return read((all) => {
      const study = all.find((other) => other.id === (id || own));
      if (!study) return id ? null : all.find((other) => !other.replacedBy);
      return isReturn && study.id !== own ? latestVersion(study, all) : study;
    });
  }

  async save(study) {
    this.isLacking = hashes(study ?? {}).some((hash) => !(hash in this.texts));
    if (this.isLacking || JSON.stringify(study) === this.written) return;
    [this.open, this.written] = [study, JSON.stringify(study)];
    tolerant(() => sessionStorage.setItem(TAB, study?.id ?? ""));
    if (!study) return void (this.status = "");
    // Files that came while this one waited its turn are for the next.
    const needed = new Set([...hashes(study), ...hashes(this.data.study ?? {})]);
    for (const hash in this.texts) if (!needed.has(hash)) delete this.texts[hash];
    if (!isOn() || this.cleared === study.id + content(study)) return void (this.status = "cleared");
    try {
      if (!study.files) throw new RangeError("The study is too large to save.");
      await write({ ...study, time: Date.now() }, this.texts, this.opened);
      this.status = "saved";
    } catch (error) {
      console.warn(error);
      this.status = "failed";
      await markOutdated(study.id).catch(console.warn);
    }
  }

  async report() {
    if (!this.token || this.token !== this.listener?.token) return;
    const all = await transaction("readonly", (all) => all).catch(() => []);
    const about = this.status ? this.open.id : "";
    if (this.status === "saved" && !all.some((study) => study.id === about)) {
      // What was deleted stays deleted until the study changes.
      [this.status, this.cleared] = ["cleared", about + content(this.open)];
    }
    const recent = all
      .filter((study) => !study.replacedBy && study.id !== about)
      .map(({ id, title, time, unsaved }) => ({ id, title: title ?? "", time: localTime(time), unsaved: !!unsaved }));
    const state = { isOn: isOn(), status: this.status, about, recent, done: this.done };
    const isBlank = state.isOn && !about && !recent.length && !this.done;
    const news = isBlank ? "" : JSON.stringify(state);
    if (news === this.listener.heard && !this.isLacking) return;
    if (!this.isCalm()) return void this.reportLater();
    const [token, lacking, answer] = [this.token, !!this.isLacking, this.answer ?? null];
    // It is sent again only if the server draws the listener without having heard it.
    [this.listener.heard, this.isLacking] = [news, false];
    this.listener.tell("report", { ...state, token, news, lacking, answer });
  }

  // Saving goes on meanwhile.
  async reportLater() {
    if (this.isHolding) return;
    this.isHolding = true;
    while (!this.isCalm()) await pause(50);
    this.isHolding = false;
    this.inTurn(() => this.report());
  }
}

export default function ({ data, parentElement, setTriggerValue }) {
  const keeper = (window.coorteKeeper ??= new Keeper());
  const marker = (parentElement.coorteMarker ??= parentElement.appendChild(document.createElement("span")));
  marker.ariaBusy = false;
  if (data.send) keeper.receive(data.send, marker);
  if (data.listen) keeper.listen({ ...data.listen, tell: setTriggerValue });
  if (data.wake) keeper.wake = () => setTriggerValue("report", true);
}
