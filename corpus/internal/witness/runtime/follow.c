/* Who runs next. gcc's code has more points than the trace has events, since the trace
   leaves out what only one thread touches. It also lacks some, since a library call is
   one point and gcc drops a load whose value cannot matter. */
enum { SC_MAX_EXTRA = 1 << 22, SC_MAX_FREE = 4000 };
static int sc_cursor, sc_extra, sc_free_steps, sc_stickiness;
static char *sc_done; /* for each event */
static struct sc_thread *sc_current;

SC static int sc_is_access(int kind) { return kind == SC_READ || kind == SC_WRITE; }
SC static int sc_can_run(const struct sc_thread *t) { return t->at && !t->at->final; }
SC static int sc_sometimes(void) { return sc_attempt > 0 && sc_random(4) == 0; }

/* Says why the trace cannot be followed exactly. */
SC static void sc_note(int place, const char *why) {
    if (sc_attempt == 0) sc_say("%s:%d: note: %s", SC_PLACE(place), why);
}

SC static int sc_same_variable(struct sc_point *p, const struct sc_event *e) {
    if (!p->symbol) p->symbol = sc_symbol(p->range[0].start);
    const char *a = p->symbol, *b = e->name;
    while (*a && *a == *b) a++, b++;
    return *e->name == '?' || (*b == 0 && (*a == 0 || *a == '.' || *a == '$'));
}

SC static int sc_matches(struct sc_point *p, const struct sc_event *e) {
    if (p->kind == SC_START || e->kind == SC_START) return p->kind == e->kind;
    if (p->place != e->place) return 0;
    if (p->kind == SC_INPUT && p->low <= p->high && (e->value < p->low || e->value > p->high)) return 0;
    if (p->kind != SC_CALL) return sc_is_access(p->kind) ? (p->kind == e->kind || e->kind == SC_REACH) && sc_same_variable(p, e) : p->kind == e->kind;
    if (e->kind == SC_WAIT) return p->early || e->value == SC_INTERRUPTED;
    if (e->kind == SC_CALL) return !p->atomic;
    return (sc_is_access(e->kind) || e->kind == SC_REACH) && (!p->atomic || sc_same_variable(p, e));
}

/* The next event of the cursor's thread that p stands for, or -1. Once the search has passed
   an access of another line, only a sure match counts: not a call for an access, nor unnamed memory. */
SC static int sc_look_ahead(struct sc_point *p) {
    const struct sc_event *e = &sc_plan.event[sc_cursor];
    for (int i = sc_cursor + 1, far = 0; i < sc_plan.events && i < sc_cursor + 2000; i++) {
        const struct sc_event *later = &sc_plan.event[i];
        if (later->thread != e->thread || sc_done[i]) continue;
        if (later->kind == SC_SIGNAL) break;
        int sure = !sc_is_access(later->kind) || (*later->name > '?' && (p->kind != SC_CALL || p->atomic));
        if ((sure || !far) && sc_matches(p, later)) return i;
        if (later->kind == SC_WAIT && p->kind == SC_CALL && p->place == later->place) return i;
        far |= later->place != e->place && sc_is_access(later->kind) && !later->section;
    }
    return -1;
}

SC static struct sc_thread *sc_take(struct sc_thread *t, int i) {
    const struct sc_event *e = t->at->event = &sc_plan.event[i];
    sc_done[i] = 1, sc_extra = 0;
    for (int j = i + 1; t->at->kind == SC_CALL && e->section && j < sc_plan.events && sc_plan.event[j].section == e->section; j++)
        if (sc_plan.event[j].place == e->place) sc_done[j] = 1;
    return t;
}

SC static void sc_skip(struct sc_thread *t) {
    const struct sc_event *e = &sc_plan.event[sc_cursor];
    int after_call = t->last_place == e->place && t->last_kind == SC_CALL;
    /* Whether time is up is forced, and so is a barrier's choice of the last thread to come. */
    int forced = t->at && t->at->place == e->place && (t->at->timed || (t->at->early && e->value == 0));
    if (e->kind == SC_INPUT && !forced) sc_note(e->place, "a choice within the library cannot be forced");
    else if (!(sc_is_access(e->kind) || e->kind == SC_REACH) || e->section) {}
    else if (after_call && sc_cursor > 0 && e[-1].thread != e->thread) sc_note(e->place, "no thread can be stopped within a library call");
    else if (after_call || e->kind == SC_WRITE) {}
    else if (t->last_place == e->place || (t->at && t->at->place == e->place)) sc_note(e->place, "gcc's code does not load as the trace does");
    else sc_note(e->place, "the thread does not stop at this line");
    sc_done[sc_cursor] = 1;
}

/* Whether the cursor's thread takes a signal before it does more than finish library calls. */
SC static int sc_signal_comes(void) {
    for (const struct sc_event *e = &sc_plan.event[sc_cursor], *later = e; later < sc_plan.event + sc_plan.events; later++)
        if (later->thread == e->thread && !later->section && later->kind != SC_CALL) return later->kind == SC_SIGNAL;
    return 0;
}

SC static int sc_on_this_line(int i) { return i >= 0 && sc_plan.event[i].place == sc_plan.event[sc_cursor].place; }

SC static int sc_in_one_turn(int last) {
    for (int i = sc_cursor; i <= last; i++)
        if (sc_plan.event[i].thread != sc_plan.event[last].thread || sc_plan.event[i].place != sc_plan.event[last].place) return 0;
    return 1;
}

SC static int sc_some_signal(void) {
    if (!sc_caught) return 0;
    for (int number = 1 + sc_random(31);; number = number % 31 + 1)
        if (sc_caught >> number & 1) return number;
}

/* Has t take a signal: at its point, or in the call that blocks it. */
SC static struct sc_thread *sc_interrupt(struct sc_thread *t, int number) {
    if (t->at) t->at->event = 0, sc_sent = number + 1;
    else if (number) SC_LIBC(syscall, SC_TGKILL, SC_LIBC(getpid), t->id, number);
    return t;
}

/* The thread whose point comes next in the trace, or null at its end. */
SC static struct sc_thread *sc_follow(void) {
    while (sc_cursor < sc_plan.events) {
        const struct sc_event *e = &sc_plan.event[sc_cursor];
        struct sc_thread *t = &sc_threads[e->thread];
        struct sc_point *p = t->at;
        if (sc_done[sc_cursor]) {
            sc_cursor++;
        } else if (e->thread >= sc_count || t->gone || (p && p->final && e->kind != SC_SIGNAL) || sc_extra > SC_MAX_EXTRA) {
            sc_skip(t);
        } else if (e->kind == SC_SIGNAL) {
            return sc_done[sc_cursor] = 1, sc_interrupt(t, e->value < 0 ? sc_some_signal() : e->value);
        } else if (!p && t->condition && e->kind == SC_CALL) {
            sc_note(e->place, "an extra broadcast stands for a spurious wake-up, or for the waiter that glibc did not choose");
            SC_LIBC(pthread_cond_broadcast, t->condition);
            return t->condition = 0, t;
        } else if (!p || (e->kind == SC_WAIT && p->kind == SC_CALL && p->place == e->place && !sc_matches(p, e))) {
            sc_skip(t);
        } else if (p->kind == SC_END && sc_signal_comes()) {
            sc_skip(t);
        } else if (e->kind == SC_FAIL && p->place == e->place) {
            return sc_reached = 1, sc_extra++, t;
        } else if (p->kind == SC_INPUT && p->place == e->place && (!sc_matches(p, e) || sc_sometimes()) && sc_on_this_line(sc_look_ahead(p))) {
            return sc_take(t, sc_look_ahead(p)); /* gcc evaluates arguments from the right */
        } else if (sc_matches(p, e) && !(sc_is_access(p->kind) && *e->name <= '?' && sc_sometimes())) {
            if (e->kind != SC_REACH) return sc_take(t, sc_cursor);
            sc_done[sc_cursor] = 1;
        } else {
            int later = sc_look_ahead(p), left = t->last_place == e->place && p->place != e->place;
            int swapped = later >= 0 && sc_is_access(p->kind) && sc_is_access(e->kind) && p->place == e->place;
            if (swapped && sc_plan.event[later].kind != SC_REACH && (sc_in_one_turn(later) || sc_sometimes())) return sc_take(t, later);
            int over = (left && t->last_kind == SC_CALL && sc_is_access(e->kind)) || ((left || e->section) && sc_signal_comes());
            if (later < 0 && p->kind != SC_START && !over) return sc_extra++, t;
            sc_skip(t);
        }
    }
    return 0;
}

/* Any thread that can run, or null. */
SC static struct sc_thread *sc_any(void) {
    struct sc_thread *chosen = 0;
    int candidates = 0;
    for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count; t++)
        if (sc_can_run(t) && t->at->kind != SC_START && sc_random(++candidates) == 0) chosen = t;
    if (chosen && sc_current && sc_can_run(sc_current) && sc_current->at->kind != SC_START && sc_random(sc_stickiness)) chosen = sc_current;
    if (chosen && !sc_plan.goal && sc_caught && sc_random(12) == 0 && !chosen->at->outer) {
        int number = sc_some_signal();
        if (!(chosen->at->mask[0] >> (number - 1) & 1)) return sc_interrupt(chosen, number);
    }
    return chosen;
}

/* The thread that goes on, or null if none is to. If it is not at a point, it has been woken.
   After the trace, the threads run on only towards a deadlock, or in a later attempt. */
SC static struct sc_thread *sc_choose(void) {
    struct sc_thread *t = sc_attempt > 2 && sc_random(4 + sc_plan.events / 2) == 0 ? sc_any() : 0;
    if (t && sc_cursor < sc_plan.events) {
        for (int i = sc_cursor; i < sc_plan.events; i++)
            if (!sc_done[i] && sc_threads + sc_plan.event[i].thread == t && sc_matches(t->at, &sc_plan.event[i])) return sc_current = sc_take(t, i);
        return sc_current = t;
    }
    if ((t = sc_follow())) return sc_current = t;
    if (sc_plan.goal && sc_plan.goal != SC_DEADLOCK && sc_attempt == 0) return 0;
    return sc_current = sc_free_steps++ < SC_MAX_FREE ? sc_any() : 0;
}
