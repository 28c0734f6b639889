/* <rt.h>. Priorities, masks and atomic sections need no code: the trace obeys them. */
void sc_observe(int, int, unsigned long long), sc_assume(int), sc_rt_lock(void *), sc_rt_unlock(void *), sc_rt_call(void);
int sc_nondet(int, int), sc_rt_islocked(void *), sc_rt_instance(void);
#define observe(e) __extension__({ __auto_type sc_value = +(e); sc_observe(__LINE__, sc_value < 0, sc_value); })
#define assume(e) sc_assume(!!(e))
#define nondet sc_nondet
#define THREAD(name, priority) static void sc_body_##name(void)
#define THREADS(name, priority, count) static void sc_body_##name(void)
#define INTERRUPT(name, priority) static void sc_body_##name(void)
#define MUTEX(m) struct { long long sc_room[8]; } m
#define CEILING_MUTEX(m, priority) MUTEX(m)
#define INHERIT_MUTEX(m) MUTEX(m)
#define lock(m) sc_rt_lock(&(m))
#define unlock(m) sc_rt_unlock(&(m))
#define islocked(m) sc_rt_islocked(&(m))
#define instance() sc_rt_instance()
#define yield() sc_rt_call()
#define setpriority(p) ((void)(p), sc_rt_call())
#define mask(i) sc_rt_call()
#define unmask(i) sc_rt_call()
#define mask_all() sc_rt_call()
#define unmask_all() sc_rt_call()
#define atomic_begin() ((void)0)
#define atomic_end() ((void)0)
