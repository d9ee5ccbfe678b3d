"use strict";
(async () => {
  const part = id => document.getElementById(id);
  const { chapters, loop } = JSON.parse(part("data").textContent);
  const bytes = Uint8Array.from(atob(part("frames").textContent), char => char.charCodeAt(0));
  const lines = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  const frames = [];
  for (const line of lines.trimEnd().split("\n")) {
    const before = frames.at(-1);
    frames.push(JSON.parse(line).flatMap(item => typeof item === "string" ? item : before.slice(item[0], item[0] + item[1])));
  }
  for (const layout of chapters.flatMap(each => each.layouts)) layout.frames = frames.splice(0, layout.positions.length);

  let chapter, positions, end, narrow = false, looping = loop;
  let index = -1, target = 0, playing = false, clock = 0, previous = 0, request = 0;
  let card = 0, picked = [];  // Which of the step's remarks shows, and the end of an edge that was tapped first.

  const remarksAt = frame => chapter.remarks[positions[frame]] ?? [];
  const remark = () => remarksAt(index)[card];
  const isOpen = each => each?.kind && !each.closed;

  // The picture

  function open(number, atEnd) {
    chapter = chapters[number];
    positions = chapter.layouts[0].positions;
    end = positions.length - 1;
    index = -1;
    part("chapter").value = number;
    part("scrub").max = end;
    seek(atEnd ? end : 0);
  }

  function draw() {
    const { page, positions: own, frames } = chapter.layouts[Number(narrow)];
    part("picture").setAttribute("viewBox", "0 0 " + page.join(" "));
    part("picture").innerHTML = frames[own.findIndex(position => position >= positions[index])].join("");
  }

  function show(next) {
    if (next === index) return;
    index = next;
    const step = Math.ceil(positions[index]), caption = chapter.captions[step] ?? "";
    if (part("caption").shown !== caption) part("caption").innerHTML = part("caption").shown = caption;
    part("counter").textContent = step + " / " + chapter.last;
    part("scrub").value = index;
    card = 0;
    draw();
    tell();
  }

  function fit() {
    const [width, height] = chapters[0].layouts[0].page;
    narrow = innerWidth < Math.min(700, 0.65 * width) || (innerHeight < 450 && innerHeight < 0.8 * height);
    document.body.classList.toggle("narrow", narrow);
    if (chapter) draw();
  }

  // Remarks and questions. Their text arrives escaped.

  function tell() {
    const now = remark(), box = part("remark");
    picked = [];
    part("replies").replaceChildren();
    part("said").innerHTML = now ? words(now) : "";
    box.className = !Object.keys(chapter.remarks).length ? "none" : !now ? "empty" : now.tone ?? "";
    if (!now) return;
    if (!isOpen(now)) {
      if (card + 1 < remarksAt(index).length || index < end || chapter !== chapters.at(-1)) offer("Continue", carryOn);
      return;
    }
    for (const choice of now.choices) offer(choice, () => judge(choice === now.answer));
    if (["number", "vertex", "edge"].includes(now.kind)) {
      const field = part("replies").appendChild(document.createElement("input"));
      field.placeholder = field.ariaLabel = { number: "a number", vertex: "its name", edge: "its two ends" }[now.kind];
      field.autocapitalize = "off";
      offer("Check").type = "submit";
    }
    if (now.tone === "wrong" || now.kind === "reveal") offer("Show answer", reveal);
  }

  function words(now) {
    if (now.closed && now.kind === "reveal") return now.why;
    if (now.closed) return (now.tone === "right" ? "Right. " : "The answer is “" + now.answer + "”. ") + now.why;
    if (now.tone === "wrong") return now.text + " <b>Not that.</b> " + (now.hint || "Try again.");
    return now.text + (now.right ? " Tap it in the picture, or type it." : "");
  }

  function offer(html, act) {
    const button = part("replies").appendChild(document.createElement("button"));
    Object.assign(button, { type: "button", innerHTML: html, onclick: act });
    return button;
  }

  function judge(right) {
    Object.assign(remark(), { closed: right, tone: right ? "right" : "wrong" });
    tell();
    part("replies").querySelector("input")?.focus({ preventScroll: true });
  }

  function reveal() {
    Object.assign(remark(), { closed: true, tone: "" });
    tell();
  }

  function judgeTyped(text) {
    const now = remark(), bare = name => name.replace(/[\s,$\-–]/g, "");
    if (now.kind === "number") {
      const [top, bottom = 1] = text.replace(",", ".").split("/").map(Number);
      return judge(Math.abs(top / bottom - Number(now.answer)) <= 1e-9 * Math.abs(Number(now.answer)));
    }
    const [first, second = [""]] = now.right.map(vertex => now.names[vertex].map(bare));
    judge(first.some(a => second.some(b => [a + b, b + a].includes(bare(text)))));
  }

  function judgeTap(event) {
    const now = remark();
    if (!isOpen(now) || !now.right) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(part("picture").getScreenCTM().inverse());
    const places = now.places[Number(narrow)];
    const away = ([u, v]) => {
      const [[ax, ay], [bx, by]] = [places[u], places[v]];
      const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
      const share = Math.max(0, Math.min(1, along));
      return Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
    };
    const nearest = (pairs, reach) => pairs.filter(pair => away(pair) < reach).sort((a, b) => away(a) - away(b))[0];
    const vertex = nearest(places.map((_, each) => [each, each]), now.kind === "vertex" ? 30 : 14);
    if (vertex) picked = [...new Set([...picked, vertex[0]])];
    else if (now.kind === "edge") picked = nearest([...now.edges, now.right], 18) ?? [];
    if (picked.length === now.right.length) judge(now.right.every(each => picked.includes(each)));
    else if (picked.length) part("said").innerHTML = now.text + " Now tap its other end.";
  }

  // Time

  function tick(now) {
    const seconds = Math.max(0, Math.min(now - previous, 500)) / 1000 * part("speed").value;
    previous = now;
    let next = index;
    if (playing) {
      clock += seconds;
      while (next < target && chapter.times[next + 1] <= clock) next++;
    } else {
      // A step that was asked for skips the rests, and hurries when presses pile up.
      clock += seconds * Math.max(36, 3 * Math.abs(target - index));
      const moves = Math.min(Math.floor(clock), Math.abs(target - index));
      clock -= Math.floor(clock);
      next += Math.sign(target - index) * moves;
    }
    show(next);
    const again = playing && looping;
    if (index !== target || (again && clock < chapter.times[end] + 2.5)) request = requestAnimationFrame(tick);
    else if (again) playFrom((chapters.indexOf(chapter) + 1) % chapters.length);
    else go(index, false);
  }

  function go(to, play) {
    cancelAnimationFrame(request);
    target = to;
    playing = play && (to !== index || looping);
    clock = playing ? chapter.times[Math.min(index + 1, end)] : 0;  // Without the rest that it is in.
    previous = performance.now();
    part("play").textContent = playing ? "Pause" : "Play";
    if (to !== index || playing) request = requestAnimationFrame(tick);
  }

  // Playing stops at a remark, unless it loops.
  const play = () => go(chapter.stops.find(stop => !looping && stop > index && remarksAt(stop).length) ?? end, true);
  const playFrom = number => { open(number); if (looping || !remark()) play(); };
  const seek = to => { show(to); go(to, false); };
  const from = () => playing ? index : target;
  const turn = by => { card += by; tell(); };

  function carryOn() {
    if (card + 1 < remarksAt(index).length || index === end) actions.forward();
    else play();
  }

  const actions = {
    first: () => seek(0),
    last: () => seek(end),
    forward: () => {
      const number = chapters.indexOf(chapter), resting = index === target;
      if (resting && isOpen(remark())) reveal();
      else if (resting && card + 1 < remarksAt(index).length) turn(1);
      else if (from() === end && chapters[number + 1]) open(number + 1);
      else go(chapter.stops.find(stop => stop > from()) ?? end, false);
    },
    back: () => {
      const number = chapters.indexOf(chapter);
      if (card) turn(-1);
      else if (from() === 0 && number) open(number - 1, true);
      else go(chapter.stops.findLast(stop => stop < from()) ?? 0, false);
    },
    play: () => {
      if (playing) go(index, false);
      else if (index < end) play();
      else if (chapters.length > 1) playFrom((chapters.indexOf(chapter) + 1) % chapters.length);
      else { show(0); play(); }
    },
    loop: () => {
      looping = !looping;
      part("loop").ariaPressed = looping;
      if (looping || playing) play();
    },
  };
  const keys = {
    " ": "play", ArrowRight: "forward", PageDown: "forward", ArrowLeft: "back", PageUp: "back", Home: "first", End: "last",
    l: "loop",
  };
  const typing = event => event.target.matches("#replies input, #chapter") && !event.key.startsWith("Page");
  for (const name in actions) part(name).onclick = actions[name];
  part("scrub").oninput = event => seek(Number(event.target.value));
  part("picture").onclick = judgeTap;
  part("replies").onsubmit = event => {
    event.preventDefault();
    const text = part("replies").querySelector("input").value.trim();
    if (text) judgeTyped(text);
  };
  part("chapter").append(...chapters.map((each, number) => new Option(number + 1 + ". " + each.title, number)));
  part("chapter").hidden = chapters.length === 1;
  part("chapter").onchange = event => { open(Number(event.target.value)); event.target.blur(); };
  document.onkeydown = event => {
    if (!keys[event.key] || event.ctrlKey || event.altKey || event.metaKey || typing(event)) return;
    event.preventDefault();
    actions[keys[event.key]]();
  };
  document.onkeyup = event => { if (event.key === " " && !typing(event)) event.preventDefault(); };
  onresize = fit;
  fit();
  open(0);
  part("loop").ariaPressed = looping;
  if (looping) play();
})();
