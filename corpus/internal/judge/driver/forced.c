/* Follows the witness's runtime. It reads jobs from descriptor 3: a program, a seed and a plan. */
extern const struct sc_program *const sc_programs[];
extern int sc_scan(void *, const char *, ...) __asm__("__isoc99_fscanf");

void __sanitizer_cov_trace_pc(void) {}

int main(void) {
    static const char *const files[] = {"program.c", 0};
    void *jobs = (void *)SC_LIBC(fdopen, 3, "r");
    sc_files = files, sc_patience = 2;
    sc_read_tables();
    SC_LIBC(backtrace, &(void *){0}, 1); /* loads once what pthread_exit needs */
    for (int program, seed, places; sc_scan(jobs, "%d %d", &program, &seed) == 2; sc_say("done")) {
        sc_plan = (struct sc_plan){0};
        sc_scan(jobs, "%d %lld %d %d", &sc_plan.goal, &sc_plan.value, &sc_plan.attempts, &places);
        for (int i = 0; i < places; i++) sc_scan(jobs, "%d", &sc_plan.places[i]);
        sc_scan(jobs, "%d", &sc_plan.events);
        struct sc_event *events = sc_libc_calloc(sc_plan.events + 1, sizeof *events);
        for (struct sc_event *e = events; e < events + sc_plan.events; e++) {
            char *name;
            if (sc_scan(jobs, "%d %d %d %d %lld %ms", &e->thread, &e->kind, &e->place, &e->section, &e->value, &name) != 6) return 2;
            e->name = name + 1;
        }
        sc_plan.event = events;
        sc_witness(sc_programs[program], seed);
        for (int i = 0; i < sc_plan.events; i++) sc_libc_free((char *)events[i].name - 1);
        sc_libc_free(events);
    }
    return 0;
}
