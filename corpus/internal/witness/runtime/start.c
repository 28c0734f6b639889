/* The threads and mutexes of <rt.h>, and the start of a run. */
SC void sc_rt_lock(void *mutex) { sc_lock(&(struct sc_call){sc_find("pthread_mutex_lock"), {(long)mutex}, {SC_CALL, SC_HERE}}); }
SC void sc_rt_unlock(void *mutex) { sc_release(&(struct sc_call){sc_find("pthread_mutex_unlock"), {(long)mutex}, {SC_CALL, SC_HERE}}); }
SC void sc_rt_call(void) { sc_hold(&(struct sc_point){SC_CALL, SC_HERE}); }
SC int sc_rt_instance(void) { return sc_self->instance; }

SC int sc_rt_islocked(void *mutex) {
    sc_hold(&(struct sc_point){SC_CALL, SC_HERE});
    return (int)SC_LIBC(pthread_mutex_trylock, mutex) || (int)SC_LIBC(pthread_mutex_unlock, mutex);
}

SC static void *sc_rt_thread(const struct sc_declared *thread) {
    sc_self->instance = thread->instance;
    do {
        if (thread->repeats) sc_hold(&(struct sc_point){SC_START});
        thread->body();
        for (int i = 0; i < sc_mark_count; i++)
            if (sc_marks[i].holder == sc_self && sc_plan.goal == SC_MISUSE) sc_reached = 1;
    } while (thread->repeats);
    return 0;
}

/* Other threads may still use main's variables while exit runs, so it must not reuse their place. */
SC __attribute__((noinline)) static void sc_call_main(const struct sc_program *program, char **arguments) {
    volatile char gap[1 << 16];
    gap[0] = 0;
    gap[0] = ((int (*)(int, char **, char **))program->main)(1, arguments, arguments + 1);
}

static int sc_patience = 20; /* in seconds of processor time */

/* One run, in a process of its own. One that computes for too long is ended. */
SC static void sc_run(const struct sc_program *program, char **arguments) {
    sc_word all[16], mask[16], handle, limit[4] = {0, 0, sc_plan.goal ? sc_patience : 0, 200000}, none[2] = {0, 0};
    for (int i = 0; i < 16; i++) all[i] = -1;
    SC_LIBC(prctl, 1 /* PR_SET_PDEATHSIG */, 9);
    SC_LIBC(setitimer, 2 /* ITIMER_PROF */, limit, 0), SC_LIBC(setrlimit, 4 /* RLIMIT_CORE */, none);
    SC_LIBC(signal, 11 /* SIGSEGV */, sc_crash), SC_LIBC(signal, 7 /* SIGBUS */, sc_crash);
    SC_LIBC(__cxa_atexit, sc_exits, 0, 0);
    sc_done = sc_libc_calloc(sc_plan.events + 1, 1), sc_stickiness = 1 + sc_random(6);
    sc_threads[0].id = SC_LIBC(syscall, SC_GETTID), sc_count = 1;
    SC_LIBC(pthread_sigmask, SC_SETMASK, all, mask);
    SC_LIBC(pthread_create, &handle, 0, sc_control, 0);
    SC_LIBC(pthread_sigmask, SC_SETMASK, mask, 0);
    sc_current = sc_self = sc_threads, *sc_errno() = 0;
    if (program->main) sc_call_main(program, arguments);
    if (!program->threads->body) SC_LIBC(exit, 0);
    for (const struct sc_declared *t = program->threads; t->body; t++) sc_spawn((long)&handle, 0, (long)sc_rt_thread, (long)t);
    SC_LIBC(pthread_exit, 0);
}

/* Runs the program until it shows the goal of sc_plan, and gives the exit status. */
SC static int sc_witness(const struct sc_program *program, unsigned long long seed) {
    static char name[] = "program", *arguments[] = {name, 0};
    int best = SC_NOT_SHOWN;
    for (sc_attempt = 0; sc_attempt < sc_plan.attempts && best != SC_SHOWN; sc_attempt++) {
        sc_say("attempt %d", sc_attempt + 1);
        sc_seed = (seed * 1000 + sc_attempt) * 0x9e3779b97f4a7c15ULL;
        int child = SC_LIBC(fork), status = -1;
        if (child == 0) sc_run(program, arguments);
        if (child > 0) SC_LIBC(waitpid, child, &status, 0);
        if (status == SC_SHOWN << 8 || status == SC_REACHED << 8) best = status >> 8;
        if (status == 27 /* SIGPROF */) break;
    }
    sc_say(best == SC_SHOWN ? "shown" : best == SC_REACHED ? "reached, but neither gcc nor glibc gives a sign of it" : "not shown");
    return best;
}
