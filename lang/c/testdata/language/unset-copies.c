// What was never written stays so when it is copied, to a global too.
#include <rt.h>
#include <string.h>
struct message { int kind, payload; } first, second;
THREAD(a, 2) {
    struct message m;
    m.kind = 1;
    first = m;
    memcpy(&second, &first, sizeof first);
    first.payload = 2;
}
THREAD(b, 1) {
    observe(first.kind + first.payload); // want 3
    observe(second.payload); // want uninitialized
}
