// These are the program's own functions, whatever the library means by their names.
#include <rt.h>
signed char close(int valve), getenv(int slot);
void err(int code, const char *text), putc(int c), on_tick(void (*)(void));
int main(void) {
    err(1, "goes on"), putc('a'), on_tick(0);
    observe(nondet(0, 1) ? close(1) : getenv(1)); // want -128..127
}
