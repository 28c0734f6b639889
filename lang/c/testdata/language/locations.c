// Adjacent bit-fields are one memory location, and nothing else joins them (C11 3.14).
#include <rt.h>
struct { unsigned a : 8, : 8, b : 8; } run;
struct { char a; int b : 5, c : 11, : 0, d : 8; struct { int ee : 8; } e; char z; int f : 1; } apart;
struct { int first; struct { unsigned low : 16, high : 16; }; } nested;
THREAD(one, 1) {
    run.a = 1; // want data-race on run with 12
    nested.low = 1; // want data-race on nested with 13
    apart.b = 1, apart.c = 1, apart.e.ee = 1, apart.f = 1;
}
THREAD(two, 1) {
    run.b = 1; // want data-race on run with 7
    observe(nested.high); // want data-race on nested with 8; 0
    apart.a = 1, apart.d = 1, apart.z = 1, nested.first = 1;
}
