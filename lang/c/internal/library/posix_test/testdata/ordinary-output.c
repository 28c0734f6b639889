// The analyzer is exact.
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
const char *names[] = {"first", "the second"};
void say(const char *format, ...) {
    va_list list;
    va_start(list, format);
    vfprintf(stderr, format, list);
}
void *work(void *name) {
    printf("%s runs\n", (char *)name);
    return 0;
}
int main(int argc, char **argv) {
    pthread_t t;
    char line[16], copy[16];
    pthread_create(&t, 0, work, (void *)names[1]);
    for (int i = 0; i < 2; i++) puts(names[i]);
    strcpy(line, "ready");
    memcpy(copy, line, 6);
    say("%s: %d %s\n", argv[0], argc, copy);
    write(1, line, strlen(line));
    FILE *log = fopen("log", "w");
    if (log) fputs(line, log), fclose(log);
    pthread_join(t, 0);
}
