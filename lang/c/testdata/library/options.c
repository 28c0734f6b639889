#include <assert.h>
#include <getopt.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv) {
    char *words[] = {"p", "-ab1", "-b", "2", "-x", "--si=3", "--quiet", "--", "-a", NULL};
    int quiet = 0, index;
    const struct option options[] = {{"size", required_argument, NULL, 's'}, {"quiet", no_argument, &quiet, 5}, {0}};
    assert(getopt(argc, argv, "a") == -1);
    assert(getopt(9, words, ":ab:") == 'a' && optind == 1);
    assert(getopt(9, words, ":ab:") == 'b' && strcmp(optarg, "1") == 0);
    assert(getopt(9, words, ":ab:") == 'b' && optarg == words[3]);
    assert(getopt(9, words, ":ab:") == '?' && optopt == 'x');
    assert(getopt_long(9, words, "", options, &index) == 's' && *optarg == '3' && index == 0);
    assert(getopt_long(9, words, "", options, NULL) == 0 && quiet == 5);
    assert(getopt(9, words, "a") == -1 && optind == 8);
    assert(!"the end is reached"); // want assertion
}
