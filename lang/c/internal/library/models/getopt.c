/* Options of a command line. Their state is shared, and threads race on it. */
#include <getopt.h>
#include <soundcheck/primitives.h>
#include <string.h>

char *optarg;
int optind = 1;
int opterr = 1;
int optopt = '?';

static int option_letter; /* the index of the next one in argv[optind], or 0 */

#define is_option(word) ((word)[0] == '-' && (word)[1] != 0)

/* Ends the options, at an operand. */
static void option_stop(int argc, char *const argv[], const char *letters) {
    for (int i = optind; *letters != '+' && i < argc; i++)
        if (*letters == '-' || is_option(argv[i])) __sc_incomplete("the first operand ends the options, though glibc would go on");
}

static int option_missing(const char *letters) { return letters[*letters == '+' || *letters == '-'] == ':' ? ':' : '?'; }

static int option_short(int argc, char *const argv[], const char *letters) {
    if (option_letter == 0) option_letter = 1;
    char *word = argv[optind], letter = word[option_letter++], *rest = word + option_letter;
    const char *known = letter == ':' ? NULL : strchr(letters + (*letters == '+' || *letters == '-'), letter);
    int takes = known && known[1] == ':';
    if (takes || *rest == 0) optind++, option_letter = 0;
    if (!known) return optopt = letter, '?';
    if (takes && *rest != 0) {
        optarg = rest;
    } else if (takes && known[2] != ':') {
        if (optind >= argc) return optopt = letter, option_missing(letters);
        optarg = argv[optind++];
    }
    return letter;
}

/* A name may be shortened as long as it fits only one option. */
static int option_long(int argc, char *const argv[], const char *letters, const struct option *options, int *index) {
    char *name = argv[optind++] + 2;
    size_t length = strcspn(name, "=");
    int found = 0, matches = 0;
    for (int i = 0; options[i].name; i++) {
        if (strncmp(options[i].name, name, length) != 0) continue;
        found = i, matches++;
        if (options[i].name[length] == 0) {
            matches = 1;
            break;
        }
    }
    if (matches != 1) return optopt = 0, '?';
    const struct option *option = &options[found];
    if (name[length] == '=') {
        if (option->has_arg == no_argument) return optopt = option->val, '?';
        optarg = name + length + 1;
    } else if (option->has_arg == required_argument) {
        if (optind >= argc) return optopt = option->val, option_missing(letters);
        optarg = argv[optind++];
    }
    if (index) *index = found;
    if (!option->flag) return option->val;
    *option->flag = option->val;
    return 0;
}

/* Returns whether an option is left. */
static int option_begin(int argc, char *const argv[], const char *letters) {
    __sc_assumption("main is given only its own name");
    optarg = NULL;
    if (optind == 0) optind = 1, option_letter = 0;
    if (optind >= argc) return 0;
    if (option_letter == 0) {
        char *word = argv[optind];
        if (!word) return 0;
        if (!is_option(word)) return option_stop(argc, argv, letters), 0;
        if (word[1] == '-' && word[2] == 0) return optind++, 0;
    }
    return 1;
}

int getopt(int argc, char *const argv[], const char *letters) {
    return option_begin(argc, argv, letters) ? option_short(argc, argv, letters) : -1;
}

int getopt_long(int argc, char *const argv[], const char *letters, const struct option *options, int *index) {
    if (!option_begin(argc, argv, letters)) return -1;
    if (option_letter == 0 && options && argv[optind][1] == '-') return option_long(argc, argv, letters, options, index);
    return option_short(argc, argv, letters);
}
