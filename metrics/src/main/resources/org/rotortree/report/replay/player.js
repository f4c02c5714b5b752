'use strict';

const REPLAY_KEY = 'Click a message to follow its request. Keys: ← and → step, [ and ] change the request, and Esc shows all. '
  + 'Black arrows are rotors, and dashed links are dark. A ring is a message, with its request\'s number and colour; a tinted node '
  + 'holds that request\'s element. An element shows in two nodes until the accept of its swap arrives. In the diagram, a message '
  + 'is drawn in the step of its arrival.';

// Steps through all requests or through one, and keeps the words, the tree and the diagram in line.
class Player {
  static MOST_WAITS = 6;
  static Timeline = Timeline;
  static NOUN = 'request';
  static PICTURE = 'The tree';
  static KEY = REPLAY_KEY;

  constructor(recording) {
    const timelines = recording.excerpts.map(excerpt => new this.constructor.Timeline(excerpt, recording));
    this.timeline = timelines[0];
    this.width = 600;
    this.frame = null;
    this.chooser = new Chooser(timelines, (...place) => this.choose(...place),
      () => ({timeline: this.timeline, request: this.chosen, step: this.step}), this.constructor.NOUN);
    this.address = new Address(timelines);
    const ending = timelines.findLast(timeline => timeline.verdict?.end >= 0);
    this.build(ending);
    this.listen();
    if (ending?.verdict.failure) this.choose(null, ending.last, ending);
    else this.choose(this.firstChoice(), 0);
    this.opened = true;
    // Only a page that is laid out can scroll.
    queueMicrotask(() => this.go(this.address.read()));
  }

  firstChoice() {
    return this.timeline.mostOpen > FEW_REQUESTS ? this.chooser.requests[0] : null;
  }

  build(ending) {
    const view = (id, label) => svg('svg', {id, role: 'img', 'aria-label': label});
    [this.tree, this.sequence] = [view('tree', this.constructor.PICTURE), view('diagram', 'Message sequence diagram')];
    this.treePane = html('div', {}, this.tree);
    this.diagramPane = html('div', {}, this.sequence);
    this.views = html('div', {class: 'views', tabindex: 0, role: 'group', 'aria-label': 'Replay'}, this.treePane, this.diagramPane);
    this.caption = html('p', {id: 'caption'});
    this.wait = html('p', {id: 'wait'});
    this.words = html('div', {class: 'caption', 'aria-live': 'polite'}, this.caption, this.wait);
    this.verdict = html('div', {id: 'verdict'});
    this.others = html('ul', {id: 'waits'});
    this.slider = html('input', {type: 'range', id: 'slider', min: 0, 'aria-label': 'Step'});
    this.speed = html('select', {id: 'speed', 'aria-label': 'Speed'}, ...[2, 8, 40].map(n => html('option', {value: n}, `${n} steps/s`)));
    this.play = button('Play', () => this.togglePlay(), {id: 'play'});
    if (ending) {
      const {cycle, end, failure} = ending.verdict;
      const place = {timeline: ending, request: null, step: cycle > 0 ? cycle : end};
      this.chooser.note.before(button(`Go to the ${failure ? 'failure' : cycle > 0 ? 'cycle' : 'violation'}`, () => this.go(place), {id: 'to-verdict'}));
    }
    this.element = html('section', {class: 'replay'}, this.chooser.element,
      html('div', {class: 'controls'}, this.play, button('Back', () => this.move(-1), {id: 'back'}),
        button('Step', () => this.move(1), {id: 'step'}), this.slider, this.speed),
      this.words, this.verdict, this.views, this.others, html('p', {class: 'key'}, this.constructor.KEY));
  }

  listen() {
    this.slider.addEventListener('input', () => this.jump(Number(this.slider.value)));
    this.element.addEventListener('click', ({target}) => {
      const number = Number(target.closest('[data-request]')?.dataset.request);
      const request = this.timeline.requests.get(number) ?? this.chosen;
      const row = target.closest('[data-step]');
      if (!row && request === this.chosen) return;
      this.choose(request, row ? Number(row.dataset.step) : this.step);
      this.views.focus({preventScroll: true});
    });
    // A delayed write may have replaced the address since the event.
    addEventListener('hashchange', ({newURL}) => this.go(this.address.read(newURL)));
    addEventListener('keydown', event => {
      const action = {ArrowLeft: () => this.move(-1), ArrowRight: () => this.move(1), '[': () => this.chooser.move(-1),
        ']': () => this.chooser.move(1), Escape: () => this.choose(null)}[event.key];
      const typing = event.target.matches('input, select') && (event.key.startsWith('Arrow') || !this.element.contains(event.target));
      if (!action || typing || event.metaKey || (event.altKey && event.key.startsWith('Arrow'))) return;
      event.preventDefault();
      if (this.others.contains(event.target)) this.views.focus({preventScroll: true});
      action();
    });
    // Both views are drawn in pixels, so text keeps its size in any browser window.
    new ResizeObserver(() => requestAnimationFrame(() => {
      if (this.diagramPane.clientWidth === this.width) return;
      this.width = this.diagramPane.clientWidth;
      this.layOut();
      this.show(this.position);
    })).observe(this.diagramPane);
  }

  go(place) {
    if (!place) return;
    this.choose(place.request, place.step, place.timeline);
    this.element.scrollIntoView({block: 'nearest'});
  }

  // A request opens at its first step, and all requests where the replay stands.
  choose(request, step = request ? 0 : this.step, timeline = this.timeline) {
    this.chosen = request;
    this.timeline = request?.timeline ?? timeline;
    this.steps = request?.steps ?? [...this.timeline.steps.keys()];
    this.slider.max = this.steps.length - 1;
    this.chooser.show(request);
    this.layOut();
    this.jump(this.steps.findLastIndex(index => index <= step));
  }

  layOut() {
    this.diagram = new Diagram(this.timeline, this.steps, this.chosen, this.width);
    this.page = null;
  }

  layOutPicture(page) {
    return TreeLayout.of(this.timeline, this.chosen, page, this.width);
  }

  drawPicture(state) {
    return drawTree(this.timeline, state, this.layout, this.chosen);
  }

  // A position counts the steps that are being followed.
  show(position) {
    const {timeline, steps} = this;
    this.position = Math.max(0, Math.min(steps.length - 1, position));
    const whole = Math.floor(this.position);
    this.step = steps[whole];
    const state = timeline.at(this.step + (steps[whole + 1] === this.step + 1 ? this.position - whole : 0));
    this.slider.value = whole;
    this.tell(state, whole);
    const page = this.diagram.pageAt(this.step);
    if (page !== this.page) [this.page, this.layout] = [page, this.layOutPicture(page)];
    const paint = (view, {width, height}, shapes) => filled(view, {width, height}, []).replaceChildren(...shapes);
    paint(this.tree, this.layout, this.drawPicture(state));
    paint(this.sequence, this.diagram, this.diagram.draw(state));
    this.reveal(this.layout.places.get(timeline.steps[this.step].node ?? 0));
  }

  tell(state, whole) {
    const {timeline, chosen} = this;
    const when = timeline.timeText(timeline.steps[state.step].time);
    const count = chosen ? `Step ${whole + 1} of ${this.steps.length} of request ${chosen.number}` : `Step ${whole} of ${timeline.last}`;
    this.caption.replaceChildren(html('b', {}, `${count}${when && `, at ${when}`}. `), describeStep(timeline, state, chosen));
    this.verdict.replaceChildren(...timeline.verdict?.words(state.step) ?? []);
    // After a broken rule, nothing more is waited for.
    const over = timeline.verdict?.end === state.step && !timeline.verdict.failure;
    const told = chosen ?? timeline.requests.get(timeline.steps[state.step].request);
    this.wait.textContent = told && !over ? `Request ${told.number} ${describeWait(told, timeline, state)}` : '';
    const others = [...state.open].filter(request => request !== told && !over);
    const lines = others.slice(0, Player.MOST_WAITS).map(request => html('li', {},
      html('button', {type: 'button', 'data-request': request.number, style: `border-color: ${requestColour(request.number)}`}, `Request ${request.number}`),
      ` ${describeWait(request, timeline, state)}`));
    if (others.length > lines.length) lines.push(html('li', {}, `${others.length - lines.length} more of the recorded requests are open.`));
    this.others.replaceChildren(...lines);
  }

  // Scrolls a tree that is larger than its pane to the node that acts.
  reveal(place) {
    if (!place) return;
    const pane = this.treePane;
    const within = (scroll, at, size) => Math.min(at - 60, Math.max(scroll, at + 60 - size));
    pane.scrollTo(within(pane.scrollLeft, place[0], pane.clientWidth), within(pane.scrollTop, place[1], pane.clientHeight));
  }

  move(by) {
    this.jump((by < 0 ? Math.ceil(this.position) : Math.floor(this.position)) + by);
  }

  jump(position) {
    this.show(position);
    this.pause();
  }

  pause() {
    cancelAnimationFrame(this.frame);
    this.frame = null;
    this.play.textContent = 'Play';
    this.words.setAttribute('aria-live', 'polite');
    if (this.opened) this.address.write(this);
  }

  togglePlay() {
    if (this.frame !== null) return this.pause();
    this.play.textContent = 'Pause';
    this.words.setAttribute('aria-live', 'off');
    if (this.position === this.steps.length - 1) this.show(0);
    this.advance(performance.now());
  }

  advance(before) {
    this.frame = requestAnimationFrame(now => {
      this.show(this.position + Math.max(0, now - before) / 1000 * this.speed.value);
      if (this.position < this.steps.length - 1) this.advance(now); else this.pause();
    });
  }
}

function replayPart(recording) {
  return new Player(recording).element;
}
