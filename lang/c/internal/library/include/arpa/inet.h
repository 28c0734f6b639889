#ifndef __SC_ARPA_INET_H
#define __SC_ARPA_INET_H
#include <netinet/in.h>
in_addr_t inet_addr(const char *);
int inet_pton(int, const char *, void *), inet_aton(const char *, struct in_addr *);
#endif
