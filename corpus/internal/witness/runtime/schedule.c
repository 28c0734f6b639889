/* Stopping and starting threads. The program's threads block in the real library, so a
   thread of the runtime's own watches them, and hands on the turn once all stand still. */
enum { SC_LONGEST_BRIEF = 100 }; /* looks at a thread, some 2 ms apart */
static int sc_arrivals;
static struct sc_thread *sc_chosen; /* by a thread that did not choose itself */
static int sc_has_chosen;

SC static int sc_conflict(const struct sc_point *a, const struct sc_point *b) {
    for (int i = 0; i < 4 && !(a->atomic && b->atomic); i++) {
        const struct sc_range *r = &a->range[i / 2], *s = &b->range[i % 2];
        if (r->size && s->size && (r->writes || s->writes) && r->start < s->start + s->size && s->start < r->start + r->size) return 1;
    }
    return 0;
}

/* Two threads that are both held before conflicting accesses are a data race. A handler and
   the access that it interrupts are one too, unless the type allows it, which only a trace tells. */
SC static void sc_find_races(const struct sc_point *p) {
    const int *goal = sc_plan.places;
    for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count; t++) {
        for (const struct sc_point *q = t->at ? t->at : t->interrupted; q; q = q->outer) {
            int wanted = sc_plan.goal == SC_RACE && ((goal[0] == q->place && goal[1] == p->place) || (goal[0] == p->place && goal[1] == q->place));
            if (q == p || (t == sc_self && !wanted)) continue;
            if (wanted && ((p->opaque && (q->opaque || q->range[0].size)) || (q->opaque && p->range[0].size))) sc_reached = 1;
            if (!sc_conflict(p, q)) continue;
            sc_say("%s:%d: data-race with %s:%d", SC_PLACE(q->place), SC_PLACE(p->place));
            if (wanted) sc_finish(SC_SHOWN);
        }
    }
}

SC static int sc_others_are_held(void) {
    for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count; t++)
        if (t != sc_self && !t->gone && !__atomic_load_n(&t->at, __ATOMIC_SEQ_CST)) return 0;
    return 1;
}

static int sc_guard;
SC static void sc_enter(void) { while (__atomic_exchange_n(&sc_guard, 1, __ATOMIC_SEQ_CST)) SC_LIBC(sched_yield); }
SC static void sc_leave(void) { __atomic_store_n(&sc_guard, 0, __ATOMIC_SEQ_CST); }

/* Holds the calling thread at p until its turn. A signal reaches it there only on order. */
SC static void sc_hold(struct sc_point *p) {
    struct sc_thread *me = sc_self;
    int saved = *sc_errno();
    sc_word all[16];
    for (int i = 0; i < 16; i++) all[i] = -1;
    SC_LIBC(pthread_sigmask, SC_SETMASK, all, p->mask);
    for (p->outer = me->interrupted;; me->interrupted = p->outer) {
        sc_enter();
        p->order = 0, me->at = p, me->condition = 0;
        sc_find_races(p);
        if (me == sc_current && !sc_has_chosen && sc_others_are_held()) {
            sc_chosen = sc_choose();
            if (!(sc_has_chosen = sc_chosen != me || sc_sent)) me->at = 0, p->order = SC_GO;
        }
        __atomic_add_fetch(&sc_arrivals, 1, __ATOMIC_SEQ_CST);
        sc_leave();
        if (!__atomic_load_n(&p->order, __ATOMIC_SEQ_CST)) sc_rouse(&sc_arrivals);
        while (!__atomic_load_n(&p->order, __ATOMIC_SEQ_CST)) sc_sleep(&p->order, 0, 0);
        if (p->order == SC_GO) break;
        me->interrupted = p;
        if (p->order > SC_DELIVER) SC_LIBC(raise, p->order - SC_DELIVER);
        SC_LIBC(pthread_sigmask, SC_SETMASK, p->mask, 0);
        SC_LIBC(pthread_sigmask, SC_SETMASK, all, 0);
    }
    SC_LIBC(pthread_sigmask, SC_SETMASK, p->mask, 0);
    me->last_place = p->place, me->last_kind = p->kind;
    *sc_errno() = saved;
}

/* The calling thread takes no further step, which any thread may do under any schedule. */
SC static void sc_park(void) {
    sc_hold(&(struct sc_point){SC_END, .final = 1});
}

/* The state of a thread in the kernel: S if it is blocked, and Z if it has ended. */
SC static char sc_state(const struct sc_thread *t) {
    char text[128];
    if (!__atomic_load_n(&t->id, __ATOMIC_SEQ_CST)) return 'R';
    SC_LIBC(snprintf, text, sizeof text, "/proc/self/task/%d/stat", t->id);
    int fd = SC_LIBC(open, text, 0), length = fd < 0 ? 0 : (int)SC_LIBC(read, fd, text, sizeof text - 1);
    if (fd >= 0) SC_LIBC(close, fd);
    if (length <= 0) return 'Z';
    text[length] = 0;
    char state = ((const char *)SC_LIBC(strrchr, text, ')'))[2];
    return state == 'X' ? 'Z' : state;
}

/* Waits until each thread is held, blocked or gone. One may wake another just before it
   stops, so that must be so twice in a row. It gives the count of arrivals at that time. */
SC static int sc_settle(void) {
    int before = -1;
    for (int calm = 0, pause = 20, asleep = 0; calm < 2;) {
        int arrivals = __atomic_load_n(&sc_arrivals, __ATOMIC_SEQ_CST), busy = 0;
        for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count && !busy; t++) {
            if (t->gone || __atomic_load_n(&t->at, __ATOMIC_SEQ_CST)) continue;
            int brief = __atomic_load_n(&t->brief, __ATOMIC_SEQ_CST);
            char state = sc_state(t);
            if (state == 'Z') t->gone = 1, calm = 0;
            else if (state != 'S') busy = 1, asleep = 0;
            /* A wait whose time is up is brief, unless it then blocks on its mutex. */
            else busy = (brief || __atomic_load_n(&t->brief, __ATOMIC_SEQ_CST)) && ++asleep < SC_LONGEST_BRIEF;
        }
        calm = busy ? 0 : arrivals == before ? calm + 1 : 1, before = arrivals;
        if (busy) sc_sleep(&sc_arrivals, arrivals, pause < 2000 ? pause += pause / 2 : pause);
    }
    return before;
}

SC static int sc_is_blocked(const struct sc_thread *t) { return !t->gone && !t->at; }

/* Ends a run in which no thread is to go on. */
SC static void sc_conclude(void) {
    int blocked = 0, stalled = 1, missing = 0;
    for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count; t++) {
        blocked += sc_is_blocked(t);
        stalled &= t->gone || sc_is_blocked(t) || t->at->kind == SC_START;
    }
    for (const int *place = sc_plan.places; *place; place++) {
        int found = 0;
        for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count; t++) found |= sc_is_blocked(t) && t->last_place == *place;
        missing += !found;
    }
    int shown = sc_plan.goal == SC_DEADLOCK && !missing;
    if (!blocked || !(stalled || shown)) sc_finish(SC_NOT_SHOWN);
    for (struct sc_thread *t = sc_threads; t < sc_threads + sc_count; t++)
        if (sc_is_blocked(t)) sc_say("%s:%d: waits", SC_PLACE(t->last_place));
    sc_say("deadlock");
    sc_finish(shown ? SC_SHOWN : SC_NOT_SHOWN);
}

SC static void *sc_control(void *unused) {
    for (SC_LIBC(prctl, 29 /* PR_SET_TIMERSLACK */, 1);;) {
        int arrivals = sc_settle();
        sc_enter();
        if (arrivals != sc_arrivals) {
            sc_leave();
            continue;
        }
        struct sc_thread *t = sc_has_chosen ? sc_chosen : sc_choose();
        struct sc_point *p = t ? t->at : 0;
        int order = sc_sent ? SC_DELIVER + sc_sent - 1 : SC_GO;
        sc_has_chosen = sc_sent = 0;
        if (p) t->at = 0, __atomic_store_n(&p->order, order, __ATOMIC_SEQ_CST);
        sc_leave();
        if (p) sc_rouse(&p->order), sc_sleep(&sc_arrivals, arrivals, 30);
        else if (!t && sc_alarm_set) sc_alarm_set = 0, SC_LIBC(kill, SC_LIBC(getpid), SC_SIGALRM);
        else if (!t) sc_conclude();
    }
    return unused;
}

SC static void *sc_thread_begins(void *thread) {
    sc_self = thread;
    __atomic_store_n(&sc_self->id, (int)SC_LIBC(syscall, SC_GETTID), __ATOMIC_SEQ_CST);
    void *result = sc_self->routine(sc_self->argument);
    if (sc_caught) sc_hold(&(struct sc_point){SC_END}); /* a signal may still come */
    return result;
}

/* Creates a thread of POSIX, or with the attributes -1 one of C11. */
SC static int sc_spawn(long handle, long attributes, long routine, long argument) {
    if (sc_count == SC_MAX_THREADS) sc_finish(SC_NOT_SHOWN);
    struct sc_thread *t = &sc_threads[sc_count];
    *t = (struct sc_thread){.routine = (void *(*)(void *))routine, .argument = (void *)argument};
    sc_count++;
    int error = attributes == -1 ? SC_LIBC(thrd_create, handle, sc_thread_begins, t) : SC_LIBC(pthread_create, handle, attributes, sc_thread_begins, t);
    sc_count -= error != 0;
    return error;
}
