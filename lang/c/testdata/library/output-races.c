#include <rt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

struct packet { int kind, size; } packet;
char text[3] = "ab", other[2];
void transmit(const struct packet *);

THREAD(low, 1) {
    printf("%s", text); // want data-race on text with 25
    fwrite(text, 1, 2, stdout); // want data-race on text with 25
    write(1, text, 1);
    puts(other);
    transmit(&packet); // want data-race on packet with 26
    rand(); // want data-race on rand_state with 27
    gmtime(&(time_t){0}); // want data-race on shared_date with 28
    memcmp(text, "xy", 2); // want data-race on text with 25
}

THREAD(high, 2) {
    yield();
    text[1] = 'c';
    packet.size = 1;
    srand(1);
    localtime(&(time_t){0});
}
