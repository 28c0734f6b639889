// soundcheck: --scheduler fifo --grain access --data-model ilp32
#include <rt.h>
#include <os.h>
int x;
/* soundcheck-oil: CPU cpu {
TASK t0 { PRIORITY = 4; AUTOSTART = TRUE; };
TASK t1 { PRIORITY = 1; };
TASK t2 { PRIORITY = 2; };
COUNTER ticks { MAXALLOWEDVALUE = 100; };
SCHEDULETABLE plan { COUNTER = ticks; LENGTH = 9; PERIODIC = FALSE; AUTOSTART = TRUE;
EXPIRY_POINT first { OFFSET = 0; ACTION = ACTIVATETASK { TASK = t2; }; };
EXPIRY_POINT second { OFFSET = 5; ACTION = ACTIVATETASK { TASK = t0; }; }; };
}; */
TASK(t0) {
    ActivateTask(1);
    x = (x + 1) % 2;
    TerminateTask();
}
TASK(t1) {
    observe(x);
    TerminateTask();
}
TASK(t2) {
    x = -6;
    TerminateTask();
}
