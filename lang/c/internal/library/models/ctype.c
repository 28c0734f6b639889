/* Characters, in the "C" locale. */
#include <soundcheck/primitives.h>

/* glibc's tables also have room for a negative char. */
#define CHARACTER __sc_check(c >= -128 && c <= 255, "out-of-bounds")
#define IS(test) { __sc_assumption("isalpha and its kin return 1 for true"); CHARACTER; return test; }
#define IN(first, last) (c >= (first) && c <= (last))
#define LETTER (IN('A', 'Z') || IN('a', 'z'))

int isalnum(int c) IS(LETTER || IN('0', '9'))
int isalpha(int c) IS(LETTER)
int isascii(int c) { return IN(0, 127); }
int isblank(int c) IS(c == ' ' || c == '\t')
int iscntrl(int c) IS(IN(0, 31) || c == 127)
int isdigit(int c) IS(IN('0', '9'))
int isgraph(int c) IS(IN('!', '~'))
int islower(int c) IS(IN('a', 'z'))
int isprint(int c) IS(IN(' ', '~'))
int ispunct(int c) IS(IN('!', '~') && !LETTER && !IN('0', '9'))
int isspace(int c) IS(c == ' ' || IN('\t', '\r'))
int isupper(int c) IS(IN('A', 'Z'))
int isxdigit(int c) IS(IN('0', '9') || IN('A', 'F') || IN('a', 'f'))
int tolower(int c) { CHARACTER; return IN('A', 'Z') ? c - 'A' + 'a' : c; }
int toupper(int c) { CHARACTER; return IN('a', 'z') ? c - 'a' + 'A' : c; }

/* No wide character outside ASCII is in any class. */
int iswalnum(unsigned c) { return c < 128 && isalnum(c); }
int iswalpha(unsigned c) { return c < 128 && isalpha(c); }
int iswblank(unsigned c) { return c < 128 && isblank(c); }
int iswcntrl(unsigned c) { return c < 128 && iscntrl(c); }
int iswdigit(unsigned c) { return c < 128 && isdigit(c); }
int iswgraph(unsigned c) { return c < 128 && isgraph(c); }
int iswlower(unsigned c) { return c < 128 && islower(c); }
int iswprint(unsigned c) { return c < 128 && isprint(c); }
int iswpunct(unsigned c) { return c < 128 && ispunct(c); }
int iswspace(unsigned c) { return c < 128 && isspace(c); }
int iswupper(unsigned c) { return c < 128 && isupper(c); }
int iswxdigit(unsigned c) { return c < 128 && isxdigit(c); }
unsigned towlower(unsigned c) { return c < 128 ? tolower(c) : c; }
unsigned towupper(unsigned c) { return c < 128 ? toupper(c) : c; }
