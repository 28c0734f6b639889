/* What main is given. The environment starts empty. It has no lock, so to change it
   races with any other use. */
#include <errno.h>
#include <soundcheck/streams.h>
#include <string.h>

void *__builtin_heap();

static char program_name[] = "program";
char *__sc_argv[2] = {program_name};
char *__sc_envp[1];

struct variable { const char *name; size_t length; char *value; struct variable *next; };

static struct variable *environment;

static struct variable *environment_find(const char *name, size_t length) {
    struct variable *variable = environment;
    while (variable && (variable->length != length || strncmp(variable->name, name, length) != 0)) variable = variable->next;
    return variable;
}

/* A null value removes the variable. name must last. */
static void environment_set(const char *name, size_t length, char *value) {
    struct variable *variable = environment_find(name, length), *first = environment;
    if (!variable) {
        variable = __builtin_heap(1, sizeof *variable);
        variable->name = name, variable->length = length, variable->next = first;
        first = variable;
    }
    variable->value = value;
    environment = first;
}

char *getenv(const char *name) {
    __sc_assumption("getenv finds only the variables that the program sets");
    __sc_read_string(name, -1);
    if (__sc_uses("setenv putenv unsetenv")) {
        struct variable *variable = environment_find(name, strlen(name));
        if (variable) return variable->value;
    }
    return NULL;
}

#define is_name(name) ((name) && *(name) && !strchr(name, '='))

int setenv(const char *name, const char *value, int replaces) {
    if (!is_name(name)) return errno = EINVAL, -1;
    size_t length = strlen(name);
    struct variable *old = environment_find(name, length);
    if (replaces || !old || !old->value) environment_set(old ? old->name : strdup(name), length, strdup(value));
    return 0;
}

int unsetenv(const char *name) {
    if (!is_name(name)) return errno = EINVAL, -1;
    struct variable *old = environment_find(name, strlen(name));
    if (old) environment_set(old->name, old->length, NULL);
    return 0;
}

int putenv(char *text) {
    char *sign = strchr(text, '=');
    if (!sign) return unsetenv(text);
    environment_set(text, sign - text, sign + 1);
    return 0;
}

char *setlocale(int category, const char *name) {
    __sc_assumption("there is only the locale \"C\"");
    return !name || !*name || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0 ? "C" : NULL;
}
