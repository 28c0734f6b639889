/* The library's functions. Each is a point, and then the real function. Time is forced: a
   sleep takes none, and a timed wait expires unless the trace has it woken. */
struct sc_call { sc_function real; long a[6]; struct sc_point p; int expired; };

SC static long sc_real(struct sc_call *c) {
    if (c->expired) sc_self->brief++;
    long result = c->real(c->a[0], c->a[1], c->a[2], c->a[3], c->a[4], c->a[5]);
    if (c->expired) sc_self->brief--;
    return result;
}

SC static void sc_touch(struct sc_call *c, int i, long start, sc_word size, int writes) { c->p.range[i] = (struct sc_range){start, start ? size : 0, writes}; }
SC static int sc_waits(struct sc_call *c, int how) { return c->p.event && c->p.event->kind == SC_WAIT && c->p.event->value == how; }
SC static void sc_resume(struct sc_call *c) { sc_hold(&(struct sc_point){SC_CALL, c->p.place}); }

SC static long sc_call(struct sc_call *c) {
    long result = sc_real(c);
    if (c->p.event && c->p.event->kind == SC_WAIT) sc_resume(c);
    return result;
}

SC static long sc_plain(struct sc_call *c) { return sc_step(&c->p), sc_call(c); }
SC static long sc_opaque(struct sc_call *c) { return c->p.opaque = 1, sc_plain(c); }
SC static long sc_early(struct sc_call *c) { return c->p.early = 1, sc_plain(c); }

/* The point of a call on a mutex, a condition, a semaphore or the like. */
SC static void sc_service(struct sc_call *c) {
    sc_step(&c->p);
    const struct sc_block *b = sc_block_at(c->a[0]);
    if (!c->a[0] || (b && b->freed)) sc_fail(SC_MEMORY, "invalid-pointer", c->p.place, 1);
    if (sc_marked(c->a[0], 0) && (b || *sc_symbol(c->a[0]))) sc_fail(SC_MISUSE, "service-misuse", c->p.place, 1);
}

/* Moves a valid deadline to the past, or to the far future if the wait is to end otherwise. */
SC static void sc_deadline(struct sc_call *c, int i, long *room, int far) {
    const long *given = (const long *)c->a[i];
    if (given && given[1] >= 0 && given[1] < 1000000000) room[0] = far ? 0x7fffffff : 0, room[1] = 0, c->a[i] = (long)room, c->expired = !far;
}

SC static long sc_use(struct sc_call *c) { return sc_service(c), sc_call(c); }
SC static long sc_gather(struct sc_call *c) { return c->p.early = 1, sc_use(c); }
SC static long sc_init(struct sc_call *c) { return sc_step(&c->p), sc_unmark(c->a[0], 0), sc_real(c); }

SC static long sc_destroy(struct sc_call *c) {
    int error = sc_use(c);
    if (!error) sc_mark(c->a[0], 0);
    return error;
}

SC static long sc_timed(struct sc_call *c) {
    long room[2];
    c->p.timed = 1, sc_touch(c, 0, c->a[1], sizeof room, 0), sc_service(c);
    return sc_deadline(c, 1, room, sc_waits(c, SC_INTERRUPTED)), sc_call(c);
}

SC static long sc_acquired(struct sc_call *c, int error) {
    if (!error) sc_mark(c->a[0], sc_self);
    return error;
}
SC static long sc_acquire(struct sc_call *c) { return sc_acquired(c, sc_use(c)); }
SC static long sc_acquire_timed(struct sc_call *c) { return sc_acquired(c, sc_timed(c)); }

/* A relock that glibc would never return from is a misuse. */
SC static long sc_lock(struct sc_call *c) {
    long past[2] = {0, 0};
    sc_service(c);
    if (sc_marked(c->a[0], sc_self)) c->real = sc_find("pthread_mutex_timedlock"), c->a[1] = (long)past, c->expired = 1;
    int error = sc_real(c);
    if (error == SC_ETIMEDOUT) sc_fail(SC_MISUSE, "lock-misuse", c->p.place, 1);
    return sc_acquired(c, error);
}

/* Waits asleep, since a spinning thread would never seem to stand still. */
static int sc_unlocks;
SC static long sc_spin(struct sc_call *c) {
    sc_service(c);
    if (sc_marked(c->a[0], sc_self)) sc_fail(SC_MISUSE, "lock-misuse", c->p.place, 1);
    for (int seen; seen = sc_unlocks, (int)SC_LIBC(pthread_spin_trylock, c->a[0]);) sc_sleep(&sc_unlocks, seen, 0);
    return sc_acquired(c, 0);
}

SC static long sc_release(struct sc_call *c) {
    sc_service(c);
    int held = sc_unmark(c->a[0], sc_self), error = sc_real(c);
    if (!held && !error) sc_fail(SC_MISUSE, "lock-misuse", c->p.place, 0);
    sc_unlocks++, SC_LIBC(syscall, SC_FUTEX, &sc_unlocks, 129, SC_MAX_THREADS);
    return error;
}

/* A woken thread gives the mutex back until its turn, as if it had woken later. */
SC static long sc_condition(struct sc_call *c, int timed) {
    long room[2];
    c->p.early = 1, c->p.timed = timed, sc_service(c);
    if (timed) sc_deadline(c, 2, room, c->p.event ? sc_waits(c, SC_EXPIRES) == sc_sometimes() : 0);
    if (!sc_marked(c->a[1], sc_self) && (int)SC_LIBC(pthread_mutex_unlock, c->a[1]) == 0) sc_fail(SC_MISUSE, "lock-misuse", c->p.place, 0);
    sc_self->condition = (void *)c->a[0];
    int error = sc_real(c);
    if (!error || error == SC_ETIMEDOUT || error == SC_THRD_TIMEDOUT) SC_LIBC(pthread_mutex_unlock, c->a[1]), sc_resume(c), SC_LIBC(pthread_mutex_lock, c->a[1]);
    return error;
}
SC static long sc_wait(struct sc_call *c) { return sc_condition(c, 0); }
SC static long sc_wait_timed(struct sc_call *c) { return sc_condition(c, 1); }

/* A thread that has been joined or detached is marked like a destroyed object. */
SC static long sc_disposes(struct sc_call *c) {
    sc_step(&c->p);
    if (c->a[0] == SC_LIBC(pthread_self) && c->real == sc_find("pthread_join")) return sc_call(c);
    if (sc_marked(c->a[0], 0)) sc_fail(SC_MISUSE, "service-misuse", c->p.place, 1);
    sc_mark(c->a[0], 0);
    int error = sc_call(c);
    if (error) sc_unmark(c->a[0], 0);
    return error;
}

/* The order is forced whatever the priorities are, so the right to set them is not needed. */
SC static long sc_create(struct sc_call *c) {
    sc_touch(c, 0, c->a[0], sizeof(long), 1), sc_step(&c->p);
    int error = sc_spawn(c->a[0], c->a[1], c->a[2], c->a[3]), detached = 0;
    if (c->a[1]) SC_LIBC(pthread_attr_getdetachstate, c->a[1], &detached);
    if (error == SC_EPERM && !(error = sc_spawn(c->a[0], 0, c->a[2], c->a[3])) && detached) SC_LIBC(pthread_detach, *(long *)c->a[0]);
    if (!error) sc_unmark(*(long *)c->a[0], 0);
    if (!error && detached) sc_mark(*(long *)c->a[0], 0);
    return error;
}

SC static long sc_prioritize(struct sc_call *c) {
    int error = sc_plain(c);
    return error == SC_EPERM || (error == -1 && *sc_errno() == SC_EPERM) ? 0 : error;
}

SC static long sc_create_c11(struct sc_call *c) {
    sc_touch(c, 0, c->a[0], sizeof(long), 1), sc_step(&c->p);
    int error = sc_spawn(c->a[0], -1, c->a[1], c->a[2]);
    if (!error) sc_unmark(*(long *)c->a[0], 0);
    return error;
}

SC static long sc_doze(struct sc_call *c) {
    sc_step(&c->p);
    c->expired = !sc_waits(c, SC_INTERRUPTED), c->a[0] = c->expired ? 0 : 999999;
    return sc_call(c);
}

SC static long sc_doze_until(struct sc_call *c, int i) {
    long room[2];
    return sc_step(&c->p), sc_deadline(c, i, room, sc_waits(c, SC_INTERRUPTED)), sc_call(c);
}
SC static long sc_nanosleep(struct sc_call *c) { return sc_doze_until(c, 0); }
SC static long sc_clock_nanosleep(struct sc_call *c) { return sc_doze_until(c, 2); }

SC static long sc_alarm(struct sc_call *c) {
    int before = sc_alarm_set;
    return sc_step(&c->p), sc_alarm_set = c->a[0], before;
}

SC static long sc_catch(struct sc_call *c, sc_word handler) {
    long result = sc_plain(c);
    sc_word bit = (unsigned)c->a[0] - 1 < 31 && (int)result != -1 ? 1UL << (int)c->a[0] : 0;
    sc_caught = handler > 1 ? sc_caught | bit : sc_caught & ~bit;
    return result;
}
SC static long sc_signal(struct sc_call *c) { return sc_catch(c, c->a[1]); }
SC static long sc_sigaction(struct sc_call *c) { return c->a[1] ? sc_catch(c, *(sc_word *)c->a[1]) : sc_plain(c); }

/* The end of the process would end every thread, so a witness puts it off. */
SC static void sc_exits(void) {
    if (!sc_self) return;
    if (sc_plan.goal) sc_park();
    sc_hold(&(struct sc_point){SC_END});
    sc_finish(SC_NOT_SHOWN);
}
SC static long sc_ends(struct sc_call *c) {
    if (sc_caught) sc_hold(&(struct sc_point){SC_END});
    return sc_real(c);
}

SC static long sc_abort(struct sc_call *c) { return sc_exits(), 0; }

SC static long sc_rand(struct sc_call *c) { return sc_input(c->p.place, 0, 0x7fffffff, 1); }

SC static long sc_time(struct sc_call *c) {
    long now = sc_input(c->p.place, 0, 2000000000, 1);
    return c->a[0] ? *(long *)c->a[0] = now : now;
}
